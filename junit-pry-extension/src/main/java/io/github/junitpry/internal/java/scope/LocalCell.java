package io.github.junitpry.internal.java.scope;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Variable;
import io.github.junitpry.internal.base.text.UserException;
import org.jspecify.annotations.Nullable;

/** A local variable of a stopped frame. */
record LocalCell(Frame frame, int index) implements Cell {
    @Override
    public @Nullable Object get() {
        if (frame.isRecorded() && !frame.isKnown(index)) {
            throw new UserException(
                    "the value of " + variable().name() + " was set before the start of what the recording holds.");
        }
        if (!frame.isKnown(index)) {
            throw new UserException("the value of " + variable().name()
                    + " was not kept in this frame: the JIT compiler dropped it, or the exception did not pass through here."
                    + " Go back into the frame with finish, or set a breakpoint there and type try-again.");
        }
        return frame.get(index);
    }

    @Override
    public void set(@Nullable Object value) {
        if (!variable().writable()) {
            throw new UserException(variable().name() + " is read-only here: this frame cannot take a new value for it."
                    + " The object that it refers to can still be changed.");
        }
        frame.set(index, value);
    }

    private Variable variable() {
        return frame.variables().get(index);
    }
}
