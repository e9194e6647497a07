package io.github.junitpry.internal.java.link;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * Saves and restores Mockito's per-thread state for an unfinished statement: its matchers, and a pending {@code verify}
 * or stubbing. A thread may stop in the middle of one, and Java that is evaluated there must neither consume that state
 * nor leave its own behind.
 */
public final class MockitoProgress {
    private static final String INTERNAL = "org.mockito.internal.progress.";

    private static final ClassValue<MockitoProgress> SEEN_FROM = new ClassValue<>() {
        @Override
        protected MockitoProgress computeValue(Class<?> type) {
            return new MockitoProgress(type.getClassLoader());
        }
    };

    private final @Nullable ClassLoader loader;
    private final @Nullable ThreadLocal<Object> progress;

    @SuppressWarnings("unchecked")
    private MockitoProgress(@Nullable ClassLoader loader) {
        this.loader = loader;
        this.progress =
                staticField("ThreadSafeMockingProgress", "MOCKING_PROGRESS_PROVIDER") instanceof ThreadLocal<?> found
                        ? (ThreadLocal<Object>) found
                        : null;
    }

    /** It does nothing where that class's loader has no Mockito. */
    public static MockitoProgress seenFrom(Class<?> type) {
        return SEEN_FROM.get(type);
    }

    /** Gives this thread a fresh one. Returns what {@link #restore} takes. */
    @Nullable
    Object takeState() {
        if (progress == null) {
            return null;
        }
        Object own = progress.get();
        progress.remove();
        return own;
    }

    void restore(@Nullable Object own) {
        if (progress != null && own != null) {
            progress.set(own);
        }
    }

    /** Grows with each call of any mock. */
    public int mockCalls() {
        return progress != null && staticField("SequenceNumber", "sequenceNumber") instanceof Number count
                ? count.intValue()
                : 0;
    }

    private @Nullable Object staticField(String className, String name) {
        try {
            Field field = Class.forName(INTERNAL + className, true, loader).getDeclaredField(name);
            field.setAccessible(true);
            return field.get(null);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError absentOrUnknown) {
            return null;
        }
    }
}
