package io.github.junitpry.internal.junit.run;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Delegates to the copy of this library that listens to the tests, when this is a second copy. Quarkus loads the tests
 * and their dependencies in its own class loader, while JUnit's listener comes from the class path.
 */
final class PrimaryLibraryCopy {
    private final Object run;

    private PrimaryLibraryCopy(Object run) {
        this.run = run;
    }

    static @Nullable PrimaryLibraryCopy find() {
        try {
            Class<?> other = Class.forName(ThisJvm.class.getName(), true, ClassLoader.getSystemClassLoader());
            Object run = other == ThisJvm.class
                    ? null
                    : other.getMethod("runThatFollowsTests").invoke(null);
            return run == null ? null : new PrimaryLibraryCopy(run);
        } catch (ReflectiveOperationException | LinkageError onlyCopy) {
            return null;
        }
    }

    void stopInCallerOf(Class<?> entry) {
        try {
            MethodHandles.lookup()
                    .bind(run, "stopInCallerOf", methodType(void.class, Class.class))
                    .invoke(entry);
        } catch (Throwable raisedAtThePrompt) {
            PrimaryLibraryCopy.<RuntimeException>rethrow(raisedAtThePrompt);
        }
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void rethrow(Throwable checkedOrNot) throws T {
        throw (T) checkedOrNot;
    }
}
