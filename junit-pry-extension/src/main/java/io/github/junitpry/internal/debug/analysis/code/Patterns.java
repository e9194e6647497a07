package io.github.junitpry.internal.debug.analysis.code;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Compiles each of the source's regular expressions once, at its first use, so that a first answer pays only for those it needs. */
public final class Patterns {
    private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

    private Patterns() {}

    /** {@code regex} has to be a constant, because it is kept for good. */
    public static Pattern of(String regex) {
        return COMPILED.computeIfAbsent(regex, Pattern::compile);
    }

    public static boolean matches(String text, String regex) {
        return of(regex).matcher(text).matches();
    }
}
