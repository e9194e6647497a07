package io.github.junitpry.agent.record;

import org.jspecify.annotations.Nullable;

/** One attempt of one test. Tests that run in parallel share a log, and each call there names the run that made it. */
public final class TestRun {
    private final RecordedThread thread;
    final @Nullable TestRun outer;

    private TestRun(RecordedThread thread) {
        this.thread = thread;
        this.outer = thread.test;
    }

    /** What this thread does from now on belongs to the new run. */
    public static TestRun begin() {
        TestRun run = new TestRun(RecordedThread.here());
        run.thread.test = run;
        return run;
    }

    /** Null on a thread that runs no test of its own. */
    public static @Nullable TestRun current() {
        return RecordedThread.here().test;
    }

    public void end() {
        thread.test = outer;
    }

    /** A thread that runs no test, such as a pool's, may work for any. A dynamic test also owns its factory's calls. */
    boolean owns(Call call) {
        TestRun run = this;
        while (run != null && run != call.test) {
            run = run.outer;
        }
        return run == call.test;
    }
}
