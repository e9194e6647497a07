package io.github.junitpry.internal.project.maven;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A plugin's goal, once Maven has filled in its parameters. What this version of it lacks reads as null. */
record ConfiguredMojo(Object mojo) {
    @Nullable
    Object get(String parameter) {
        try {
            Field field = field(parameter);
            return field == null ? null : field.get(mojo);
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    boolean is(String parameter) {
        return String.valueOf(get(parameter)).equals("true");
    }

    void set(String parameter, @Nullable Object value) {
        try {
            Field field = field(parameter);
            if (field != null) {
                field.set(mojo, value);
            }
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    @Nullable
    Object call(String name) {
        for (Class<?> type = mojo.getClass(); type != null; type = type.getSuperclass()) {
            try {
                Method method = type.getDeclaredMethod(name);
                method.setAccessible(true);
                return method.invoke(mojo);
            } catch (NoSuchMethodException inherited) {
                // A superclass may have it.
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(String.valueOf(e.getCause()), e);
            }
        }
        return null;
    }

    private @Nullable Field field(String name) {
        for (Class<?> type = mojo.getClass(); type != null; type = type.getSuperclass()) {
            try {
                Field field = type.getDeclaredField(name);
                field.setAccessible(true);
                return field;
            } catch (NoSuchFieldException inherited) {
                // A superclass may have it.
            }
        }
        return null;
    }
}
