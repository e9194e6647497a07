package io.github.junitpry.internal.debug.value;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** What a collection, a map or an array holds. A map's items are entries whose key and value can be read freely. */
record Contents(Iterable<? extends @Nullable Object> items, IntSupplier size) {
    static Contents of(List<? extends @Nullable Object> items) {
        return new Contents(items, items::size);
    }

    static Contents ofArray(Object array, int length) {
        return new Contents(
                () -> IntStream.range(0, length)
                        .mapToObj(i -> Array.get(array, i))
                        .iterator(),
                () -> length);
    }

    Contents mapped(Function<Object, @Nullable Object> part) {
        return new Contents(
                () -> StreamSupport.stream(items.spliterator(), false)
                        .map(item -> part.apply(requireNonNull(item)))
                        .iterator(),
                size);
    }
}
