package io.github.junitpry.internal.junit.spring;

import io.github.junitpry.agent.access.Access;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The cache in which Spring's test support keeps its contexts for the rest of the JVM's life. */
public final class SpringContexts {
    private static final String PACKAGE = "org.springframework.test.";

    private SpringContexts() {}

    /** Lets a context that could not start be tried again, which Spring refuses since 6.1. */
    public static void forgetFailures(Access access) {
        try {
            ((Map<?, ?>) read(cache(access), "contextFailureCounts", access)).clear();
        } catch (ReflectiveOperationException | RuntimeException | LinkageError noSuchSpring) {
            // Nothing is refused then.
        }
    }

    /** Closes the contexts of the test classes of some loaders, which would keep their ports, queues and databases. */
    public static void close(Predicate<ClassLoader> isDone, Access access) {
        try {
            Object cache = cache(access);
            Class<?> key = type("context.MergedContextConfiguration");
            Class<?> modes = type("annotation.DirtiesContext$HierarchyMode");
            Method remove = type("context.cache.ContextCache").getMethod("remove", key, modes);
            for (Object each : List.copyOf(((Map<?, ?>) read(cache, "contextMap", access)).keySet())) {
                if (isDone.test(((Class<?>) key.getMethod("getTestClass").invoke(each)).getClassLoader())) {
                    remove.invoke(cache, each, modes.getField("CURRENT_LEVEL").get(null));
                }
            }
        } catch (ReflectiveOperationException | RuntimeException | LinkageError noSuchSpring) {
            // Spring closes them as the JVM ends.
        }
    }

    private static Object cache(Access access) throws ReflectiveOperationException {
        Field field =
                type("context.cache.DefaultCacheAwareContextLoaderDelegate").getDeclaredField("defaultContextCache");
        return access.unlock(field).get(null);
    }

    private static Object read(Object holder, String field, Access access) throws ReflectiveOperationException {
        return access.unlock(holder.getClass().getDeclaredField(field)).get(holder);
    }

    private static Class<?> type(String name) throws ClassNotFoundException {
        return Class.forName(PACKAGE + name, true, Thread.currentThread().getContextClassLoader());
    }
}
