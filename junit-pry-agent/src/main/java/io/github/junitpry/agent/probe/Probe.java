package io.github.junitpry.agent.probe;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;

/** One place in a method where a thread can be stopped or watched. */
public final class Probe {
    /** Why a probe is where it is. */
    public enum Role {
        /** Runs once in each call, before the first line. */
        ENTRY,
        /** A step can end here. */
        STEP,
        /** A line breakpoint stops here. The second visit to a statement that spans lines does not have this role. */
        BREAK,
        /** The first line that runs after a {@code catch} took an exception. */
        CAUGHT,
        /** The one line of a record's accessor that only reads its field. Patterns call these with no word of it in the source. */
        ACCESSOR,
        /** A line of a Kotlin coroutine, which may go on in another frame and on another thread. */
        SUSPENDS,
        /** Where a coroutine goes on, in the middle of the line that suspended. It is a moment, and no stop. */
        RESUMES,
        /** The method is about to return. */
        RETURN,
        /** An exception was thrown in the method or by something that it called. */
        THROW
    }

    private final int id;
    private final ProbedMethod method;
    private final int line;
    private final Set<Role> roles;
    private final List<Variable> variables;
    private final int instruction;
    private final Inlining inlining;
    private volatile int armedBelow;

    Probe(
            int id,
            ProbedMethod method,
            int line,
            Set<Role> roles,
            List<Variable> variables,
            int instruction,
            Inlining inlining) {
        this.inlining = inlining;
        this.instruction = instruction;
        this.id = id;
        this.method = method;
        this.line = line;
        this.roles = roles;
        this.variables = variables;
    }

    public int id() {
        return id;
    }

    public ProbedMethod method() {
        return method;
    }

    /** The source line, or -1 in a class with no line numbers. */
    public int line() {
        return line;
    }

    public Inlining inlining() {
        return inlining;
    }

    /** The binary name of the class in whose source its line is. */
    public String sourceClass() {
        return requireNonNullElse(inlining.className(), method.info().className());
    }

    public boolean has(Role role) {
        return roles.contains(role);
    }

    /** The variables that the probe hands over, in order. */
    public List<Variable> variables() {
        return variables;
    }

    /** The number of the method's own instruction that follows, in a recorded method and with an empty stack; else -1. */
    public int instruction() {
        return instruction;
    }

    /** Makes the probe fire in frames that began before this epoch; 0 disarms it. */
    public void armBelow(int epoch) {
        armedBelow = epoch;
    }

    public boolean firesIn(int frameEpoch) {
        return frameEpoch < armedBelow;
    }
}
