package io.github.junitpry.internal.junit.run;

/** The test framework's services for a stop. A plain {@code main} has none. */
public interface Framework {
    Framework NONE = new Framework() {
        @Override
        public void prepare(Run run, InstrumentedRun instrumented) {}

        @Override
        public Throwable abortRun() {
            Runtime.getRuntime().exit(1);
            return new AssertionError("exit returned");
        }
    };

    /** Called once, when the agent is in place. */
    void prepare(Run run, InstrumentedRun instrumented);

    /** Skips the remaining tests. Returns what aborts the current one. */
    Throwable abortRun();
}
