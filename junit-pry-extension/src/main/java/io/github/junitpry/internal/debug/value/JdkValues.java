package io.github.junitpry.internal.debug.value;

import static java.util.Objects.requireNonNull;

import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Formats the JDK's value types, without taking their locks or running user code. */
record JdkValues(InternalAccess internals) {
    /** Each prints only numbers and strings of its own. */
    private static final Pattern PLAIN = Pattern.compile(
            "java\\.(lang\\.(Byte|Short|Integer|Long|Float|Double|Class|Module|Package|StackTraceElement"
                    + "|Runtime\\$Version|reflect\\.(Method|Field|Constructor))|math\\..*|time\\.(\\w+|chrono\\.\\w+(Date|Chronology))|net\\.(URI|Inet[46]Address|InetSocketAddress)|io\\.File"
                    + "|nio\\.(\\w*Buffer\\w*|file\\.attribute\\.FileTime)|sql\\.(Date|Time|Timestamp)"
                    + "|util\\.(UUID|Locale|Currency|Date|BitSet|Optional(Int|Long|Double)|\\w+SummaryStatistics|regex\\.Pattern|logging\\.Level"
                    + "|concurrent\\.(CountDownLatch|Semaphore|atomic\\.(Atomic(Boolean|(Integer|Long)(Array)?)|(Long|Double)Adder))))");

    /** Null for any other value. */
    @Nullable
    CharSequence textOf(Object value) {
        Class<?> type = value.getClass();
        if (value instanceof StringBuilder builder) {
            return builder;
        }
        if (value instanceof StringBuffer) {
            Class<?> unlocked = type.getSuperclass();
            return (String) internals.callAsIn(unlocked, value, "substring", String.class, 0, (Integer)
                    requireNonNull(internals.read(value, "count")));
        }
        if (type == StringWriter.class) {
            return textOf(((StringWriter) value).getBuffer());
        }
        // A CharBuffer may wrap any CharSequence.
        boolean isPlain = InternalAccess.isJdk(type)
                && !(value instanceof CharSequence)
                && (value instanceof Path
                        || value instanceof Charset
                        || PLAIN.matcher(type.getName()).matches());
        return isPlain ? value.toString() : null;
    }

    /** As {@code toString} would give it, unless the exception overrides that or its message. */
    String textOf(Throwable exception) {
        // The JVM words this one's message on request.
        Object message = exception.getClass() == NullPointerException.class
                ? exception.getMessage()
                : internals.read(exception, Throwable.class, "detailMessage");
        return exception.getClass().getName() + (message == null ? "" : ": " + message);
    }
}
