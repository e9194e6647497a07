package io.github.junitpry.internal.java.scope;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.internal.base.text.UserException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Computes a digest of what each variable of a scope holds, to detect changes. It only reads fields: those of the
 * project's objects and of the JDK's containers, nearest first and up to a limit.
 */
public final class StateDigest {
    private static final int VALUES_PER_VARIABLE = 500;
    private static final int VALUES = 4000;
    private static final List<Class<?>> CONTAINERS = List.of(
            Collection.class,
            Map.class,
            Map.Entry.class,
            Iterator.class,
            Optional.class,
            StringBuilder.class,
            StringBuffer.class,
            Random.class,
            StringReader.class,
            StringWriter.class,
            ByteArrayInputStream.class,
            ByteArrayOutputStream.class);

    /** The fields in which the JDK keeps what it makes when it is first read. */
    private static final Pattern CACHE = Pattern.compile("(?i).*(keySet|values|entrySet|view|descendingMap|cache)");

    private final Access access;
    private final ProjectCode project;
    private final Map<Class<?>, List<Field>> fields = new HashMap<>();
    private int left;

    public StateDigest(Access access, ProjectCode project) {
        this.access = access;
        this.project = project;
    }

    /** By the name of each local and, after a dot, of each field. The static fields of {@code named} count too. */
    public Map<String, Long> of(Scope scope, Collection<Class<?>> named) {
        Map<String, Long> digests = new HashMap<>();
        left = VALUES;
        for (String name : scope.localNames()) {
            try {
                digests.put(name, digest(requireNonNull(scope.cell(name)).get()));
            } catch (UserException notKept) {
                // No input can read it either.
            }
        }
        Set<Class<?>> holders = new LinkedHashSet<>(named);
        for (Class<?> level = scope.type(); level != null; level = level.getEnclosingClass()) {
            holders.add(level);
            Object instance = scope.instanceOf(level);
            for (Field field : instance == null ? List.<Field>of() : fieldsOf(instance.getClass())) {
                digests.merge("." + field.getName(), digest(read(field, instance)), Long::sum);
            }
        }
        for (Class<?> holder : holders) {
            for (Field field : project.contains(holder) && access.isInitialized(holder)
                    ? declaredFields(holder, true)
                    : List.<Field>of()) {
                digests.put(holder.getName() + "." + field.getName(), digest(read(field, null)));
            }
        }
        return digests;
    }

    private long digest(@Nullable Object root) {
        long sum = 0;
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<@Nullable Object> values = new ArrayList<>();
        values.add(root);
        int limit = Math.max(1, Math.min(left, VALUES_PER_VARIABLE));
        for (int i = 0; i < values.size() && i < limit; i++, left--) {
            Object value = values.get(i);
            boolean isScalar = value instanceof String
                    || (value != null && MethodType.methodType(value.getClass()).hasWrappers());
            sum = sum * 1_000_003 + (isScalar ? Objects.hashCode(value) : System.identityHashCode(value));
            if (value == null || isScalar || !seen.add(value)) {
                continue;
            }
            for (int at = 0; value.getClass().isArray() && at < Array.getLength(value) && values.size() < limit; at++) {
                values.add(Array.get(value, at));
            }
            for (Field field : fieldsOf(value.getClass())) {
                values.add(read(field, value));
            }
        }
        return sum;
    }

    private List<Field> fieldsOf(Class<?> type) {
        return fields.computeIfAbsent(type, key -> {
            boolean isContainer = CONTAINERS.stream().anyMatch(container -> container.isAssignableFrom(type))
                    || type.getName().matches("java\\.util\\.(concurrent\\.atomic\\..*|.*\\$Node)");
            return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                    .flatMap(each -> project.contains(each)
                            ? declaredFields(each, false).stream()
                            : isContainer
                                    ? declaredFields(each, false).stream()
                                            .filter(field -> !CACHE.matcher(field.getName())
                                                    .matches())
                                    : Stream.empty())
                    .toList();
        });
    }

    private List<Field> declaredFields(Class<?> type, boolean isStatic) {
        try {
            return Stream.of(type.getDeclaredFields())
                    .filter(field ->
                            Modifier.isStatic(field.getModifiers()) == isStatic && !(isStatic && field.isSynthetic()))
                    .map(access::unlock)
                    .toList();
        } catch (LinkageError | InaccessibleObjectException unreadable) {
            return List.of();
        }
    }

    private static @Nullable Object read(Field field, @Nullable Object instance) {
        try {
            return field.get(instance);
        } catch (IllegalAccessException unreadable) {
            return null;
        }
    }
}
