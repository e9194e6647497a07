package io.github.junitpry.internal.prompt.command.stack;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.FrameText;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.util.List;
import java.util.stream.Stream;

/** Lists the stopped thread's frames. */
public record ShowStackCommand(Position position, Values values, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.STACK,
                    "show-stack",
                    "List the project's frames, innermost first, numbered as frame takes them.")
            .alias("bt")
            .flag("-v", "Also show each frame's locals.")
            .flag("-H [N]", "Only the innermost N, or 10.")
            .flag("-T [N]", "Only the outermost N, or 10.")
            .flag("-c [N]", "Only N, or 10, around the selected frame.")
            .flag("-a", "Also show the frames of libraries.")
            .example("show-stack -v -H 3");

    @Override
    public void run(Arguments arguments) {

        List<Integer> visible = position.visible(arguments.has("-a"));
        int count = Stream.of("-H", "-T", "-c")
                .filter(arguments::has)
                .findFirst()
                .map(flag -> arguments.number(flag, 10))
                .orElse(visible.size());
        int wanted = arguments.has("-c")
                ? visible.indexOf(position.selected()) - count / 2
                : arguments.has("-T") ? visible.size() : 0;
        Text text = new Text();
        for (int index : visible.stream()
                .skip(Math.max(0, Math.min(wanted, visible.size() - count)))
                .limit(count)
                .toList()) {
            text.add(Style.MARKER, index == position.selected() ? "=> " : "   ")
                    .add("#" + index + " " + FrameText.of(position.frames().get(index)))
                    .newline();
            if (arguments.has("-v")) {
                values.localsOf(position.frames().get(index))
                        .forEach((name, value) -> text.add("        " + name + " = ")
                                .add(ValuePrinter.brief(value))
                                .newline());
            }
        }
        boolean hidesSome = visible.size() < position.frames().size();
        screen.page(text.add(Style.NOTE, hidesSome ? "(-a also shows the frames of libraries)\n" : ""));
    }
}
