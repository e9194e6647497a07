package io.github.junitpry.internal.prompt.command.stack;

import io.github.junitpry.internal.debug.look.Threads;
import io.github.junitpry.internal.debug.past.TimeTravel;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;
import io.github.junitpry.internal.prompt.console.Screen;

/** Selects another thread's frames. */
public record ThreadCommand(Threads threads, TimeTravel travel, Position position, PositionView view, Screen screen)
        implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.STACK,
                    "thread NAME",
                    "Read the frames of another thread, by its name or a part of it. cd / returns.")
            .takes(CommandSpec.Operand.WORDS)
            .example("thread pool-1")
            .onlyInThePresent()
            .yielding();

    @Override
    public void run(Arguments arguments) {
        Thread thread = threads.named(Arguments.unquoted(arguments.requiredOperand()));
        if (thread == Thread.currentThread()) {
            view.move(() -> position.leave(position.depth()));
            return;
        }
        Position.Place place = threads.placeOf(thread, travel);
        screen.note("On thread " + thread.getName() + ", read-only. cd / returns."
                + (threads.waitsForItsTurn(thread) ? "" : " It is not stopped, and may have moved on."));
        if (place.frames().get(0).location().descriptor().isEmpty()) {
            screen.note(
                    "Its locals are not known: they are read from a recording that has the call's start. try-again --record makes one.");
        }
        view.move(() -> {
            position.leave(position.depth());
            position.enter(place);
        });
    }
}
