package io.github.junitpry.internal.base.text;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows which names and values are secret, and masks them in text. */
public final class SecretMask {
    public static final String MASK = "****";

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern SECRET_WORDS = Pattern.compile(
            "(^| )(\\S*(password|passwd|passphrase|secret|token|credential)s?|pwd|pass|authorization|cookie"
                    + "|(api|access|private|signing|encryption) ?keys?)\\d*( |$)");
    /** These say something about a secret, and are none. */
    private static final Pattern ABOUT_ONE = Pattern.compile(
            ".* (file|path|dir|url|uri|enabled|count|length|size|type|kind|name|index|timeout|ttl|expiry|class)");
    /** A name and its value, as JSON, a query, a header, a {@code toString} or a line of source has them. */
    private static final Pattern NAMED = Pattern.compile(
            "(?<![\\w.-])([\\w.-]{3,60})\\\\?[\"']?\\s{0,3}[:=(,]\\s{0,3}(?:\\\\?\"([^\"\\\\]+)|(?<=[:=] ?)((?:Bearer |Basic )?[^\\s\"'&,;)}\\]]+))");

    private static final Pattern IN_URL = Pattern.compile("(?<=://)([^\\s/:@]{1,200}):[^\\s/@]{1,200}@");
    private static final Pattern BEARER = Pattern.compile("\\b(Bearer) [\\w.~+/=-]{8,}");

    /** A shorter value would be found in every text. */
    private static final int SHORTEST = 4;
    /** So many characters in a row are taken for a part of a secret. */
    private static final int STRETCH = 6;

    private static final int LONGEST = 10_000;

    private final Set<String> values = new HashSet<>();
    private final Set<String> stretches = new HashSet<>();

    /** Takes the values of environment variables or system properties that are named as secrets. */
    public void addNamed(Map<String, String> variables) {
        variables.forEach((name, value) -> {
            if (isSecretName(name) && !name.matches("(OLD)?PWD")) {
                add(value);
            }
        });
    }

    public void add(String value) {
        if (value.strip().length() >= SHORTEST && !value.matches("(?i)true|false|null") && values.add(value)) {
            for (int from = 0; from + STRETCH <= Math.min(LONGEST, value.length()); from++) {
                stretches.add(value.substring(from, from + STRETCH));
            }
        }
    }

    public static boolean isSecretName(String name) {
        String words = String.join(" ", WORD_BREAK.split(name))
                .toLowerCase(Locale.ROOT)
                .strip();
        return SECRET_WORDS.matcher(words).find() && !ABOUT_ONE.matcher(words).matches();
    }

    /** Whether Java such as {@code user.getPassword()} or {@code headers["Cookie"]} ends in a secret's name. */
    public static boolean isSecretExpression(String java) {
        String last = java.replaceFirst("(\\.(trim|strip|toString|getBytes|toCharArray|get)\\(\\))+$", "")
                .replaceFirst("(?s).*\\.(?=[\\w$]+(\\(.*\\)|\\[.*])?$)", "");
        return isSecretName(last.replaceFirst("(?s)[(\\[].*", ""))
                || (last.matches("\\w+[(\\[]\"[^\" ]*\"[)\\]]")
                        && isSecretName(last.replaceAll("^[^\"]*|[)\\]]$", "")));
    }

    /** For a value or a message. Parts of secrets go too, since a value may be a stretch of one. */
    public String inValue(String text) {
        BitSet hidden = wholeSecretsIn(text, true);
        for (int from = 0; !stretches.isEmpty() && from + STRETCH <= text.length(); from++) {
            if (stretches.contains(text.substring(from, from + STRETCH))) {
                hidden.set(from, from + STRETCH);
            }
        }
        return masked(text, hidden);
    }

    /** For Java, in which only literals are values. */
    public String inSource(String text) {
        return masked(text, wholeSecretsIn(text, false));
    }

    private BitSet wholeSecretsIn(String text, boolean isValue) {
        BitSet hidden = new BitSet();
        for (String value : values) {
            for (int at = text.indexOf(value); at >= 0; at = text.indexOf(value, at + 1)) {
                boolean isInLiteral = text.substring(0, at)
                                        .chars()
                                        .filter(letter -> letter == '"')
                                        .count()
                                % 2
                        == 1;
                if (isValue || isInLiteral) {
                    hidden.set(at, at + value.length());
                }
            }
        }
        Matcher named = NAMED.matcher(text);
        for (int from = 0; named.find(from); from = named.end(1)) {
            int group = named.group(2) != null ? 2 : 3;
            if ((group == 2 || isValue) && isSecretName(named.group(1))) {
                hidden.set(named.start(group), named.end(group));
            }
        }
        IN_URL.matcher(text).results().forEach(match -> hidden.set(match.end(1) + 1, match.end() - 1));
        BEARER.matcher(text).results().forEach(match -> hidden.set(match.end(1) + 1, match.end()));
        return hidden;
    }

    private static String masked(String text, BitSet hidden) {
        StringBuilder shown = new StringBuilder();
        int next = 0;
        for (int from = hidden.nextSetBit(0); from >= 0; from = hidden.nextSetBit(next)) {
            shown.append(text, next, from).append(MASK);
            next = hidden.nextClearBit(from);
        }
        return shown.append(text, next, text.length()).toString();
    }
}
