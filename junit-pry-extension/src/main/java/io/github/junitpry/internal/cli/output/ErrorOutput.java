package io.github.junitpry.internal.cli.output;

import io.github.junitpry.internal.base.text.ControlCharacters;

/** Prints the error messages of {@code pry}. */
public final class ErrorOutput {
    public static final int EXIT_CODE = 2;

    private ErrorOutput() {}

    public static void report(String message) {
        System.err.println(ControlCharacters.spelledOut("pry: " + message));
    }
}
