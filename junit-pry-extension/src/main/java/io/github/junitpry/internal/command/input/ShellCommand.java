package io.github.junitpry.internal.command.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.console.Screen;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Interpolation;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Text;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs a shell command through pipes, so that its output is in the transcript and cannot drive the terminal. */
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
        if (command.matches("cd(\\s+[^;&|]*)?")) {
            changeFolder(
                    Interpolation.replace(
                            command.substring(2).strip(), (before, expression) -> repl.textOf(expression)),
                    repl);
            return;
        }
        ProcessBuilder builder =
                new ProcessBuilder().directory(repl.desk().folder().toFile()).redirectErrorStream(true);
        Process process = builder.command(
                        "sh", "-c", ShellWords.interpolate(command, repl::textOf, builder.environment()))
                .start();
        try {
            process.getOutputStream().close();
            copyOutput(process, repl.screen());
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
        if (process.exitValue() != 0) {
            throw new Mistake("the command ended with status " + process.exitValue() + ".");
        }
    }

    /** Polls, because a read of a pipe cannot be interrupted, and a background child may keep the pipe open. */
    private static void copyOutput(Process process, Screen screen) throws IOException, InterruptedException {
        Reader output = process.inputReader(UTF_8);
        char[] buffer = new char[8192];
        for (boolean ended = false; !ended; ) {
            ended = process.waitFor(5, TimeUnit.MILLISECONDS);
            while (output.ready()) {
                screen.print(Text.of(new String(buffer, 0, Math.max(0, output.read(buffer)))));
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
            }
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
