package io.github.junitpry.internal.command.input;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.PromptStyle;
import io.github.junitpry.internal.session.Repl;

/** Shows the shell's folder in the prompt. */
public final class ShellModeCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                Manual.Group.INPUT,
                "shell-mode",
                "Show the folder of shell commands in the prompt, or stop showing it.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        repl.setPrompt(repl.desk().prompt().equals(PromptStyle.SHELL) ? PromptStyle.DEFAULT : PromptStyle.SHELL);
    }
}
