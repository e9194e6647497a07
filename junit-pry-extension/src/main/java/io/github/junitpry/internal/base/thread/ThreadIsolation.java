package io.github.junitpry.internal.base.thread;

import io.github.junitpry.agent.access.CodeOwner;
import io.github.junitpry.agent.access.MockMask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Isolates the prompt from the state that the test left on the stopped thread. The debugger's code runs with mocks
 * suspended and the interrupt flag cleared, since a set flag would close any channel that it used. Both are restored
 * for the user's code.
 */
public final class ThreadIsolation {
    /** The user's code. */
    public interface UserCode<T extends @Nullable Object, X extends Throwable> {
        T run() throws X;
    }

    private static final class State {
        boolean isActive;
        boolean isInterrupted;
    }

    private static final ThreadLocal<State> STATE = ThreadLocal.withInitial(State::new);

    private ThreadIsolation() {}

    public static <T> T run(Supplier<T> ours) {
        State state = STATE.get();
        boolean wasActive = state.isActive;
        MockMask mask = MockMask.hide();
        state.isActive = true;
        takeInterrupt();
        try {
            return ours.get();
        } finally {
            state.isActive = wasActive;
            if (!wasActive) {
                giveInterrupt(state);
            }
            mask.undo();
        }
    }

    /** Runs code as the test would. What it does to the interrupt flag and the mocks holds for the test. */
    public static <T extends @Nullable Object, X extends Throwable> T asTheTest(UserCode<T, X> users) throws X {
        State state = STATE.get();
        boolean wasActive = state.isActive;
        state.isActive = false;
        giveInterrupt(state);
        MockMask mask = MockMask.reveal();
        try {
            return users.run();
        } finally {
            mask.undo();
            state.isActive = wasActive;
            takeInterrupt();
        }
    }

    /** Runs another test, which starts with neither the mocks nor the interrupt of the stopped one. */
    public static <T> T asAnotherTest(Supplier<T> test) {
        State state = STATE.get();
        boolean wasActive = state.isActive;
        state.isActive = false;
        CodeOwner.Owner owner = CodeOwner.here().handTo(CodeOwner.Owner.INPUT);
        try {
            return test.get();
        } finally {
            CodeOwner.here().handTo(owner);
            state.isActive = wasActive;
        }
    }

    /** Whether this thread runs our code, at a prompt or in the background. */
    public static boolean isActive() {
        return Background.isOurs(Thread.currentThread()) || STATE.get().isActive;
    }

    /** Keeps for the test an interrupt that has come in, as from another thread. Returns whether the test has one. */
    public static boolean takeInterrupt() {
        State state = STATE.get();
        state.isInterrupted |= state.isActive && Thread.interrupted();
        return state.isInterrupted;
    }

    /** Undoes an interrupt that was ours, not the test's. */
    public static void resetInterrupt(boolean ofTest) {
        Thread.interrupted();
        STATE.get().isInterrupted = ofTest;
    }

    private static void giveInterrupt(State state) {
        if (state.isInterrupted) {
            state.isInterrupted = false;
            Thread.currentThread().interrupt();
        }
    }
}
