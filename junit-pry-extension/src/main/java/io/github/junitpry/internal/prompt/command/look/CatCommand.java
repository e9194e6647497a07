package io.github.junitpry.internal.prompt.command.look;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.look.Exceptions;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;
import io.github.junitpry.internal.prompt.command.WorkingFolder;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.ExceptionText;
import io.github.junitpry.internal.prompt.draw.Listing;
import java.io.IOException;
import java.nio.file.Path;

/** Shows a file, or where the last exception came from. */
public record CatCommand(Exceptions exceptions, WorkingFolder folder, Listing listing, PositionView view, Screen screen)
        implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LOOK, "cat FILE", "Show a file, with line numbers.")
            .takes(CommandSpec.Operand.FILE)
            .flag("-s --start LINE", "Start at this line.")
            .flag("-e --end LINE", "End at this line.")
            .flag("--ex [N]", "Show where _ex_ was thrown in the project, or frame N of its trace.")
            .example("cat pom.xml -s 10 -e 20");

    @Override
    public void run(Arguments arguments) {
        if (arguments.has("--ex")) {
            Location thrown = exceptions.throwSite(arguments.number("--ex", -1));
            screen.page(ExceptionText.headline(exceptions.last()).newline().add(listing.of(thrown, 5)));
            view.showedFile(thrown);
            return;
        }
        Path path = folder.resolve(arguments.requiredOperand());
        try {
            SourceFile file = Sources.read(path);
            int first = arguments.number("-s", 1);
            int last = Math.min(arguments.number("-e", file.lineCount()), file.lineCount());
            if (first < 1 || first > last) {
                throw arguments.wrong("-", "these are not lines of this file, which has " + file.lineCount());
            }
            screen.page(listing.ofLines(file, new SourceFile.Lines(first, last)));
            file.content().encodingWarning(file.name()).ifPresent(screen::note);
            view.showedFile(file.path());
        } catch (IOException e) {
            throw UserException.about("read", path, e);
        }
    }
}
