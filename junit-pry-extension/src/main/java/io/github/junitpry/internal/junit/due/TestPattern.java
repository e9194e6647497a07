package io.github.junitpry.internal.junit.due;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.project.source.MethodLines;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** One entry of {@code junit.pry.tests}: {@code CartTest}, {@code CartTest#total} or {@code CartTest.java:17}. */
public final class TestPattern {
    private static final Pattern FORM =
            Pattern.compile("(?:.*[/\\\\])?(.*?)(?:\\.(?:java|kt))?(?:#(.*?)(?:\\(.*\\))?|:(\\d{1,9}))?");

    /** As Surefire and Gradle print a test: {@code shop.CartTest.total(int)[1]}, {@code CartTest.total:17}, {@code CartTest > total()}. */
    private static final Pattern AS_REPORTED = Pattern.compile(
            "^((?:[\\w$]+\\.)*\\p{Lu}[\\w$]*)(?:\\.(?!(?:java|kt)(?::|$))| > )([\\p{Ll}_][\\w$]*)(?:[(\\[:].*)?$");

    private static final Pattern BEGINS_WITH_CLASS =
            Pattern.compile("(\\S*[./\\\\])?[\\p{Lu}*][^\\s#]*(#.*| > .*|\\(.*)?|#.*");

    private final String text;
    private final Pattern className;
    private final Pattern methodName;
    private final String outermost;
    private final Pattern fileStem;
    private final String withinClass;
    private final int line;

    public TestPattern(String text) {
        Matcher parts = FORM.matcher(AS_REPORTED.matcher(text.replace("`", "")).replaceFirst("$1#$2"));
        boolean isWellFormed = parts.matches();
        String type = isWellFormed ? parts.group(1) : text;
        this.text = text;
        String topLevel = type.replace('$', '.').replaceFirst("((?:^|\\.)\\p{Lu}[^.]*)\\..*", "$1");
        this.outermost = wildcard(topLevel);
        this.fileStem = Pattern.compile(wildcard(topLevel.substring(topLevel.lastIndexOf('.') + 1)));
        this.withinClass = type.substring(topLevel.length())
                + (!isWellFormed
                        ? ""
                        : parts.group(2) != null
                                ? "#" + parts.group(2)
                                : parts.group(3) != null ? ":" + parts.group(3) : "");
        this.className = Pattern.compile(
                "(.*\\.)?" + wildcard(type.isEmpty() ? "*" : type.replace('$', '.')) + "(\\.\\p{Lu}.*)?");
        this.methodName = Pattern.compile(wildcard(isWellFormed ? requireNonNullElse(parts.group(2), "*") : "*"));
        this.line = isWellFormed && parts.group(3) != null ? Integer.parseInt(parts.group(3)) : 0;
    }

    /** Splits a list at its commas. Kotlin's names have commas too: after one, only what begins as a class does ends the name. */
    public static List<TestPattern> allIn(String list) {
        List<String> entries = new ArrayList<>();
        for (String piece : list.split(",", -1)) {
            String last = entries.isEmpty() ? "" : entries.get(entries.size() - 1);
            boolean isOpen = last.lastIndexOf('(') > last.lastIndexOf(')')
                    || last.chars().filter(letter -> letter == '`').count() % 2 == 1;
            if (isOpen
                    || (last.contains("#")
                            && !piece.isBlank()
                            && !BEGINS_WITH_CLASS.matcher(piece.strip()).matches())) {
                entries.set(entries.size() - 1, last + "," + piece);
            } else {
                entries.add(piece);
            }
        }
        return entries.stream()
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .map(TestPattern::new)
                .toList();
    }

    /** As one entry of a list, whatever its name holds. */
    public static String asEntry(String text) {
        return text.contains(",") && !text.contains("`") ? text.replaceFirst("#(.*)", "#`$1`") : text;
    }

    private static String wildcard(String text) {
        return Pattern.quote(text).replace("*", "\\E.*\\Q");
    }

    /** 0 unless it names a line. */
    public int line() {
        return line;
    }

    public boolean matches(MethodSource test) {
        if (!methodName.matcher(test.getMethodName()).matches()
                && !methodName
                        .matcher(test.getMethodName().replaceFirst("\\$\\w+$", ""))
                        .matches()) {
            return false;
        }
        return line == 0
                ? matchesClass(test.getClassName()) || isInheritedFromTheClass(test)
                : matchesLine(test.getJavaMethod());
    }

    /** An abstract class or an interface has no tests but those that others inherit. */
    private boolean isInheritedFromTheClass(MethodSource test) {
        try {
            Class<?> owner = test.getJavaMethod().getDeclaringClass();
            return Modifier.isAbstract(owner.getModifiers()) && matchesClass(owner.getName());
        } catch (RuntimeException notAJavaMethod) {
            return false;
        }
    }

    /** Whether a file of this name, less its extension, may hold the class. */
    public boolean mayBeInFile(String stem) {
        return fileStem.matcher(stem).matches();
    }

    /** What follows the top-level class: nested classes, and a method or line. */
    public String withinClass() {
        return withinClass;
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
