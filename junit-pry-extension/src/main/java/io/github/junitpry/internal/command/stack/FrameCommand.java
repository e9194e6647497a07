package io.github.junitpry.internal.command.stack;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Listing;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Position;
import io.github.junitpry.internal.session.Repl;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Selects a frame by number or name. */
public final class FrameCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.STACK,
                        "frame [N|PATTERN]",
                        "Select frame N of show-stack, or the next one outward that matches. Alone, name the selected one.")
                .example("frame CartTest");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Position position = repl.position();
        if (arguments.operand().isEmpty()) {
            repl.screen().line("#" + position.selected() + " " + Frames.describe(position.frame()));
            return;
        }
        int index = find(position, arguments);
        if (index == position.selected()) {
            repl.screen()
                    .print(Listing.of(
                            position.frame().location(), 0, repl.bench().sources()));
        }
        repl.move(() -> position.select(index));
    }

    private static int find(Position position, Arguments arguments) {
        String operand = arguments.operand();
        List<Frame> frames = position.frames();
        if (operand.matches("-?\\d{1,9}")) {
            int number = Integer.parseInt(operand);
            List<Integer> visible = Frames.visible(position, number >= 0);
            if (number >= visible.size() || -number > visible.size()) {
                throw arguments.wrong(operand, "there is no such frame; show-stack numbers them");
            }
            return visible.get(Math.floorMod(number, visible.size()));
        }
        Pattern pattern = arguments.toPattern(operand);
        return IntStream.rangeClosed(1, frames.size())
                .mapToObj(step -> (position.selected() + step) % frames.size())
                .filter(index ->
                        pattern.matcher(Frames.describe(frames.get(index))).find())
                .min(Comparator.comparing(index -> !frames.get(index).isProject()))
                .orElseThrow(() -> arguments.wrong(operand, "no frame matches; show-stack -a lists them"));
    }
}
