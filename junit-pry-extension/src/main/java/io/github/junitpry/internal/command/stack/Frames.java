package io.github.junitpry.internal.command.stack;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.session.Position;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.text.Mistake;
import java.util.List;
import java.util.stream.IntStream;

/** Which frames the stack commands show. */
final class Frames {
    private Frames() {}

    /** The indexes of the project's frames, and of the innermost and the selected one. */
    static List<Integer> visible(Position position, boolean all) {
        List<Frame> frames = position.frames();
        return IntStream.range(0, frames.size())
                .filter(index -> all
                        || index == 0
                        || index == position.selected()
                        || frames.get(index).isProject())
                .boxed()
                .toList();
    }

    /** Selects the frame so many visible ones outward, or inward if negative, or the last one that way. */
    static void move(Repl repl, int by, boolean all) {
        List<Integer> visible = visible(repl.position(), all);
        int from = visible.indexOf(repl.position().selected());
        int to = Math.max(0, Math.min(visible.size() - 1, from + by));
        if (to == from) {
            throw new Mistake(
                    by < 0
                            ? "this is the innermost frame."
                            : "this is the outermost frame"
                                    + (all ? "." : " of the project. up -a goes on into libraries."));
        }
        repl.move(() -> repl.position().select(visible.get(to)));
    }

    static String describe(Frame frame) {
        Location at = frame.location();
        return (frame.isProject() || at.type().getPackageName().isEmpty()
                        ? ""
                        : at.type().getPackageName() + ".") + at.label() + " ("
                + requireNonNullElse(at.sourceFile(), "no source") + (at.line() > 0 ? ":" + at.line() : "") + ")";
    }
}
