package io.github.junitpry.internal.debug.difference;

import io.github.junitpry.internal.debug.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lists what arrays, the JDK's collections and Guava's immutable ones hold, with none of the user's code. */
record Elements(Values values) {
    private static final int MOST = 1_000_000;
    private static final Pattern OF_GUAVA =
            Pattern.compile("com\\.google\\.common\\.collect\\.(Regular|Singleton)Immutable(List|Set|(Bi)?Map)");

    /** A map's are entries. Null for any other object. */
    @Nullable
    List<@Nullable Object> of(@Nullable Object container) {
        if (container == null) {
            return null;
        }
        // Guava's immutable collections only read their own arrays as they are gone through.
        if (OF_GUAVA.matcher(container.getClass().getName()).matches()) {
            return new ArrayList<>(container instanceof Map<?, ?> map ? map.entrySet() : (Collection<?>) container);
        }
        return values.itemsOf(container, MOST);
    }
}
