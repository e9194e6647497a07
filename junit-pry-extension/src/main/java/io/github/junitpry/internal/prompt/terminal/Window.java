package io.github.junitpry.internal.prompt.terminal;

import static java.util.Objects.requireNonNullElse;

/**
 * A terminal's kind and size.
 *
 * @param type as in {@code TERM}
 */
public record Window(String type, int columns, int rows, boolean colour) {
    /** Turns on the keypad's own sequences, and the marks around a paste. JLine sends the same for each line. */
    static final String EDITING_MODES = "\033[?1h\033=\033[?2004h";

    /** For this process's environment. A size of 0 is unknown. */
    public static Window local(int columns, int rows) {
        String type = requireNonNullElse(System.getenv("TERM"), "dumb");
        boolean colour = requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty() && !type.equals("dumb");
        return new Window(type, columns > 0 ? columns : 80, rows > 0 ? rows : 24, colour);
    }
}
