package io.github.junitpry.agent.instrument;

import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/** Retransforms loaded classes. {@code refused} is called for each class that the JVM rejects. */
record Retransform(Instrumentation instrumentation, BiConsumer<String, Throwable> refused) {
    /** Each batch stops the JVM once, and one that is refused has to be instrumented again. */
    private static final int BATCH = 32;

    /** Returns false if it stopped short, because the rest was no longer wanted. */
    boolean all(List<Class<?>> types, BooleanSupplier wanted) {
        for (int from = 0; from < types.size(); from += BATCH) {
            if (!wanted.getAsBoolean()) {
                return false;
            }
            batch(types.subList(from, Math.min(types.size(), from + BATCH)));
        }
        return true;
    }

    /** The JVM takes all of a batch or none, so a refused batch is halved until the class at fault stands alone. */
    private void batch(List<Class<?>> types) {
        try {
            instrumentation.retransformClasses(types.toArray(new Class<?>[0]));
        } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
            if (types.size() > 1) {
                batch(types.subList(0, types.size() / 2));
                batch(types.subList(types.size() / 2, types.size()));
            } else if (canLink(types.get(0))) {
                refused.accept(types.get(0).getName(), e);
            }
        }
    }

    /** Discovery also loads classes that could never run, such as those of a benchmark whose library is absent. */
    private static boolean canLink(Class<?> type) {
        try {
            Method[] unused = type.getDeclaredMethods();
            return true;
        } catch (LinkageError missing) {
            return false;
        }
    }
}
