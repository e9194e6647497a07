package io.github.junitpry.internal.base.thread;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Waits on a monitor that the caller holds. Interrupts are meant for the test, so one does not end the wait, and the
 * flag stays set.
 */
public record Signal(Object monitor) {
    public static final Duration FOR_EVER = Duration.ofDays(10_000);

    /** Returns whether the condition came to hold in time. */
    public boolean await(BooleanSupplier condition, Duration limit) {
        long start = System.nanoTime();
        long nanos = (limit.compareTo(FOR_EVER) < 0 ? limit : FOR_EVER).toNanos();
        boolean interrupted = false;
        for (long left = nanos; !condition.getAsBoolean() && left > 0; left = nanos - (System.nanoTime() - start)) {
            try {
                TimeUnit.NANOSECONDS.timedWait(monitor, left);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return condition.getAsBoolean();
    }
}
