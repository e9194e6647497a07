package io.github.junitpry.internal.cli.attach;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.prompt.console.StandardInput;
import java.io.Console;
import java.util.Optional;

/** Asks the user a question on the terminal. */
final class TerminalQuestions {
    private TerminalQuestions() {}

    static boolean isPresent() {
        return StandardInput.isTerminal();
    }

    /** {@code otherwise} says how to do without a terminal. */
    static String ask(String question, boolean secret, String otherwise) {
        if (!isPresent()) {
            throw new UserException(otherwise);
        }
        Console console = requireNonNull(System.console());
        String answer = secret
                ? Optional.ofNullable(console.readPassword("%s ", question))
                        .map(String::new)
                        .orElse(null)
                : console.readLine("%s ", question);
        if (answer == null || answer.isEmpty()) {
            throw new UserException("no answer was given.");
        }
        return answer;
    }
}
