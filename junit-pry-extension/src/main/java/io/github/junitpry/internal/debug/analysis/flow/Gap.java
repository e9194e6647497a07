package io.github.junitpry.internal.debug.analysis.flow;

/** Why the recording cannot say where a value came from. {@code subject} is a method's label, or empty. */
public record Gap(Kind kind, String subject) {
    /** Why. */
    public enum Kind {
        DROPPED,
        BEFORE_RECORDING,
        SET_AT_PROMPT,
        /** The object was made on a recorded line, and this field or element still has its default. */
        NEVER_WRITTEN,
        /** No recorded code has written the field, nor made its object. */
        NO_RECORDED_WRITE,
        LIBRARY_FIELD,
        PASSED_BY_LIBRARY,
        MOCKED,
        /** The replay of a statement did not agree with the log, as when another thread raced with it. */
        NOT_REPLAYED
    }
}
