package io.github.junitpry.internal.prompt.command;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.source.SourceFile;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A command's flags and its operand. The operand is kept as it was typed, because it is often Java, which a parser of
 * command lines would split and unquote.
 */
public final class Arguments {
    private static final Pattern WORD = Pattern.compile("(?:\"(?:\\\\.|[^\"\\\\])*+\"|'[^']*+'|\\S)++");

    private final CommandSpec spec;
    private final String line;
    private final Map<String, String> flags = new HashMap<>();
    private final String operand;

    public Arguments(CommandSpec spec, String name, String text) {
        this.spec = spec;
        this.line = name + " " + text;
        StringBuilder rest = new StringBuilder(text);
        List<MatchResult> words = spec.operand() == CommandSpec.Operand.RAW
                ? List.of()
                : WORD.matcher(text).results().toList();
        for (int i = 0; i < words.size(); i++) {
            int start = words.get(i).start();
            int last = readFlag(words, i, rest.substring(0, start).isBlank());
            if (last >= 0) {
                rest.replace(
                        start, words.get(last).end(), " ".repeat(words.get(last).end() - start));
                i = last;
            }
        }
        operand = rest.toString().strip();
        if (spec.operand() == CommandSpec.Operand.NONE && !operand.isEmpty()) {
            throw wrong(operand, spec.name() + " takes nothing after it");
        }
    }

    /** Returns the index of the flag's last word, or -1 if the word is no flag. */
    private int readFlag(List<MatchResult> words, int index, boolean beforeOperand) {
        String word = words.get(index).group();
        String name = word.replaceFirst("^(--[\\w-]+)=.*", "$1");
        CommandSpec.Flag flag = spec.flags().stream()
                .filter(each -> each.names().contains(name))
                .findFirst()
                .orElse(null);
        if (flag == null) {
            if (word.matches(spec.operand() == CommandSpec.Operand.JAVA ? "--[a-z]{2,}.*|-[a-zA-Z]" : "--?[a-zA-Z].*")
                    && beforeOperand) {
                List<String> known = spec.flags().stream()
                        .flatMap(each -> each.names().stream())
                        .toList();
                throw wrong(
                        word,
                        spec.name() + " has no flag " + name
                                + (known.isEmpty() ? "" : ". It takes " + String.join(", ", known)));
            }
            return -1;
        }
        String next = index + 1 < words.size() ? words.get(index + 1).group() : "";
        boolean takesNext = name.equals(word)
                && (flag.value().startsWith("[")
                        ? next.matches("\\d+")
                        : !flag.value().isEmpty());
        if (takesNext && next.isEmpty()) {
            throw wrong(word, name + " needs " + flag.value() + " after it");
        }
        flags.put(
                flag.names().get(0),
                unquoted(takesNext ? next : word.substring(Math.min(word.length(), name.length() + 1))));
        return takesNext ? index + 1 : index;
    }

    public static String unquoted(String word) {
        return word.matches("(?s)\".*\"|'.*'") ? word.substring(1, word.length() - 1) : word;
    }

    /** Flags are asked for by their first name. */
    public boolean has(String flag) {
        return flags.containsKey(flag);
    }

    public Optional<String> value(String flag) {
        return Optional.ofNullable(flags.get(flag)).filter(value -> !value.isEmpty());
    }

    public int number(String flag, int fallback) {
        return value(flag).map(this::toNumber).orElse(fallback);
    }

    public Optional<Pattern> pattern(String flag) {
        return value(flag).map(this::toPattern);
    }

    public boolean calledAs(String name) {
        return line.startsWith(name + " ");
    }

    /** The constant that the operand names, which has to be one of the spec's choices. */
    public <E extends Enum<E>> E choice(Class<E> kind) {
        if (!spec.choices().contains(operand.toLowerCase(Locale.ROOT))) {
            throw wrong(operand, "choose one of " + String.join(", ", spec.choices()));
        }
        return Enum.valueOf(kind, operand.toUpperCase(Locale.ROOT));
    }

    public String operand() {
        return operand;
    }

    public String requiredOperand() {
        if (operand.isEmpty()) {
            throw UserException.at(
                    line, line.length(), spec.name() + " needs more: " + spec.usage() + ", as in " + spec.example());
        }
        return operand;
    }

    /** The operand as a number above 0. */
    public int count(int fallback) {
        int count = operand.isEmpty() ? fallback : toNumber(operand);
        if (count == 0 && !operand.isEmpty()) {
            throw wrong(operand, spec.name() + " takes a number above 0");
        }
        return count;
    }

    public int toNumber(String word) {
        if (!word.matches("\\d{1,9}")) {
            throw wrong(word, spec.name() + " takes a whole number here");
        }
        return Integer.parseInt(word);
    }

    public Pattern toPattern(String word) {
        try {
            return Pattern.compile(word);
        } catch (PatternSyntaxException e) {
            throw wrong(word, "this is not a regular expression: " + e.getDescription());
        }
    }

    /** Reads {@code A..B} or {@code A}, among entries from 1 to {@code last}. Negative numbers count from the end. */
    public SourceFile.Lines toRange(String word, int last) {
        Matcher range = Pattern.compile("(-?\\d{1,9})(?:\\.\\.(-?\\d{1,9}))?").matcher(word);
        if (!range.matches()) {
            throw wrong(word, "give a number, or a range such as 3..5");
        }
        IntUnaryOperator fromEnd = number -> number < 0 ? last + 1 + number : number;
        int from = fromEnd.applyAsInt(Integer.parseInt(range.group(1)));
        int to = range.group(2) == null ? from : fromEnd.applyAsInt(Integer.parseInt(range.group(2)));
        if (from < 1 || to > last || from > to) {
            throw wrong(word, "this is not a range within 1.." + last);
        }
        return new SourceFile.Lines(from, to);
    }

    /** An error with a caret under a word of the input. */
    public UserException wrong(String word, String message) {
        return UserException.at(
                line, Math.max(0, line.indexOf(word, line.indexOf(' '))), message + ". See help " + spec.name() + ".");
    }
}
