package io.github.junitpry.agent.probe;

import org.jspecify.annotations.Nullable;

/** The reason why a class is instrumented, which decides what probes it gets. */
public enum ProbePurpose {
    /** A library class that the user breaks or steps in. */
    LIBRARY,
    PROJECT,
    /** A project class in a run that records every test. Its lines are logged, and have no call site to link. */
    PROJECT_RECORDED,
    /** A project class in a run that only watches for failures. A line leaves its number, and has no call site to link. */
    PROJECT_THROWS;

    public boolean isProject() {
        return this != LIBRARY;
    }

    public boolean stopsAtLines() {
        return this == LIBRARY || this == PROJECT;
    }

    public boolean isRecorded() {
        return this == PROJECT || this == PROJECT_RECORDED;
    }

    /** Whichever does the more for a project class. */
    public ProbePurpose orMore(@Nullable ProbePurpose other) {
        return other != null && other.compareTo(this) < 0 ? other : this;
    }
}
