package io.github.junitpry.internal.junit.run;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A fair lock that gives one thread at a time the prompt. */
final class PromptLock {
    private static final int POLL_MILLIS = 50;
    private static final int POLLS_BEFORE_GIVING_WAY = 10;

    private final Deque<Thread> line = new ArrayDeque<>();
    private volatile long evaluation;
    private long evaluations;

    /** How many stops inside inputs the thread that has the turn is in. */
    private int nested;

    void setEvaluating(boolean evaluating) {
        evaluation = !evaluating ? 0 : evaluation != 0 ? evaluation : ++evaluations;
    }

    /**
     * Waits for the turn. A helper thread that an input set to work gives up, with false, if that input seems to be
     * waiting for it: stopping it would be a deadlock.
     */
    synchronized boolean take(boolean isHelper) {
        if (line.peek() == Thread.currentThread()) {
            nested++;
            return true;
        }
        long arrivedDuring = evaluation;
        boolean interrupted = false;
        line.add(Thread.currentThread());
        try {
            for (int blocked = 0; line.element() != Thread.currentThread(); ) {
                boolean waitsForUs = isHelper
                        && arrivedDuring != 0
                        && evaluation == arrivedDuring
                        && line.element().getState() != Thread.State.RUNNABLE;
                blocked = waitsForUs ? blocked + 1 : 0;
                if (blocked > POLLS_BEFORE_GIVING_WAY) {
                    line.remove(Thread.currentThread());
                    return false;
                }
                try {
                    wait(POLL_MILLIS);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            return true;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    synchronized void give() {
        if (nested > 0) {
            nested--;
            return;
        }
        line.remove();
        notifyAll();
    }

    /** Runs something unless a prompt is open or about to be. */
    synchronized void ifIdle(Runnable action) {
        if (line.isEmpty()) {
            action.run();
        }
    }

    synchronized @Nullable Thread holder() {
        return line.peek();
    }

    synchronized boolean isIdle() {
        return line.isEmpty();
    }
}
