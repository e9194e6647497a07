package io.github.junitpry.internal.debug.analysis.replay;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.memory.ValueSorts;
import java.io.File;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Currency;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compares values without running their code. */
public final class ValueIdentity {
    public static final String OBJECT = "Ljava/lang/Object;";

    private ValueIdentity() {}

    /** Whether they are one object, or one number in any box. */
    public static boolean same(@Nullable Object one, @Nullable Object other) {
        return one == other
                || (isBox(one)
                        && isBox(other)
                        && ValueSorts.bitsOf(requireNonNull(one)) == ValueSorts.bitsOf(requireNonNull(other)));
    }

    public static boolean isBox(@Nullable Object value) {
        return value instanceof Integer
                || value instanceof Boolean
                || value instanceof Character
                || (value instanceof Number && value.getClass().getName().startsWith("java.lang."));
    }

    /** Whether two lines can come by this very object apart from each other, as they can with boxes and literals. */
    public static boolean mayBeShared(@Nullable Object value) {
        return value == null
                || isBox(value)
                || value instanceof String
                || value instanceof Enum<?>
                || value instanceof Class<?>;
    }

    /** Whether it is one of the JDK's values that never change and hold nothing of the user's. */
    public static boolean isImmutable(@Nullable Object value) {
        if (mayBeShared(value) || Frame.isUnknown(value)) {
            return true;
        }
        String name = requireNonNull(value).getClass().getName();
        return name.startsWith("java.math.")
                || name.startsWith("java.time.")
                || value instanceof UUID
                || value instanceof Locale
                || value instanceof Currency
                || value instanceof Pattern
                || value instanceof Charset
                || value instanceof URI
                || (value instanceof Path && name.startsWith("sun."))
                || value.getClass() == File.class;
    }

    /** Whether they are the same, or immutable values of the JDK's that are equal. */
    public static boolean equal(@Nullable Object one, @Nullable Object other) {
        return one == other
                || (one != null && other != null && isImmutable(one) && isImmutable(other) && one.equals(other));
    }
}
