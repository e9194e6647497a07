package io.github.junitpry.internal.debug.prove;

import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.base.thread.StandardStreams;
import io.github.junitpry.internal.debug.stop.Retries;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs a test on classes of its own, each time on a new thread and within a limit. The stop's classes are not touched. */
final class Trials {
    /** The time of the search is up, or the user has ended it. */
    static final class Ended extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final Proof.Ending why;

        Ended(Proof.Ending why) {
            super(null, null, false, false);
            this.why = why;
        }
    }

    /** A changed run may take this many times as long as the first, and in any case a moment. */
    private static final int PATIENCE = 4;

    private static final long LEAST_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long MILLIS_TO_UNWIND = 500;

    private final Retries test;
    private final long deadline;
    private long limitOfARun = Long.MAX_VALUE;
    private int runs;

    Trials(Retries test, Duration limit) {
        this.test = test;
        this.deadline = System.nanoTime() + limit.toNanos();
    }

    int runs() {
        return runs;
    }

    /** A run that has not ended in time counts as one that failed, and its loader is of no more use. */
    Retries.Result run(TrialLoader loader) {
        long start = System.nanoTime();
        if (deadline - start <= 0) {
            throw new Ended(Proof.Ending.TIME_LIMIT);
        }
        FutureTask<Retries.Result> task = new FutureTask<>(() -> test.runUnseen(loader));
        Runnable restoreOutput = StandardStreams.silence();
        // Nothing that a thread of ours does is recorded.
        Thread thread = Background.start("trial", task);
        try {
            Retries.Result status = task.get(Math.min(limitOfARun, deadline - start), TimeUnit.NANOSECONDS);
            limitOfARun = runs == 0 ? Math.max(LEAST_NANOS, PATIENCE * (System.nanoTime() - start)) : limitOfARun;
            runs++;
            return status;
        } catch (ExecutionException notRun) {
            return Retries.Result.SKIPPED;
        } catch (TimeoutException late) {
            stop(thread, loader);
            if (deadline - System.nanoTime() <= 0) {
                throw new Ended(Proof.Ending.TIME_LIMIT);
            }
            runs++;
            return Retries.Result.UNFINISHED;
        } catch (InterruptedException e) {
            stop(thread, loader);
            throw new Ended(Proof.Ending.INTERRUPTED);
        } finally {
            restoreOutput.run();
        }
    }

    private static void stop(Thread thread, TrialLoader loader) {
        loader.stop();
        thread.interrupt();
        try {
            thread.join(MILLIS_TO_UNWIND);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
