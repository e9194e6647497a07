package io.github.junitpry.internal.eval;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.scope.Scope;

/** A boolean expression that is compiled once and tested in many frames of one place. */
public final class Condition {
    private final Program program;

    Condition(Program program) {
        this.program = program;
    }

    public boolean holdsIn(Scope scope) throws Throwable {
        return (Boolean) requireNonNull(program.run(scope), "the condition is null");
    }
}
