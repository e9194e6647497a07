package io.github.junitpry.internal.jupiter;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.source.MethodLines;
import java.lang.reflect.Method;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** One entry of {@code junit.pry.tests}: {@code CartTest}, {@code CartTest#total} or {@code CartTest.java:17}. */
public final class TestPattern {
    private static final Pattern FORM =
            Pattern.compile("(?:.*[/\\\\])?(.*?)(?:\\.(?:java|kt))?(?:#(.*?)(?:\\(.*\\))?|:(\\d{1,9}))?");

    private final String text;
    private final Pattern className;
    private final Pattern methodName;
    private final String outermost;
    private final int line;

    public TestPattern(String text) {
        Matcher parts = FORM.matcher(text);
        boolean isWellFormed = parts.matches();
        String type = isWellFormed ? parts.group(1) : text;
        this.text = text;
        this.outermost = wildcard(type.replace('$', '.').replaceFirst("((?:^|\\.)\\p{Lu}[^.]*)\\..*", "$1"));
        this.className = Pattern.compile(
                "(.*\\.)?" + wildcard(type.isEmpty() ? "*" : type.replace('$', '.')) + "(\\.\\p{Lu}.*)?");
        this.methodName = Pattern.compile(wildcard(isWellFormed ? requireNonNullElse(parts.group(2), "*") : "*"));
        this.line = isWellFormed && parts.group(3) != null ? Integer.parseInt(parts.group(3)) : 0;
    }

    private static String wildcard(String text) {
        return Pattern.quote(text).replace("*", "\\E.*\\Q");
    }

    /** 0 unless it names a line. */
    public int line() {
        return line;
    }

    public boolean matches(MethodSource test) {
        if (!methodName.matcher(test.getMethodName()).matches()) {
            return false;
        }
        return line == 0 ? matchesClass(test.getClassName()) : matchesLine(test.getJavaMethod());
    }

    /** Whether a top-level class is the one named, or holds it. */
    public boolean isIn(String topLevelName) {
        return (topLevelName + "$").replace('$', '.').matches("(.*\\.)?" + outermost + "\\.");
    }

    private boolean matchesClass(String binaryName) {
        return className.matcher(binaryName.replace('$', '.')).matches();
    }

    private boolean matchesLine(Method method) {
        return matchesClass(method.getDeclaringClass().getName())
                && MethodLines.of(method).filter(lines -> lines.contains(line)).isPresent();
    }

    @Override
    public String toString() {
        return text;
    }
}
