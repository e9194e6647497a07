package io.github.junitpry.internal.java.proxy;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.internal.project.source.Members;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a framework's objects by the names of their members. */
record Reflection(Access access) {
    static boolean isA(Object value, String typeName) {
        return Members.hierarchy(value.getClass()).stream()
                .anyMatch(type -> type.getName().equals(typeName));
    }

    /** The first of these fields that the object has and that is not null. */
    @Nullable
    Object read(@Nullable Object instance, String... names) throws IllegalAccessException {
        for (String name : names) {
            Field field = instance == null ? null : FieldSites.find(instance.getClass(), name);
            Object value = field == null ? null : access.unlock(field).get(instance);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    /** On a class, it calls a static method. The first that takes these arguments is the one. */
    @Nullable
    Object call(@Nullable Object receiver, String name, Object... arguments) throws ReflectiveOperationException {
        if (receiver == null) {
            return null;
        }
        for (Method method : (receiver instanceof Class<?> type ? type : receiver.getClass()).getMethods()) {
            if (method.getName().equals(name)
                    && method.getParameterCount() == arguments.length
                    && IntStream.range(0, arguments.length)
                            .allMatch(i -> method.getParameterTypes()[i].isInstance(arguments[i]))) {
                return access.unlock(method).invoke(receiver, arguments);
            }
        }
        throw new NoSuchMethodException(name);
    }
}
