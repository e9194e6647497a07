package io.github.junitpry.agent.probe;

/** What a class gets its probes for. */
public enum Purpose {
    /** A library class that the user breaks or steps in. */
    LIBRARY,
    PROJECT,
    /** A project class in a run that only watches for failures. A line leaves its number, and has no call site to link. */
    PROJECT_THROWS;

    public boolean isProject() {
        return this != LIBRARY;
    }

    public boolean stopsAtLines() {
        return this != PROJECT_THROWS;
    }
}
