package io.github.junitpry;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.junit.run.ThisJvm;
import io.github.junitpry.internal.remote.server.ObjectServer;
import java.util.function.BiPredicate;

/** Stops from code, and extends the prompt. Safe to use from any thread. */
public final class Pry {
    private static final StackWalker CALLERS = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private Pry() {}

    /**
     * Stops at the next line of the calling method. On CI, or when junit-pry is switched off, it returns at once.
     *
     * <p>Under JUnit, or with {@code -javaagent}, locals can be assigned and stepping works. Elsewhere the calling
     * method is already running without probes, so its locals are read-only.
     */
    public static void here() {
        ThisJvm.run().stopInCallerOf(Pry.class);
    }

    /**
     * Stops where an exception is thrown, on any thread, if the predicate holds. It is asked once for each exception, at
     * the first line of the project that the exception reaches; {@link PryFrame#caller} walks outward from there. A
     * predicate that throws counts as true. On CI, or when junit-pry is switched off, this does nothing.
     */
    public static Interception intercept(BiPredicate<PryFrame, Throwable> predicate) {
        return ThisJvm.run().intercept(requireNonNull(predicate, "predicate"), Pry.class);
    }

    /**
     * Serves a prompt on a live object over TCP, and prints how to reach it. Whoever gets in can run any code in this JVM.
     *
     * @throws IllegalArgumentException if the options cannot work, as off loopback without TLS
     * @throws java.io.UncheckedIOException if it cannot listen
     */
    public static PryServer serve(Object subject, ServeOptions options) {
        return ObjectServer.start(
                ThisJvm.servedPrompts(),
                requireNonNull(subject, "subject"),
                options,
                CALLERS.getCallerClass(),
                ThisJvm.run()::print);
    }

    /** As {@link #serve(Object, ServeOptions)}, but on a sandbox whose scope is the options' helpers. */
    public static PryServer serve(ServeOptions options) {
        return ObjectServer.start(
                ThisJvm.servedPrompts(), null, options, CALLERS.getCallerClass(), ThisJvm.run()::print);
    }

    /** The errors that this JVM has handed over for its prompts. */
    public static Errors errors() {
        return ThisJvm.extensions().errors().keeping(ThisJvm.run().settings().number(SettingKey.REMOTE_ERROR_COUNT));
    }

    /** The metrics of this JVM. */
    public static Metrics metrics() {
        return ThisJvm.extensions().metrics();
    }

    /** The hooks of this JVM. */
    public static Hooks hooks() {
        return ThisJvm.extensions().hooks();
    }

    /** The commands that users added in this JVM. */
    public static Commands commands() {
        return ThisJvm.extensions().commands();
    }
}
