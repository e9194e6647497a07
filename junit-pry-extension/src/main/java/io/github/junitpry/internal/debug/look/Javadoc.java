package io.github.junitpry.internal.debug.look;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a Javadoc comment into plain text. */
public final class Javadoc {
    private Javadoc() {}

    public static String plain(String comment) {
        String text = comment.replaceAll("(?i)<p>", "\n").replaceAll("(?i)<li>", "- ");
        StringBuilder plain = new StringBuilder();
        Matcher inline =
                Pattern.compile("\\{@\\w+\\s*((?:[^{}]|\\{[^{}]*+})*+)}").matcher(text);
        int done = 0;
        while (inline.find()) {
            plain.append(withoutHtml(text.substring(done, inline.start()))).append(inline.group(1));
            done = inline.end();
        }
        return plain.append(withoutHtml(text.substring(done)))
                .toString()
                .stripIndent()
                .replaceAll("(?m)^ ", "")
                .replaceAll("\n\\s*\n\\s*\n", "\n\n")
                .strip();
    }

    private static String withoutHtml(String text) {
        return text.replaceAll("</?(?:[a-z][a-z0-9]*)(?:\\s[^<>]*)?/?>", "")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&nbsp;", " ")
                .replace("&amp;", "&");
    }
}
