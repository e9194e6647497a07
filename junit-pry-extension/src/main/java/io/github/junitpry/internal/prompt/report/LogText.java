package io.github.junitpry.internal.prompt.report;

import io.github.junitpry.internal.base.text.ControlCharacters;
import java.util.regex.Pattern;

/** Keeps a test's values and names from acting as commands to a terminal or a CI service. */
public final class LogText {
    /** Azure Pipelines, TeamCity and GitHub's older form take these anywhere in a line. */
    private static final Pattern ANYWHERE = Pattern.compile("##(?=\\w*\\[)");
    /** GitHub takes this after any white space. */
    private static final Pattern AT_THE_START = Pattern.compile("^(\\s*)::", Pattern.UNICODE_CHARACTER_CLASS);

    private static final Pattern LINE_ENDS = Pattern.compile("\\s*\\R\\s*");

    private LogText() {}

    /** As one line. */
    public static String inert(String text) {
        String line = ControlCharacters.spelledOut(LINE_ENDS.matcher(text).replaceAll(" "));
        return AT_THE_START
                .matcher(ANYWHERE.matcher(line).replaceAll("#\\\\u0023"))
                .replaceFirst("$1:\\\\u003a");
    }
}
