package io.github.junitpry.internal.cli.mcp;

/** Keeps an answer within its size. */
final class Excerpts {
    private Excerpts() {}

    /** The start and the end of a text that is too long. */
    static String of(String text, int room) {
        if (text.length() <= room) {
            return text;
        }
        String gap = "\n... (" + (text.length() - room) + " characters left out) ...\n";
        int head = Math.max(0, room - gap.length()) * 2 / 3;
        int tail = Math.max(0, room - gap.length() - head);
        return text.substring(0, head) + gap + text.substring(text.length() - tail);
    }
}
