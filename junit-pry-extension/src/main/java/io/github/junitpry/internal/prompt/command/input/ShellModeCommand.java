package io.github.junitpry.internal.prompt.command.input;

import io.github.junitpry.Session;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PromptStyle;
import java.util.function.Function;

/** Shows the shell's folder in the prompt. */
public record ShellModeCommand(Session session, Function<Session, String> current) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
            CommandSpec.Group.INPUT,
            "shell-mode",
            "Show the folder of shell commands in the prompt, or stop showing it.");

    @Override
    public void run(Arguments arguments) {
        session.setPrompt(current.equals(PromptStyle.SHELL) ? PromptStyle.DEFAULT : PromptStyle.SHELL);
    }
}
