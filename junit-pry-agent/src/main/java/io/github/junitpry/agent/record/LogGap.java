package io.github.junitpry.agent.record;

/** Why writes may be missing after an entry of the kind {@link EntryKind#GAP}. The entry's key says which. */
public enum LogGap {
    /** A method that is too large to record begins. The entry's bits are one of its probes. */
    LARGE_METHOD,
    /** Such a method returns. */
    LARGE_METHOD_RETURNS,
    /** A call has returned that may have kept the target, which is an array. The value is a copy of it. */
    KEPT_ARRAY,
    /** A reference has been made to a method that has no barriers, and takes arrays of the descriptor that is the value. */
    METHOD_REFERENCE;

    public boolean isOf(LogEntry entry) {
        return entry.kind() == EntryKind.GAP && entry.key() == key();
    }

    @SuppressWarnings("EnumOrdinal")
    int key() {
        return ordinal();
    }
}
