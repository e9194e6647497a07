package io.github.junitpry.internal.prompt.command.stack;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.FrameText;
import io.github.junitpry.internal.prompt.draw.Listing;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Selects a frame by number or name. */
public record FrameCommand(Position position, Listing listing, PositionView view, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.STACK,
                    "frame [N|PATTERN]",
                    "Select frame N of show-stack, or the next one outward that matches. Alone, name the selected one.")
            .example("frame CartTest");

    @Override
    public void run(Arguments arguments) {

        if (arguments.operand().isEmpty()) {
            screen.line("#" + position.selected() + " " + FrameText.of(position.frame()));
            return;
        }
        int index = find(arguments);
        if (index == position.selected()) {
            screen.print(listing.of(position.frame().location(), 0));
        }
        view.move(() -> position.select(index));
    }

    private int find(Arguments arguments) {
        String operand = arguments.operand();
        List<Frame> frames = position.frames();
        if (operand.matches("-?\\d{1,9}")) {
            int number = Integer.parseInt(operand);
            List<Integer> visible = position.visible(number >= 0);
            if (number >= visible.size() || -number > visible.size()) {
                throw arguments.wrong(operand, "there is no such frame; show-stack numbers them");
            }
            return visible.get(Math.floorMod(number, visible.size()));
        }
        Pattern pattern = arguments.toPattern(operand);
        return IntStream.rangeClosed(1, frames.size())
                .mapToObj(step -> (position.selected() + step) % frames.size())
                .filter(index ->
                        pattern.matcher(FrameText.of(frames.get(index))).find())
                .min(Comparator.comparing(index -> !frames.get(index).isProject()))
                .orElseThrow(() -> arguments.wrong(operand, "no frame matches; show-stack -a lists them"));
    }
}
