package io.github.junitpry;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Something that hooks can wait for. Two events are equal when their names and payload types are.
 *
 * @param <T> what its hooks get
 */
public final class HookEvent<T> {
    /** Once, at a test's first stop. */
    public static final HookEvent<Session> WHEN_STARTED = of("when_started", Session.class);

    /** At each stop, after the listing. */
    public static final HookEvent<Session> BEFORE_SESSION = of("before_session", Session.class);

    /** After each line that is read. */
    public static final HookEvent<Input> AFTER_READ = of("after_read", Input.class);

    /** Before each Java input. */
    public static final HookEvent<Input> BEFORE_EVAL = of("before_eval", Input.class);

    /** After each Java input, also one that failed. */
    public static final HookEvent<Result> AFTER_EVAL = of("after_eval", Result.class);

    /** When a stop ends. */
    public static final HookEvent<Session> AFTER_SESSION = of("after_session", Session.class);

    /** Text that was entered. Not for users to implement. */
    public interface Input {
        Session session();

        String text();
    }

    /** What a Java input gave. Not for users to implement. */
    public interface Result {
        Session session();

        /** Null also for an input that has no value, threw or did not compile. */
        @Nullable
        Object value();
    }

    private final String name;
    private final Class<T> payloadType;

    private HookEvent(String name, Class<T> payloadType) {
        this.name = requireNonNull(name, "name");
        this.payloadType = requireNonNull(payloadType, "payloadType");
    }

    /** An event of your own. It needs no registration. */
    public static <T> HookEvent<T> of(String name, Class<T> payloadType) {
        return new HookEvent<>(name, payloadType);
    }

    public String name() {
        return name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HookEvent<?> event && name.equals(event.name) && payloadType == event.payloadType;
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
