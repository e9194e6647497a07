package io.github.junitpry.internal.command.stack;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.FrameView;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Position;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import io.github.junitpry.internal.value.ValuePrinter;
import java.util.List;
import java.util.stream.Stream;

/** Lists the stopped thread's frames. */
public final class ShowStackCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.STACK,
                        "show-stack",
                        "List the project's frames, innermost first, numbered as frame takes them.")
                .alias("bt")
                .flag("-v", "Also show each frame's locals.")
                .flag("-H [N]", "Only the innermost N, or 10.")
                .flag("-T [N]", "Only the outermost N, or 10.")
                .flag("-c [N]", "Only N, or 10, around the selected frame.")
                .flag("-a", "Also show the frames of libraries.")
                .example("show-stack -v -H 3");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Position position = repl.position();
        List<Integer> visible = Frames.visible(position, arguments.has("-a"));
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
                    .add("#" + index + " " + Frames.describe(position.frames().get(index)))
                    .newline();
            if (arguments.has("-v")) {
                new FrameView(position.frames(), index)
                        .locals()
                        .forEach((name, value) -> text.add("        " + name + " = ")
                                .add(repl.bench().glance(value, ValuePrinter.BRIEF))
                                .newline());
            }
        }
        boolean hidesSome = visible.size() < position.frames().size();
        repl.screen().page(text.add(Style.NOTE, hidesSome ? "(-a also shows the frames of libraries)\n" : ""));
    }
}
