package io.github.junitpry.internal.prompt.command.past;

import io.github.junitpry.internal.debug.query.RecordingQueries;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.WorkingFolder;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.AnswerText;
import io.github.junitpry.internal.prompt.page.PageFolder;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Lists the recorded calls or lines. */
public record StoryCommand(RecordingQueries questions, Supplier<String> page, WorkingFolder folder, Screen screen)
        implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.PAST,
                    "story [Class#method]",
                    "Show the test's calls as a tree, or each call of one method, with arguments and results.")
            .takes(CommandSpec.Operand.CODE)
            .flag("-l", "Show the selected frame's lines, with what each changed.")
            .flag("-a", "Fold no repeats, up to 1,000 rows.")
            .flag("--html FILE", "Write a page to step through, up to this stop. It holds the test's data.")
            .example("story Cart#add");

    @Override
    public void run(Arguments arguments) {
        if (arguments.has("-l") && !arguments.operand().isEmpty()) {
            throw arguments.wrong(
                    arguments.operand(), "-l is for the selected frame. Use goto to stand in a call of that method");
        }
        if (arguments.has("--html")) {
            if (arguments.has("-l") || !arguments.operand().isEmpty()) {
                throw arguments.wrong(
                        "--html", "the page is of the whole test. Give only a file, in quotes if it has a space");
            }
            Path file = folder.resolve(arguments.value("--html").orElse(""));
            PageFolder.writeAlone(file, page.get());
            screen.line("Wrote " + file);
            return;
        }
        boolean all = arguments.has("-a");
        screen.page(
                AnswerText.of(arguments.has("-l") ? questions.lines(all) : questions.story(arguments.operand(), all)));
    }
}
