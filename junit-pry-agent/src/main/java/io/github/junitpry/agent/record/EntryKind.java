package io.github.junitpry.agent.record;

/** The kinds of log entry. Each says what the entry's key, value and target mean. */
public enum EntryKind {
    /** A call begins. The value is {@code this}. */
    ENTER,
    /** A line is about to run. The key is its probe. */
    MOMENT,
    /** The key is a slot, and the value what it holds from now on. So it is for the next three. */
    ARGUMENT,
    STORE,
    /** What a frame held when the recording began. */
    FOUND,
    /** Set at the prompt. */
    ASSIGNED,
    /** The value of an instruction that calls or allocates. */
    RESULT,
    RETURN,
    /** An exception has reached the frame, which may yet catch it. */
    THROW,
    /** The key is a field's offset or an element's index, and the value is the old one. So it is for the next two. */
    WRITE,
    /** By code that has no moments, on behalf of the entry's call. */
    LIBRARY_WRITE,
    /** By a constructor that has no moments. Nothing could see the object before it, so it is never undone. */
    INIT,
    /** Elements from the key on may change. The value is an array of the old ones. */
    RANGE,
    /** Elements from the key on are copied from the array that is the value. */
    MOVE,
    /** Writes may be missing from here on. {@link LogGap} says which. */
    GAP;

    public static final int ANY = -1;
    public static final int LOCALS = maskOf(ARGUMENT, STORE, FOUND, ASSIGNED);
    public static final int UNDONE = maskOf(WRITE, LIBRARY_WRITE, RANGE);
    public static final int WRITES = UNDONE | maskOf(INIT);

    public static int maskOf(EntryKind... kinds) {
        int mask = 0;
        for (EntryKind kind : kinds) {
            mask |= kind.mask();
        }
        return mask;
    }

    public int mask() {
        return 1 << code();
    }

    public boolean isIn(int mask) {
        return (mask() & mask) != 0;
    }

    /** Never 0, which marks a place that is not yet filled. */
    @SuppressWarnings("EnumOrdinal")
    int code() {
        return ordinal() + 1;
    }
}
