package io.github.junitpry.internal.prompt.command.fix;

import io.github.junitpry.internal.debug.fix.Commit;
import io.github.junitpry.internal.debug.fix.Reloads;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.InterpolatedValue;
import io.github.junitpry.internal.prompt.command.Interpolation;
import io.github.junitpry.internal.prompt.console.PipedProgram;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.SourceText;
import java.io.IOException;

/** Commits what was changed from the prompt. */
public record GitCommitCommand(Reloads reloads, InterpolatedValue expressions, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.FIX,
                    "git-commit [MESSAGE]",
                    "Show the diff of the files that were changed from this prompt, and commit just those.")
            .takes(CommandSpec.Operand.RAW)
            .example("git-commit Round the tax down")
            .yielding();

    @Override
    public void run(Arguments arguments) throws IOException, InterruptedException {
        screen.console().beforeShell("git commit");
        String message = Interpolation.replace(
                Arguments.unquoted(arguments.operand().replaceFirst("^-m\\s+", "")), expressions::of);
        Commit commit = new Commit(reloads.writer().changedFiles());
        commit.make(
                message.isBlank() ? commit.usualMessage() : message,
                diff -> screen.print(SourceText.ofDiff(diff.lines().toList())),
                git -> PipedProgram.run(git, screen));
    }
}
