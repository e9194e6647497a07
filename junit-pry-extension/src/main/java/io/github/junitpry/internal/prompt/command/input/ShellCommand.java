package io.github.junitpry.internal.prompt.command.input;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.fix.Reloads;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.InterpolatedValue;
import io.github.junitpry.internal.prompt.command.Interpolation;
import io.github.junitpry.internal.prompt.command.WorkingFolder;
import io.github.junitpry.internal.prompt.console.PipedProgram;
import io.github.junitpry.internal.prompt.console.Screen;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs a shell command. */
public record ShellCommand(Reloads reloads, WorkingFolder folder, InterpolatedValue expressions, Screen screen)
        implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.INPUT,
                    ".CMD",
                    "Run a shell command. Each #{expr} in it is one word. .cd changes its folder.")
            .takes(CommandSpec.Operand.RAW)
            .example(".grep -n #{name} notes.txt");

    @Override
    public void run(Arguments arguments) throws IOException, InterruptedException {
        String command = arguments.requiredOperand();
        screen.console().beforeShell(command);
        if (command.matches("cd(\\s+[^;&|]*)?")) {
            changeFolder(Interpolation.replace(command.substring(2).strip(), expressions::of));
            return;
        }
        reloads.beforeChanges();
        int status = PipedProgram.run(
                ShellWords.command(command, expressions::of)
                        .directory(folder.path().toFile()),
                screen);
        if (status != 0) {
            throw new UserException("the command ended with status " + status + ".");
        }
    }

    private void changeFolder(String name) {
        Path path = folder.resolve(name.isEmpty() ? "~" : name);
        if (!Files.isDirectory(path)) {
            throw new UserException(path + " is not a folder.");
        }
        folder.set(path);
    }
}
