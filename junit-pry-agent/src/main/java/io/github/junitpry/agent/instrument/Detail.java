package io.github.junitpry.agent.instrument;

/** How much a method's probes do. Each level is smaller than the one before, for methods that outgrow the JVM's limit. */
enum Detail {
    FULL,
    /** Lines with the same variables share one probe body. */
    SHARED,
    WITHOUT_THROWS,
    WITHOUT_LOCALS;

    boolean sharesBodies() {
        return this != FULL;
    }

    boolean watchesThrows() {
        return this == FULL || this == SHARED;
    }

    boolean hasLocals() {
        return this != WITHOUT_LOCALS;
    }
}
