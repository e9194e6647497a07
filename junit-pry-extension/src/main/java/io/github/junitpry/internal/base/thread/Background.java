package io.github.junitpry.internal.base.thread;

import io.github.junitpry.agent.access.CodeOwner;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Starts daemon threads and timers, which never keep a JVM alive. */
public final class Background {
    /** A class of its own, so that a run with no timeout does not load an executor. */
    private static final class Timer {
        static final ScheduledThreadPoolExecutor SHARED =
                new ScheduledThreadPoolExecutor(1, job -> daemon("timer", job));

        static {
            SHARED.setRemoveOnCancelPolicy(true);
        }
    }

    private static final String NAME = CodeOwner.THREAD_NAME;

    private Background() {}

    public static boolean isOurs(Thread thread) {
        return thread.getName().startsWith(NAME);
    }

    public static Thread start(String purpose, Runnable job) {
        Thread thread = daemon(purpose, job);
        thread.start();
        return thread;
    }

    /** Runs jobs one after another. */
    public static ExecutorService queue(String purpose) {
        return Executors.newSingleThreadExecutor(job -> daemon(purpose, job));
    }

    /** The job gets a thread of its own, so that one that blocks delays no other. */
    public static Future<?> after(Duration delay, Runnable job) {
        return Timer.SHARED.schedule(() -> start("timeout", job), delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static Thread daemon(String purpose, Runnable job) {
        Thread thread = new Thread(null, job, NAME + purpose, 0, false);
        thread.setDaemon(true);
        return thread;
    }
}
