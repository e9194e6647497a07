package io.github.junitpry.internal.cli.output;

import io.github.junitpry.internal.base.text.ControlCharacters;

/** What {@code pry} says when it cannot do what was asked. */
public final class Trouble {
    public static final int EXIT_CODE = 2;

    private Trouble() {}

    public static void report(String message) {
        System.err.println(ControlCharacters.spelledOut("pry: " + message));
    }
}
