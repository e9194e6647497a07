package io.github.junitpry.internal.value;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.internal.eval.GeneratedNames;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prints one value. It reads no more of the value than it shows. */
public final class ValuePrinter {
    /** The characters that a result gets. */
    public static final int FULL = 10_000;

    /** The characters that a value gets in a list of several. */
    public static final int BRIEF = 200;

    private static final int MAX_ELEMENTS = 200;
    private static final int MAX_DEPTH = 12;

    private final Access access;
    private final ProjectCode project;
    private final Mocks mocks;
    private final boolean careful;
    private final Text out = new Text();
    private final Set<Object> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());
    private int room;
    private boolean quotes = true;

    private ValuePrinter(Access access, ProjectCode project, int room, boolean careful) {
        this.careful = careful;
        this.access = access;
        this.project = project;
        this.room = room;
        this.mocks = new Mocks(Thread.currentThread().getContextClassLoader(), access);
    }

    /** A {@code careful} printer shows the fields of an object whose own code might change something. */
    public static Text print(@Nullable Object value, int room, boolean careful, Access access, ProjectCode project) {
        ValuePrinter printer = new ValuePrinter(access, project, room, careful);
        printer.value(value);
        return printer.out;
    }

    /** A class's name as a person would say it. */
    public static String nameOf(Class<?> type) {
        if (type.isAnonymousClass() || type.getName().contains("$$Lambda")) {
            Class<?> base = type.getInterfaces().length > 0 ? type.getInterfaces()[0] : type.getSuperclass();
            return (type.isAnonymousClass() ? "anonymous " : "lambda ") + nameOf(base);
        }
        return type.getSimpleName();
    }

    private void value(@Nullable Object value) {
        if (value == null || value instanceof Boolean) {
            add(Style.KEYWORD, String.valueOf(value));
        } else if (value instanceof String text) {
            string(text);
        } else if (value instanceof Character letter) {
            add(Style.STRING, quotes ? Literals.quote(letter.toString(), '\'') : letter.toString());
        } else if (enclosing.size() >= MAX_DEPTH || !enclosing.add(value)) {
            add(Style.NOTE, enclosing.contains(value) ? "(cycle)" : "... (too deep)");
        } else {
            boolean quoted = quotes;
            try {
                object(value);
            } catch (Exception | LinkageError | AssertionError | VirtualMachineError e) {
                add(
                        Style.NOTE,
                        nameOf(value.getClass()) + " (printing it threw "
                                + e.getClass().getName() + messageOf(e) + ")");
            } finally {
                quotes = quoted;
                enclosing.remove(value);
            }
        }
    }

    private static String messageOf(Throwable thrown) {
        return thrown.getMessage() == null
                ? ""
                : ": " + thrown.getMessage().lines().findFirst().orElse("");
    }

    private void string(String text) {
        String shown = head(text);
        add(Style.STRING, quotes ? Literals.quote(shown, '"') : shown);
        noteCut(shown.length(), text.length());
    }

    private String head(CharSequence text) {
        int end = Math.min(text.length(), Math.max(room, 20));
        boolean splitsPair = end < text.length() && Character.isLowSurrogate(text.charAt(end));
        return text.subSequence(0, splitsPair ? end - 1 : end).toString();
    }

    private void noteCut(int shown, int length) {
        if (shown < length) {
            add(Style.NOTE, "... (cut short: " + length + " characters)");
        }
    }

    private void object(Object value) throws ReflectiveOperationException {
        String mock = mocks.describe(value);
        if (mock != null) {
            add(Style.NOTE, mock);
            return;
        }
        Class<?> type = value.getClass();
        Method toString = type.getMethod("toString");
        boolean isOwn = toString.getDeclaringClass() != Object.class;
        boolean isProjectsContainer = project.contains(type) && isContainer(value);
        boolean isUsers = project.contains(toString.getDeclaringClass())
                || GeneratedNames.isGenerated(toString.getDeclaringClass().getName());
        if (type.isArray()) {
            int length = Array.getLength(value);
            sequence(
                    "[",
                    IntStream.range(0, length).iterator(),
                    index -> value(Array.get(value, index)),
                    "]",
                    () -> length);
        } else if (careful && (isProjectsContainer || (isOwn && !isContainer(value) && !hasHarmlessText(value, 0)))) {
            fields(value, type.isRecord() ? "[" : "{", type.isRecord() ? "]" : "}");
        } else if (value instanceof Collection<?> items && !isUsers) {
            sequence("[", items.iterator(), this::value, "]", items::size);
        } else if (value instanceof Map<?, ?> map && !isUsers) {
            sequence("{", map.entrySet().iterator(), entry -> pair(entry.getKey(), entry.getValue()), "}", map::size);
        } else if (value instanceof Map.Entry<?, ?> entry && !isUsers) {
            pair(entry.getKey(), entry.getValue());
        } else if (value instanceof Optional<?> optional && optional.isPresent()) {
            quotes = false;
            sequence("Optional[", optional.stream().iterator(), this::value, "]", () -> 1);
        } else if (type.isRecord() && Modifier.isFinal(toString.getModifiers())) {
            // What the generated toString would give, but within our limits.
            quotes = false;
            fields(value, "[", "]");
        } else if (value instanceof BigInteger number && number.bitLength() > 4 * FULL) {
            add(Style.NOTE, "BigInteger (cut short: " + number.bitLength() + " bits)");
        } else if (isOwn) {
            CharSequence text = value instanceof StringBuilder builder ? builder : String.valueOf(value.toString());
            String shown = head(text);
            add(
                    value instanceof Number ? Style.NUMBER : Style.PLAIN,
                    shown.contains("$$In") ? GeneratedNames.hide(shown) : shown);
            noteCut(shown.length(), text.length());
        } else if (value instanceof BaseStream<?, ?>) {
            add(Style.NOTE, "a stream (not consumed)");
        } else if (type.isHidden() || (type.getClassLoader() == null && type != Object.class)) {
            add(Style.TYPE, nameOf(type));
        } else {
            fields(value, "{", "}");
        }
    }

    private static boolean isContainer(Object value) {
        return value instanceof Collection<?> || value instanceof Map<?, ?>;
    }

    /** Its text usually holds that of its fields, so those count too. */
    private boolean hasHarmlessText(Object value, int depth) throws IllegalAccessException {
        boolean harmless = mocks.describe(value) == null && HarmlessText.isGivenBy(value.getClass());
        for (Map.Entry<String, @Nullable Object> field :
                harmless && depth < 2 ? fieldsOf(value) : List.<Map.Entry<String, @Nullable Object>>of()) {
            Object held = field.getValue();
            harmless = harmless && (held == null || isContainer(held) || hasHarmlessText(held, depth + 1));
        }
        return harmless;
    }

    private void pair(@Nullable Object key, @Nullable Object value) {
        value(key);
        add(Style.PLAIN, "=");
        value(value);
    }

    private List<Map.Entry<String, @Nullable Object>> fieldsOf(Object value) throws IllegalAccessException {
        List<Map.Entry<String, @Nullable Object>> fields = new ArrayList<>();
        for (Class<?> type = value.getClass();
                type != null && type.getClassLoader() != null;
                type = type.getSuperclass()) {
            int at = 0;
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                    fields.add(
                            at++,
                            new AbstractMap.SimpleEntry<>(
                                    field.getName(), access.unlock(field).get(value)));
                }
            }
        }
        return fields;
    }

    private void fields(Object value, String open, String close) throws IllegalAccessException {
        List<Map.Entry<String, @Nullable Object>> fields = fieldsOf(value);
        add(Style.TYPE, nameOf(value.getClass()));
        sequence(
                open,
                fields.iterator(),
                field -> {
                    add(Style.PLAIN, field.getKey() + "=");
                    value(field.getValue());
                },
                close,
                fields::size);
    }

    private <T extends @Nullable Object> void sequence(
            String open, Iterator<T> items, Consumer<T> each, String close, IntSupplier size) {
        add(Style.PLAIN, open);
        for (int count = 0; items.hasNext(); count++) {
            add(Style.PLAIN, count == 0 ? "" : ", ");
            if (count == MAX_ELEMENTS || room <= 0) {
                add(Style.NOTE, "... (cut short: " + size.getAsInt() + " in all)");
                break;
            }
            each.accept(items.next());
        }
        add(Style.PLAIN, close);
    }

    private void add(Style style, String text) {
        out.add(style, text);
        room -= text.length();
    }
}
