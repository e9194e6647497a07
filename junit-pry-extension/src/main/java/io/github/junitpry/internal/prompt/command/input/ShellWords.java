package io.github.junitpry.internal.prompt.command.input;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.prompt.command.Interpolation;
import io.github.junitpry.internal.prompt.console.CmdExe;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

/** Puts values into a shell command as variables, so that the shell never reads them as syntax. */
final class ShellWords {
    private ShellWords() {}

    static ProcessBuilder command(String command, UnaryOperator<String> valueOf) {
        if (CmdExe.IS_THE_SHELL) {
            CmdExe cmd = new CmdExe();
            return cmd.running(Interpolation.replace(
                    command, (before, expression) -> cmd.reference(before, valueOf.apply(expression))));
        }
        ProcessBuilder builder = new ProcessBuilder();
        return builder.command("sh", "-c", interpolate(command, valueOf, builder.environment()));
    }

    /** Adds each value to {@code environment}, and returns the command that refers to them. */
    private static String interpolate(String command, UnaryOperator<String> valueOf, Map<String, String> environment) {
        AtomicInteger count = new AtomicInteger();
        return Interpolation.replace(command, (before, expression) -> {
            String value = valueOf.apply(expression);
            if (value.indexOf('\0') >= 0) {
                throw new UserException(expression + " holds a NUL character, which no command can be given.");
            }
            String name = "PRY_VALUE_" + count.incrementAndGet();
            environment.put(name, value);
            String reference = "\"${" + name + "}\"";
            char quote = openQuote(before);
            return quote == 0 ? reference : quote + reference + quote;
        });
    }

    private static char openQuote(String text) {
        char quote = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\\' && quote != '\'') {
                i++;
            } else if (c == quote) {
                quote = 0;
            } else if (quote == 0 && (c == '\'' || c == '"')) {
                quote = c;
            }
        }
        return quote;
    }
}
