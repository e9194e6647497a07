package io.github.junitpry.internal.command.input;

import io.github.junitpry.internal.console.Piped;
import io.github.junitpry.internal.reload.Reloader;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Interpolation;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.text.Mistake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs a shell command. */
public final class ShellCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.INPUT,
                        ".CMD",
                        "Run a shell command. Each #{expr} in it is one word. .cd changes its folder.")
                .takes(Manual.Operand.RAW)
                .example(".grep -n #{name} notes.txt");
    }

    @Override
    public void run(Repl repl, Arguments arguments) throws IOException, InterruptedException {
        String command = arguments.requiredOperand();
        repl.screen().console().beforeShell(command);
        if (command.matches("cd(\\s+[^;&|]*)?")) {
            changeFolder(
                    Interpolation.replace(
                            command.substring(2).strip(), (before, expression) -> repl.textOf(expression)),
                    repl);
            return;
        }
        Reloader.of(repl.bench()).beforeEditing(repl.home());
        int status = Piped.run(
                ShellWords.command(command, repl::textOf)
                        .directory(repl.desk().folder().toFile()),
                repl.screen());
        if (status != 0) {
            throw new Mistake("the command ended with status " + status + ".");
        }
    }

    private static void changeFolder(String name, Repl repl) {
        Path folder = repl.desk().resolve(name.isEmpty() ? "~" : name);
        if (!Files.isDirectory(folder)) {
            throw new Mistake(folder + " is not a folder.");
        }
        repl.desk().setFolder(folder);
    }
}
