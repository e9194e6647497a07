package io.github.junitpry.internal.debug.analysis.flow;

import org.jspecify.annotations.Nullable;

/** What a question is about: an operation's value, a part of the object that it gave, or the fact that it ran. */
public sealed interface Part {
    /** The parts that need nothing more said. */
    enum Whole implements Part {
        /** The number or text, or which object it is. */
        VALUE,
        /** That the operation ran at all. */
        RAN,
        /** All that the object holds. */
        CONTENT,
        SIZE,
        ORDER
    }

    /**
     * Characters, or the bytes or characters of an array. An empty range is the place where something is missing.
     *
     * @param name the key of the JSON member that they are in, or empty
     */
    record Text(int from, int to, String name) implements Part {
        public Text moved(int distance) {
            return new Text(from + distance, to + distance, name);
        }
    }

    /** A field by its offset, or an array's element by its index. */
    record Member(int key, Part inner) implements Part {}

    /** An element of a collection, stream or future, or a map's value. {@code key} is its index or key, if that is known. */
    record Element(ObjectId value, @Nullable ObjectId key, Part inner) implements Part {}

    /** An element or key that is not there. It is null where only the number of them is known to be wrong. */
    record Missing(@Nullable ObjectId wanted) implements Part {}

    /** Whichever field or element inside the object has this name or shows as this text. Either may be empty. */
    record Named(String name, String text) implements Part {}
}
