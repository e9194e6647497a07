package io.github.junitpry.agent.plan;

/** How much a method's probes do. Each level is smaller than the one before, for methods that outgrow the JVM's limit. */
public enum ProbeDetail {
    FULL,
    /** Lines with the same variables share one probe body. */
    SHARED,
    WITHOUT_THROWS,
    WITHOUT_LOCALS;

    public boolean sharesBodies() {
        return this != FULL;
    }

    public boolean watchesThrows() {
        return this == FULL || this == SHARED;
    }

    public boolean hasLocals() {
        return this != WITHOUT_LOCALS;
    }
}
