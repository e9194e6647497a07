package io.github.junitpry.internal.junit.explain;

import io.github.junitpry.internal.debug.report.FailureReport;
import io.github.junitpry.internal.junit.engine.TestNames;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Runs tests on a thread of their own, which can be left behind if they do not end in time. */
final class SecondRun implements TestExecutionListener {
    /** Probes make frames larger, and the main thread has more stack than others. */
    private static final long STACK_BYTES = 32L << 20;

    /** The share of the time that is kept for the teardown of the last class. */
    private static final int TEARDOWN_PARTS = 10;

    private static final long MILLIS_TO_HEED_INTERRUPT = 300;

    private final Map<String, TestExecutionResult.Status> ended = new ConcurrentHashMap<>();
    private final Set<String> running = ConcurrentHashMap.newKeySet();
    private volatile boolean isOutOfTime;
    private volatile boolean isLeftBehind;
    private volatile Set<String> runningAtTheLimit = Set.of();

    /**
     * Returns when the tests have ended or the time is up. No test may start once {@code skipTheRest} has been run.
     *
     * @return the thread, if it is still running
     */
    Optional<Thread> run(Runnable tests, Duration limit, Runnable skipTheRest) {
        Thread thread = new Thread(null, tests, Thread.currentThread().getName(), STACK_BYTES);
        thread.setDaemon(true);
        boolean wasInterrupted = Thread.interrupted();
        thread.start();
        try {
            long lastPart = limit.toMillis() / TEARDOWN_PARTS;
            thread.join(Math.max(1, limit.toMillis() - lastPart));
            if (thread.isAlive()) {
                isOutOfTime = true;
                skipTheRest.run();
                thread.join(Math.max(1, lastPart));
            }
            if (thread.isAlive()) {
                runningAtTheLimit = Set.copyOf(running);
                isLeftBehind = true;
                thread.interrupt();
                thread.join(MILLIS_TO_HEED_INTERRUPT);
            }
        } catch (InterruptedException e) {
            wasInterrupted = true;
            isOutOfTime = true;
            isLeftBehind = true;
        }
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
        return Optional.of(thread).filter(Thread::isAlive);
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        // Only Jupiter can be told to skip a test.
        while (isLeftBehind && test.isTest()) {
            LockSupport.park(this);
            Thread.interrupted();
        }
        running.add(TestNames.keyOf(test.getUniqueId()));
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        running.remove(TestNames.keyOf(test.getUniqueId()));
        if (!isLeftBehind) {
            ended.put(TestNames.keyOf(test.getUniqueId()), result.getStatus());
        }
    }

    /** Why a test has not failed as before. */
    FailureReport.Reason reasonFor(String testId, boolean hasFailedOtherwise) {
        TestExecutionResult.Status status = ended.get(testId);
        if (runningAtTheLimit.contains(testId)) {
            return FailureReport.Reason.DID_NOT_END;
        }
        if (hasFailedOtherwise) {
            return FailureReport.Reason.FAILED_OTHERWISE;
        }
        if (status == TestExecutionResult.Status.SUCCESSFUL) {
            return FailureReport.Reason.PASSED;
        }
        return isOutOfTime ? FailureReport.Reason.TIME_LIMIT : FailureReport.Reason.NOT_RUN;
    }
}
