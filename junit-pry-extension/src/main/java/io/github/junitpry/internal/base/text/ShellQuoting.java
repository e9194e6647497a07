package io.github.junitpry.internal.base.text;

import java.io.File;

/** Quotes a word for a command that the user is to paste into a shell. */
public final class ShellQuoting {
    private ShellQuoting() {}

    /** {@code cmd.exe} knows only double quotes, which PowerShell takes too. */
    public static String quoted(String word) {
        return File.separatorChar == '\\'
                ? '"' + word.replace("\"", "\\\"") + '"'
                : "'" + word.replace("'", "'\\''") + "'";
    }
}
