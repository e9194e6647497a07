package io.github.junitpry.internal.java.eval;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.java.link.Program;
import io.github.junitpry.internal.java.scope.Scope;

/** A boolean expression that is compiled once and tested in many frames of one place. */
public final class CompiledCondition {
    private final Program program;

    CompiledCondition(Program program) {
        this.program = program;
    }

    public boolean holdsIn(Scope scope) throws Throwable {
        return (Boolean) requireNonNull(program.run(scope), "the condition is null");
    }
}
