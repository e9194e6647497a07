package io.github.junitpry.internal.prompt.console;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.base.text.UserException;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Builds one command for Windows' {@code cmd.exe}. Values are passed as variables and expanded inside quotes, where
 * operators are not interpreted. A quote in a value is doubled, so that it cannot end the quoting.
 */
public final class CmdExe {
    public static final boolean IS_THE_SHELL = File.separatorChar == '\\';

    private final Map<String, String> values = new LinkedHashMap<>();

    /** Returns the text that stands for {@code value}, where the command so far is {@code before}. */
    public String reference(String before, String value) {
        if (value.chars().anyMatch(c -> c == '\n' || c == '\r' || c == 0)) {
            throw new UserException(
                    "cmd.exe cannot be given a value with a line end or a NUL. Write it to a file instead.");
        }
        String name = "PRY_VALUE_" + (values.size() + 1);
        String text = value.replaceAll("(\\\\*)\"", "$1$1\"\"");
        // An empty variable is no variable, and its name would stay in the command.
        String reference = text.isEmpty() ? "" : "%" + name + "%";
        values.put(name, text);
        String outsideQuotes = before.replaceAll("\\^.|\"[^\"]*\"", " ");
        if (outsideQuotes.contains("\"")) {
            return reference;
        }
        // A caret would take the meaning from the quote for cmd.exe, and a backslash for the program.
        return outsideQuotes.replaceFirst("(?s).*?(\\^|\\\\*)\\z", "$1") + '"' + reference + '"';
    }

    public ProcessBuilder running(String command) {
        // A pipe, call, and the cmd.exe of Wine expand a command twice.
        if (String.join("", values.values()).matches("(?s).*%.*%.*")) {
            throw new UserException("cmd.exe could take what is between two % for a variable, so it was not given "
                    + String.join(" ", values.values()) + ". Run the command in a console of its own.");
        }
        // Java passes on a quoted argument as it is, unless it seems to end in an escaped quote.
        ProcessBuilder builder = new ProcessBuilder(
                requireNonNullElse(System.getenv("ComSpec"), "cmd.exe"),
                "/d",
                "/v:off",
                "/s",
                "/c",
                '"' + command + (command.endsWith("\\") ? " " : "") + '"');
        values.forEach((name, text) -> {
            boolean endsAtAQuote = command.contains("%" + name + "%\"");
            builder.environment().put(name, endsAtAQuote ? text.replaceFirst("\\\\+\\z", "$0$0") : text);
        });
        return builder;
    }
}
