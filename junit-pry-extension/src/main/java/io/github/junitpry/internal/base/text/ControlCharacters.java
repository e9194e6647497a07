package io.github.junitpry.internal.base.text;

/** Escapes control characters, so that no value, source or message can control the terminal. */
public final class ControlCharacters {
    private ControlCharacters() {}

    /** Spells out control characters other than tab and line end, and those that reorder text. */
    public static String spelledOut(String text) {
        StringBuilder safe = null;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isControl(c)) {
                safe = safe != null ? safe : new StringBuilder().append(text, 0, i);
                safe.append(text.startsWith("\r\n", i) ? "" : String.format("\\u%04x", (int) c));
            } else if (safe != null) {
                safe.append(c);
            }
        }
        return safe == null ? text : safe.toString();
    }

    private static boolean isControl(char c) {
        return (Character.isISOControl(c) && c != '\n' && c != '\t')
                || (c >= 0x202A && c <= 0x202E)
                || (c >= 0x2066 && c <= 0x2069);
    }
}
