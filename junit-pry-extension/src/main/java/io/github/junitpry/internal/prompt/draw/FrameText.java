package io.github.junitpry.internal.prompt.draw;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;

/** Names a frame in one line. */
public final class FrameText {
    private FrameText() {}

    public static String of(Frame frame) {
        Location at = frame.location();
        return (frame.isProject() || at.type().getPackageName().isEmpty()
                        ? ""
                        : at.type().getPackageName() + ".") + at.label() + " ("
                + requireNonNullElse(at.sourceFile(), "no source") + (at.line() > 0 ? ":" + at.line() : "") + ")";
    }
}
