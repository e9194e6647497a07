package io.github.junitpry.internal.debug.value;

import static java.lang.invoke.MethodType.methodType;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.instrument.ProbeTransformer;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the private members of objects. A member that this JDK lacks causes an {@link IllegalStateException}. */
public record InternalAccess(Access access) {
    public static boolean isJdk(Class<?> type) {
        return !ProbeTransformer.canProbe(type.getClassLoader(), "");
    }

    /** The class itself, or the nearest of its superclasses that is the JDK's. */
    public static Class<?> jdkBaseOf(Class<?> type) {
        return isJdk(type) ? type : jdkBaseOf(type.getSuperclass());
    }

    /** The superclasses' come first. The JDK's are left out of any other class. */
    static List<Field> fieldsOf(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> each = type; each != null && isJdk(each) == isJdk(type); each = each.getSuperclass()) {
            fields.addAll(
                    0,
                    Stream.of(each.getDeclaredFields())
                            .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                            .toList());
        }
        return fields;
    }

    @Nullable
    Object read(@Nullable Object instance, Field field) {
        try {
            return access.unlock(field).get(instance);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    @Nullable
    Object read(Object instance, String name) {
        return read(instance, instance.getClass(), name);
    }

    /** The field that {@code owner} declares or inherits. */
    @Nullable
    Object read(Object instance, Class<?> owner, String name) {
        for (Class<?> each = owner; each != null; each = each.getSuperclass()) {
            for (Field field : each.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    return read(instance, field);
                }
            }
        }
        throw new IllegalStateException(owner.getName() + " has no field " + name);
    }

    /** Calls a method as {@code owner} has it, whatever overrides it. */
    Object callAsIn(Class<?> owner, Object instance, String name, Class<?> result, int... arguments) {
        try {
            List<Object> all = new ArrayList<>(List.of(instance));
            IntStream.of(arguments).forEach(all::add);
            return access.lookupIn(owner)
                    .findSpecial(
                            owner, name, methodType(result, Collections.nCopies(arguments.length, int.class)), owner)
                    .invokeWithArguments(all);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable absent) {
            throw new IllegalStateException(absent);
        }
    }
}
