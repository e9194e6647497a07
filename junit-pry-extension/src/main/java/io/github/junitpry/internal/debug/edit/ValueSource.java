package io.github.junitpry.internal.debug.edit;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.value.Literals;
import io.github.junitpry.internal.debug.value.TypeNames;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a value as a Java expression that gives an equal one. */
public final class ValueSource {
    private static final int MAX_LENGTH = 20_000;
    private static final int MAX_DEPTH = 10;
    private static final int MAX_PAIRS = 10;

    private final Function<Class<?>, String> nameOf;
    private final Access access;
    private int depth;
    private int length;

    public ValueSource(Function<Class<?>, String> nameOf, Access access) {
        this.nameOf = nameOf;
        this.access = access;
    }

    /** Throws a {@link UserException} for a value that cannot be stated. */
    public String of(@Nullable Object value) {
        if (++depth > MAX_DEPTH || (length += value instanceof String text ? text.length() + 1 : 2) > MAX_LENGTH) {
            throw new UserException(
                    "this value is too large or too deep to write as source. Pin a part of it, or its size.");
        }
        String source = value == null ? "null" : scalar(value).orElseGet(() -> composite(value));
        depth--;
        return source;
    }

    private Optional<String> scalar(Object value) {
        Class<?> type = value.getClass();
        return Optional.ofNullable(
                switch (type.getName().replaceFirst("^java\\.\\w+\\.", "")) {
                    case "String" -> Literals.source((String) value);
                    case "Character" -> Literals.quote(value.toString(), '\'');
                    case "Boolean", "Integer" -> value.toString();
                    case "Long" -> value + "L";
                    case "Byte", "Short" -> "(" + type.getSimpleName().toLowerCase(Locale.ROOT) + ") " + value;
                    case "Double", "Float" -> floating((Number) value);
                    case "BigDecimal", "BigInteger" -> "new " + nameOf.apply(type) + "(\"" + value + "\")";
                    case "UUID" -> nameOf.apply(type) + ".fromString(\"" + value + "\")";
                    case "Class" -> nameOf.apply((Class<?>) value) + ".class";
                    case "Duration",
                            "Instant",
                            "LocalDate",
                            "LocalDateTime",
                            "LocalTime",
                            "MonthDay",
                            "OffsetDateTime",
                            "OffsetTime",
                            "Period",
                            "Year",
                            "YearMonth",
                            "ZonedDateTime" -> nameOf.apply(type) + ".parse(\"" + value + "\")";
                    default ->
                        value instanceof Enum<?> constant
                                ? nameOf.apply(constant.getDeclaringClass()) + "." + constant.name()
                                : null;
                });
    }

    private static String floating(Number number) {
        double value = number.doubleValue();
        if (Double.isFinite(value)) {
            return number + (number instanceof Float ? "f" : "");
        }
        return number.getClass().getSimpleName()
                + (Double.isNaN(value) ? ".NaN" : value > 0 ? ".POSITIVE_INFINITY" : ".NEGATIVE_INFINITY");
    }

    private String composite(Object value) {
        Class<?> type = value.getClass();
        if (type.isArray()) {
            return "new " + nameOf.apply(type) + " {"
                    + all(IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i))) + "}";
        }
        if (value instanceof List<?> list) {
            String items = all(list.stream());
            boolean hasNull = list.stream().anyMatch(Objects::isNull);
            return (!hasNull
                            ? nameOf.apply(List.class) + ".of("
                            : list.size() == 1
                                    ? nameOf.apply(Collections.class) + ".singletonList("
                                    : nameOf.apply(Arrays.class) + ".asList(")
                    + items + ")";
        }
        if (value instanceof Set<?> set) {
            return nameOf.apply(Set.class) + ".of(" + all(set.stream()) + ")";
        }
        if (value instanceof Map<?, ?> map) {
            String name = nameOf.apply(Map.class);
            Stream<String> pairs =
                    map.entrySet().stream().map(entry -> of(entry.getKey()) + ", " + of(entry.getValue()));
            return map.size() <= MAX_PAIRS
                    ? pairs.collect(joining(", ", name + ".of(", ")"))
                    : pairs.map(pair -> name + ".entry(" + pair + ")")
                            .collect(joining(", ", name + ".ofEntries(", ")"));
        }
        if (value instanceof Optional<?> optional) {
            return nameOf.apply(Optional.class)
                    + optional.map(held -> ".of(" + of(held) + ")").orElse(".empty()");
        }
        if (type.isRecord()) {
            return "new " + nameOf.apply(type) + (type.getTypeParameters().length > 0 ? "<>(" : "(")
                    + all(Stream.of(type.getRecordComponents()).map(part -> read(part, value))) + ")";
        }
        throw new UserException("this " + TypeNames.of(type)
                + " cannot be written as a literal. Pin one of its fields, or its toString().");
    }

    private @Nullable Object read(RecordComponent part, Object instance) {
        try {
            return access.unlock(part.getDeclaringRecord().getDeclaredField(part.getName()))
                    .get(instance);
        } catch (ReflectiveOperationException e) {
            throw new UserException("cannot read " + part + ": " + e.getMessage());
        }
    }

    private String all(Stream<? extends @Nullable Object> values) {
        return values.map(this::of).collect(joining(", "));
    }
}
