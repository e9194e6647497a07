package io.github.junitpry.internal.debug.breakpoint;

import io.github.junitpry.internal.base.text.UserException;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A breakpoint's hit condition, in an editor's syntax: {@code 5}, {@code >= 5} or {@code % 2}. */
public final class HitFilter {
    private static final Pattern FORM = Pattern.compile("(==?|[<>]=?|%|)\\s*([1-9]\\d{0,8}|(?<!%\\s?)0)");

    private HitFilter() {}

    public static IntPredicate parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new UserException(text + " is not a hit count. Give one such as 5, >= 5 or % 2.");
        }
        int number = Integer.parseInt(form.group(2));
        return switch (form.group(1)) {
            case ">" -> hits -> hits > number;
            case ">=" -> hits -> hits >= number;
            case "<" -> hits -> hits < number;
            case "<=" -> hits -> hits <= number;
            case "%" -> hits -> hits % Math.max(1, number) == 0;
            default -> hits -> hits == number;
        };
    }
}
