package io.github.junitpry.agent.vary;

import org.jspecify.annotations.Nullable;

/** Decides what the JDK leaves open. It is called on any thread, and never from within itself or from the debugger's code. */
public interface Variations {
    /** An iteration begins, over a hash table or an immutable set or map. */
    void iterating(Object collection);

    /** The bits to flip in its buckets' indexes; 0 for the usual order. This alone is also called from the debugger's code. */
    int orderOf(Object collection);

    /** The milliseconds to add to a reading of the clock. */
    long clockShift();

    /** Returns the value to go on with. {@code receiver} is null in a static method. */
    @Nullable
    Object filter(Point point, @Nullable Object value, @Nullable Object receiver);
}
