package io.github.junitpry.internal.scope;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Variable;
import io.github.junitpry.internal.text.Mistake;
import org.jspecify.annotations.Nullable;

/** A local variable of a stopped frame. */
record LocalCell(Frame frame, int index) implements Cell {
    @Override
    public @Nullable Object get() {
        if (!frame.isKnown(index)) {
            throw new Mistake(
                    "the JIT compiler did not keep the value of " + variable().name()
                            + " in this frame. Step back into the frame with finish, or run the JVM with -Xint.");
        }
        return frame.get(index);
    }

    @Override
    public void set(@Nullable Object value) {
        if (!variable().writable()) {
            throw new Mistake(variable().name() + " is read-only here: this frame cannot take a new value for it."
                    + " The object that it refers to can still be changed.");
        }
        frame.set(index, value);
    }

    private Variable variable() {
        return frame.variables().get(index);
    }
}
