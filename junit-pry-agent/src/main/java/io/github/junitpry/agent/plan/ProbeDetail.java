package io.github.junitpry.agent.plan;

/** How much a method's probes do. Each level is smaller than the one before, for methods that outgrow the JVM's limit. */
public enum ProbeDetail {
    FULL,
    /** Lines with the same variables share one probe body. */
    SHARED,
    /** Probes hand over no locals, so their size does not grow with the method's. A stop reads them from the stack. */
    READ_ONLY_LOCALS,
    WITHOUT_THROWS;

    public boolean sharesBodies() {
        return this != FULL;
    }

    public boolean watchesThrows() {
        return this != WITHOUT_THROWS;
    }

    public boolean handsOverLocals() {
        return this == FULL || this == SHARED;
    }
}
