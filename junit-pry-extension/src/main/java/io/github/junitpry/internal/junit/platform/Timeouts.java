package io.github.junitpry.internal.junit.platform;

import io.github.junitpry.agent.hook.Hook;
import io.github.junitpry.internal.junit.run.PromptClock;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes JUnit's timeouts use the {@link PromptClock}. JUnit has no hook for that, so the agent substitutes the three
 * calls by which it measures time. A test that is slow by itself still times out. Kotlin's {@code runTest} and {@code
 * withTimeout} use the clock of the coroutines' event loop, which is substituted likewise.
 */
final class Timeouts {
    private static final long MIN_WAIT = TimeUnit.MILLISECONDS.toNanos(10);

    private final PromptClock clock;

    Timeouts(PromptClock clock) {
        this.clock = clock;
    }

    List<Hook> hooks() {
        return List.of(
                hook(
                        Set.of("org.junit.jupiter.engine.extension.SameThreadTimeoutInvocation"),
                        ScheduledExecutorService.class,
                        "schedule",
                        Runnable.class,
                        long.class,
                        TimeUnit.class),
                hook(
                        Set.of(
                                "org.junit.jupiter.api.AssertTimeoutPreemptively",
                                "org.junit.jupiter.api.timeout.PreemptiveTimeoutUtils",
                                "org.junit.jupiter.api.util.PreemptiveTimeoutUtils"),
                        Future.class,
                        "get",
                        long.class,
                        TimeUnit.class),
                hook(
                        Set.of("org.junit.internal.runners.statements.FailOnTimeout"),
                        FutureTask.class,
                        "get",
                        long.class,
                        TimeUnit.class),
                hook(Set.of("org.junit.jupiter.api.AssertTimeout"), System.class, "currentTimeMillis"),
                hook(Set.of("kotlinx.coroutines.EventLoopImplBase"), System.class, "nanoTime"));
    }

    private Hook hook(Set<String> callers, Class<?> owner, String name, Class<?>... parameters) {
        try {
            return new Hook.Substitution(callers, owner.getMethod(name, parameters), this);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    private LongSupplier countdown(long amount, TimeUnit unit) {
        Thread thread = Thread.currentThread();
        long start = clock.nanoTime(thread);
        return () -> unit.toNanos(amount) - Math.max(0, clock.nanoTime(thread) - start);
    }

    ScheduledFuture<?> schedule(ScheduledExecutorService executor, Runnable task, long delay, TimeUnit unit) {
        Deadline deadline = new Deadline(task, executor, countdown(delay, unit));
        deadline.checkIn(unit.toNanos(delay));
        return deadline;
    }

    @Nullable
    Object get(Future<?> future, long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        LongSupplier left = countdown(timeout, unit);
        for (long wait = unit.toNanos(timeout); ; wait = Math.max(left.getAsLong(), MIN_WAIT)) {
            try {
                return future.get(wait, TimeUnit.NANOSECONDS);
            } catch (TimeoutException e) {
                if (left.getAsLong() <= 0) {
                    throw e;
                }
            }
        }
    }

    @Nullable
    Object get(FutureTask<?> task, long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        return get((Future<?>) task, timeout, unit);
    }

    long nanoTime() {
        return clock.nanoTimeOfAll();
    }

    long currentTimeMillis() {
        return TimeUnit.NANOSECONDS.toMillis(clock.nanoTime(Thread.currentThread()));
    }

    /** A task that, when its time has come, first asks whether all of that time counted. */
    private static final class Deadline extends FutureTask<@Nullable Void> implements ScheduledFuture<@Nullable Void> {
        private final ScheduledExecutorService executor;
        private final LongSupplier left;
        private @Nullable Future<?> check;

        Deadline(Runnable task, ScheduledExecutorService executor, LongSupplier left) {
            super(task, null);
            this.executor = executor;
            this.left = left;
        }

        synchronized void checkIn(long nanos) {
            check = executor.schedule(this::runIfDue, nanos, TimeUnit.NANOSECONDS);
        }

        private synchronized void runIfDue() {
            if (left.getAsLong() <= 0) {
                run();
            } else if (!isDone()) {
                checkIn(Math.max(left.getAsLong(), MIN_WAIT));
            }
        }

        @Override
        public synchronized boolean cancel(boolean interrupt) {
            if (check != null) {
                check.cancel(false);
            }
            return super.cancel(interrupt);
        }

        @Override
        public long getDelay(TimeUnit unit) {
            return unit.convert(left.getAsLong(), TimeUnit.NANOSECONDS);
        }

        @Override
        public int compareTo(Delayed other) {
            return Long.compare(getDelay(TimeUnit.NANOSECONDS), other.getDelay(TimeUnit.NANOSECONDS));
        }
    }
}
