package io.github.junitpry.internal.debug.analysis.library;

import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.value.InternalAccess;
import java.io.ByteArrayOutputStream;
import java.io.CharArrayWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Tells which model of the JDK an object or a call belongs to. */
public final class JdkFamilies {
    private static final Pattern READERS = Pattern.compile(
            "get(First|Last|Key|Value|OrDefault|Plain|Acquire|AndSet|Now|AsInt|AsLong|AsDouble)?|next(Int|Long|Double|Element)?|previous"
                    + "|(peek|poll|remove)(First|Last)?|pop|element(At)?|(first|last)(Key|Element)?|take|orElse(Throw|Get)?|join"
                    + "|put(IfAbsent)?|set|replace|compute\\w*|merge|(floor|ceiling|higher|lower)(Key)?");
    private static final Pattern INSERTERS = Pattern.compile(
            "(add|offer|put)(First|Last|IfAbsent|Element|All)?|push|set(Value|Plain|Release|ElementAt|Property)?|replace|getAndSet|lazySet"
                    + "|compareAndSet|merge|compute\\w*|complete");
    private static final Pattern REMOVERS = Pattern.compile("(remove|poll)\\w*|retainAll|clear|pop|take|drainTo");
    private static final Pattern WRITERS =
            Pattern.compile("append\\w*|write\\w*|print\\w*|format|add|put\\w*|insert|newLine");

    /** By the JDK's and the beans' conventions these change nothing. */
    private static final Pattern OBSERVERS = Pattern.compile(
            "(get(?!And)|is|has|contains|to|as|size|length|equals|hashCode|compare(?!And)|indexOf|lastIndexOf|charAt|sub|stream|peek|iterator"
                    + "|keySet|values|entrySet|forEach|flush|close|assert|verify|requireNonNull|valueOf|copyOf|unmodifiable)\\w*");

    private JdkFamilies() {}

    /** For a call that reached no code of the project: whether it is the JDK's, as what a subclass of a collection inherits is. */
    public static boolean isJdk(Operation call) {
        Object receiver = call.receiverObject();
        return call.methodOwner().startsWith("java/")
                || call.methodOwner().startsWith("[")
                || (receiver instanceof Enum<?> && call.calls("ordinal|name|toString|equals|hashCode|compareTo"))
                || ((receiver instanceof Collection<?> || receiver instanceof Map<?, ?>)
                        && InternalAccess.jdkBaseOf(receiver.getClass()) != Object.class);
    }

    /** A collection, a map, or one of the JDK's other holders of elements. */
    public static boolean holdsElements(@Nullable Object object) {
        return object != null
                && (isPipeline(object)
                        || object instanceof Collection<?>
                        || object instanceof Map<?, ?>
                        || object instanceof Map.Entry<?, ?>
                        || object instanceof Iterator<?>
                        || object instanceof Enumeration<?>
                        || object instanceof AtomicReference<?>
                        || object instanceof ThreadLocal<?>);
    }

    /** An object whose elements come from the call that made it, and from the functions that that call was given. */
    public static boolean isPipeline(@Nullable Object object) {
        return object instanceof BaseStream<?, ?>
                || object instanceof Optional<?>
                || object instanceof OptionalInt
                || object instanceof OptionalLong
                || object instanceof OptionalDouble
                || object instanceof Future<?>;
    }

    /** Whether text or bytes are collected in it. */
    public static boolean isBuilder(@Nullable Object object) {
        return object instanceof StringBuilder
                || object instanceof StringBuffer
                || object instanceof StringWriter
                || object instanceof CharArrayWriter
                || object instanceof StringJoiner
                || object instanceof ByteArrayOutputStream
                || object instanceof ByteBuffer
                || object instanceof CharBuffer;
    }

    static boolean readsElement(String method) {
        return READERS.matcher(method).matches();
    }

    public static boolean inserts(String method) {
        return INSERTERS.matcher(method).matches();
    }

    public static boolean removes(String method) {
        return REMOVERS.matcher(method).matches();
    }

    static boolean writesText(String method) {
        return WRITERS.matcher(method).matches();
    }

    static boolean onlyObserves(String method) {
        return OBSERVERS.matcher(method).matches();
    }
}
