package io.github.junitpry.agent.runtime;

/** How a stopped thread resumes. A frame is identified by its index in the stop, innermost first. */
public sealed interface Resume {
    /** Run until something else stops the thread. */
    record Continue() implements Resume {}

    /** Stop on the next line that runs, in a method that this line calls too. */
    record Step(boolean intoLibraries) implements Resume {}

    /** Stop on the next line of that frame, or of a caller. */
    record Next(int frame) implements Resume {}

    /** Stop when that frame reaches the line, or in a caller if it ends first. */
    record Until(int frame, int line) implements Resume {}

    /** Stop on the next line of a caller of that frame. */
    record Finish(int frame) implements Resume {}

    /** Throw from the stopped line. If it is {@code ignoresCatches}, a {@code catch} in a current frame cannot keep it. */
    record Raise(Throwable exception, boolean ignoresCatches) implements Resume {}
}
