package io.github.junitpry.internal.debug.difference;

import io.github.junitpry.internal.debug.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists what arrays and the JDK's collections hold, with none of the user's code. */
record Elements(Values values) {
    private static final int MOST = 1_000_000;

    /** A map's are entries. Null for any other object. */
    @Nullable
    List<@Nullable Object> of(@Nullable Object container) {
        return container == null ? null : values.itemsOf(container, MOST);
    }
}
