package io.github.junitpry.internal.prompt.command.fix;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.look.Exceptions;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.ExceptionText;
import java.util.List;

/** Moves the prompt to the frames of an exception's cause. */
public record CdCauseCommand(Position position, Exceptions exceptions, PositionView view, Screen screen)
        implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.FIX,
                    "cd-cause [N]",
                    "Go to where the cause of _ex_ was thrown, the Nth failure that it gathered, or another thread's exception. cd .. returns.")
            .onlyInThePresent();

    @Override
    public void run(Arguments arguments) {
        List<Throwable> causes = exceptions.causes();
        int number = arguments.count(1);
        if (number > causes.size()) {
            throw arguments.wrong(arguments.operand(), "this exception holds only " + causes.size());
        }
        Throwable cause = causes.get(number - 1);
        Position.Place place = exceptions.placeOf(cause);
        String heading = causes.size() == 1 ? "Caused by: " : "Failure " + number + " of " + causes.size() + ": ";
        screen.line(Text.of(exceptions
                        .otherThreadOf(cause)
                        .map(name -> "Thrown on thread " + name + ": ")
                        .orElse(heading))
                .add(ExceptionText.headline(cause)));
        exceptions.hintAt(place).ifPresent(screen::note);
        view.move(() -> position.enter(place));
    }
}
