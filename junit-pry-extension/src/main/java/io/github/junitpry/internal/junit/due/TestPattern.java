package io.github.junitpry.internal.junit.due;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.junit.engine.TestName;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.project.source.MethodLines;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One entry of {@code junit.pry.tests}: {@code CartTest}, {@code CartTest#total} or {@code CartTest.java:17}. */
public final class TestPattern {
    private static final Pattern FORM =
            Pattern.compile("(?:[^#]*[/\\\\])?(.*?)(?:\\.(?:java|kt|groovy))?(?:#(.*?)(?:\\(.*\\))?|:(\\d{1,9}))?");

    /** As Surefire and Gradle print a test: {@code shop.CartTest.total(int)[1]}, {@code CartTest.total:17}, {@code CartTest > total()}. */
    private static final Pattern AS_REPORTED = Pattern.compile(
            "^((?:[\\w$]+\\.)*\\p{Lu}[\\w$]*)(?:\\.(?!(?:java|kt|groovy|feature)(?::|$))| > )([\\p{Ll}_][\\w$]*)(?:[(\\[:].*)?$");

    private static final Pattern BEGINS_WITH_CLASS =
            Pattern.compile("(\\S*[./\\\\])?[\\p{Lu}*][^\\s#]*(#.*| > .*|\\(.*)?|#.*|\\S+\\.feature\\b.*");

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

    /** Whether it names a test, a template or a factory. */
    public boolean matches(TestNode test) {
        TestName name = test.name();
        Method method = test.engine().methodOf(test);
        if (line > 0) {
            return method != null ? matchesLine(method) : matchesClass(name.container()) && mayHaveTheLine(test);
        }
        return (matchesName(name.member()) || matchesName(test.displayName()))
                && (matchesClass(name.container()) || (method != null && isInheritedFromTheClass(method)));
    }

    /** Whether it may name tests of a container whose engine finds them only as it runs. */
    public boolean mayMatchWithin(TestNode container) {
        return container.engine().findsTestsLate()
                && matchesClass(container.name().container());
    }

    /** Kotlin adds its module to the name of an internal function. */
    private boolean matchesName(String name) {
        return methodName.matcher(name).matches()
                || methodName.matcher(name.replaceFirst("\\$\\w+$", "")).matches();
    }

    /** A scenario has its own line and its outline's. The lines of a test that is a lambda are not known. */
    private boolean mayHaveTheLine(TestNode test) {
        return test.name().line() == 0
                || test.outwards().stream().anyMatch(each -> each.name().line() == line);
    }

    /** An abstract class or an interface has no tests but those that others inherit. */
    private boolean isInheritedFromTheClass(Method test) {
        Class<?> owner = test.getDeclaringClass();
        return Modifier.isAbstract(owner.getModifiers()) && matchesClass(owner.getName());
    }

    /** Whether a source file of this name, less its extension, may hold the class. */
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
