package io.github.junitpry.internal.java.context;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.javac.JavaType;
import io.github.junitpry.internal.java.scope.Binding;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The special locals of one test: {@code _}, {@code _ex_}, {@code _out_} and the like. */
public final class SpecialLocals {
    /** Stands for {@code _}, which is a keyword. It is a letter, and as long, so offsets do not move. */
    public static final String LAST = "\u02CD";

    public static final List<String> NAMES =
            List.of("_", "__", "_ex_", "_expected_", "_actual_", "_in_", "_out_", "_file_", "_dir_", "_pry_");

    private static final List<String> SIDES = List.of("_expected_", "_actual_");
    private static final Pattern ENTRY = Pattern.compile("\\$\\$(in|out)(At|_?\\d+)");

    private final int size;
    private final NavigableMap<Integer, Binding> inputs = new ConcurrentSkipListMap<>();
    private final NavigableMap<Integer, Binding> results = new ConcurrentSkipListMap<>();
    private final Map<String, Binding> named = new ConcurrentHashMap<>();

    private volatile Supplier<List<@Nullable Object>> sides = List::of;

    /** {@code size} is how many inputs and results are kept. */
    public SpecialLocals(int size) {
        this.size = size;
        Stream.of(LAST, "__").forEach(name -> set(name, Object.class, null));
        Stream.of("_file_", "_dir_").forEach(name -> set(name, Path.class, null));
        set("_ex_", Throwable.class, null);
    }

    public void set(String name, Class<?> type, @Nullable Object value) {
        named.put(name, Binding.of(JavaType.of(type), value));
    }

    public void setException(Throwable exception) {
        Class<?> type = exception.getClass();
        while (type.isAnonymousClass() || !type.getModule().isExported(type.getPackageName())) {
            type = type.getSuperclass();
        }
        set("_ex_", type, exception);
    }

    /** Gives the expected and the actual value of the failure when either is first used, or nothing if it has none. */
    public void setSides(Supplier<List<@Nullable Object>> found) {
        named.keySet().removeAll(SIDES);
        sides = found;
    }

    private Binding side(String name) {
        List<@Nullable Object> values = sides.get();
        if (values.isEmpty()) {
            throw new UserException(name
                    + " is set at the failure of an assertion that compares two values, and this stop is at none.");
        }
        for (int index = 0; index < SIDES.size(); index++) {
            Object value = values.get(index);
            set(SIDES.get(index), value == null ? Object.class : usableTypeOf(value), value);
        }
        return requireNonNull(named.get(name));
    }

    /** The JDK's hidden collections are used by their interfaces. */
    private static Class<?> usableTypeOf(Object value) {
        Class<?> type = value.getClass();
        while (type.isAnonymousClass()
                || type.isHidden()
                || (type.getModule().isNamed()
                        && !type.isArray()
                        && !(Modifier.isPublic(type.getModifiers())
                                && type.getModule().isExported(type.getPackageName())))) {
            type = type.getSuperclass();
        }
        Class<?> named = type;
        return named == value.getClass()
                ? named
                : Stream.<Class<?>>of(List.class, Set.class, Map.class, Path.class)
                        .filter(each -> each.isInstance(value))
                        .findFirst()
                        .orElse(named);
    }

    public @Nullable Throwable exception() {
        return (Throwable) requireNonNull(named.get("_ex_")).cell().get();
    }

    public void addInput(int number, String text) {
        keep(inputs, number, Binding.of(JavaType.of(String.class), text));
    }

    public void addResult(int number, Outcome.Value result) {
        Binding binding = Binding.of(result.type(), result.value());
        named.put("__", requireNonNull(named.put(LAST, binding)));
        keep(results, number, binding);
    }

    private void keep(NavigableMap<Integer, Binding> entries, int number, Binding binding) {
        entries.put(number, binding);
        if (entries.size() > size) {
            entries.pollFirstEntry();
        }
    }

    /** The name that {@code _in_[3]} or {@code _out_[-1]} goes by; with no number, that of a function of the index. */
    public static String entryName(String list, @Nullable String number) {
        return "$$" + list.replace("_", "") + (number == null ? "At" : number.replace('-', '_'));
    }

    public @Nullable Binding get(String name) {
        Matcher entry = ENTRY.matcher(name);
        if (entry.matches()) {
            String list = "_" + entry.group(1) + "_";
            if (!entry.group(2).equals("At")) {
                return entry(list, Integer.parseInt(entry.group(2).replace('_', '-')));
            }
            IntFunction<@Nullable Object> byIndex =
                    index -> entry(list, index).cell().get();
            return Binding.of(generic(IntFunction.class, list), byIndex);
        }
        if (name.equals("_in_") || name.equals("_out_")) {
            return Binding.of(
                    generic(List.class, name),
                    entries(name).values().stream()
                            .map(each -> each.cell().get())
                            .toList());
        }
        return SIDES.contains(name) && !named.containsKey(name) ? side(name) : named.get(name);
    }

    private static JavaType generic(Class<?> type, String list) {
        String element = (list.equals("_in_") ? String.class : Object.class).descriptorString();
        return JavaType.of(type.descriptorString(), type.descriptorString().replace(";", "<" + element + ">;"));
    }

    private NavigableMap<Integer, Binding> entries(String list) {
        return list.equals("_in_") ? inputs : results;
    }

    private Binding entry(String list, int number) {
        NavigableMap<Integer, Binding> entries = entries(list);
        Binding found = number >= 0
                ? entries.get(number)
                : entries.descendingMap().values().stream()
                        .skip(-1L - number)
                        .findFirst()
                        .orElse(null);
        if (found == null) {
            throw new UserException(list + " has no entry " + number + ". "
                    + (entries.isEmpty()
                            ? "It is empty."
                            : "It runs from " + entries.firstKey() + " to " + entries.lastKey() + ".")
                    + (entries.size() >= size ? " Raise junit.pry.memory-size to keep more." : ""));
        }
        return found;
    }
}
