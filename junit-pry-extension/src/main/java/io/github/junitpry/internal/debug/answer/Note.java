package io.github.junitpry.internal.debug.answer;

/** Something that an answer has to say besides its rows. What {@code count} and {@code name} are depends on the kind. */
public record Note(Kind kind, long count, String name) {
    /** What there is to say. */
    public enum Kind {
        /** So many rows are folded here, and {@code -a} on the command of that name shows them. */
        FOLDED,
        /** So many rows are left out here, even under {@code -a}. */
        CUT_SHORT,
        /** The moments before this one have been dropped. */
        START_DROPPED,
        /** So many changes are deeper inside the object. */
        DEEPER_CHANGES,
        NO_CHANGES,
        TOO_MANY_OBJECTS,
        LIBRARY_CHANGES_UNRECORDED,
        /** Some calls are shown closed. The count is 1 under {@code -a}. */
        CLOSED_CALLS,
        /** The answer is about the first of so many failures. */
        FIRST_OF_SEVERAL,
        /** The walk ended after so many steps. */
        WALK_LIMIT,
        /** The object of that name has changed since it was made. */
        OBJECT_CHANGED,
        /** Git does not know the commit of that name. */
        UNKNOWN_COMMIT
    }

    public static Note of(Kind kind) {
        return new Note(kind, 0, "");
    }
}
