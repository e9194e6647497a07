package io.github.junitpry.internal.debug.value;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * One part of a value, and the place that holds it.
 *
 * @param value the object itself, where {@code node} may show a proxy's target or a wrapper's contents
 */
public record Member(Member.Place place, @Nullable Object value, ValueNode node) {
    /** Where a part is kept. */
    public sealed interface Place {}

    /** A field of an object, or a static one. */
    public record InField(Field field) implements Place {}

    /** An element of an array or a collection, in the order of iteration. */
    public record AtIndex(int index) implements Place {}

    /** The value of a map's entry. {@code canBeLookedUp} is whether {@code get} finds an equal key, and changes nothing. */
    public record AtKey(int index, @Nullable Object key, boolean canBeLookedUp) implements Place {}

    /** What an accessor gives: the content of an {@code Optional} or an {@code AtomicReference}, or a half of an entry. */
    public record Held(String name, Class<?> holder, String accessor) implements Place {}
}
