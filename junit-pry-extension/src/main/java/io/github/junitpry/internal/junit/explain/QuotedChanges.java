package io.github.junitpry.internal.junit.explain;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.explain.ChangedLines;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the changed lines that a failure's messages quote, such as a query. No frame is on such a line. */
record QuotedChanges(ChangedLines changes, Sources sources, ClassLoader loader) {
    private static final int MOST_FILES = 200;
    private static final int MOST_ROWS = 3;

    /** A shorter text or name could be in a message by chance. */
    private static final int SHORTEST = 8;

    List<Explanation.Row> in(FailureSignature failure, String testClass) {
        // Git is asked about the repositories of the sources that it has been shown.
        ClassFinder.load(testClass, loader).flatMap(sources::of).ifPresent(changes::in);
        return changes.files().stream()
                .filter(path -> path.toString().endsWith(".java"))
                .limit(MOST_FILES)
                .flatMap(path -> rowsIn(path, failure).stream())
                .limit(MOST_ROWS)
                .toList();
    }

    private List<Explanation.Row> rowsIn(Path path, FailureSignature failure) {
        SourceFile file;
        try {
            file = Sources.read(path);
        } catch (IOException | UserException deletedOrTooLarge) {
            return List.of();
        }
        BitSet changed = changes.in(file).changed();
        List<Integer> lines = file.tokens().stream()
                .filter(token -> changed.get(file.lineAt(token.start())) && isQuoted(token, failure))
                .map(token -> file.lineAt(token.start()))
                .distinct()
                .toList();
        Optional<Class<?>> type = lines.isEmpty() ? Optional.empty() : ClassFinder.load(classNameOf(file), loader);
        return type.stream()
                .flatMap(each -> lines.stream().map(line -> rowOf(each, file, line)))
                .toList();
    }

    /** A string, or the name of a method or a variable. Frameworks' messages are full of the names of types. */
    private static boolean isQuoted(Token token, FailureSignature failure) {
        boolean isMember = token.isName()
                && Character.isLowerCase(token.text().charAt(0))
                && token.text().matches(".*\\p{Lu}.*");
        String text = token.kind() == Token.Kind.LITERAL
                ? token.text().replaceAll("^\"+|\"+$", "").strip()
                : isMember ? token.text() : "";
        return text.length() >= SHORTEST
                && failure.chain().stream().anyMatch(each -> each.message().contains(text));
    }

    private static String classNameOf(SourceFile file) {
        String inPackage = file.tokens().get(0).is("package")
                ? file.tokens().stream()
                        .skip(1)
                        .map(Token::text)
                        .takeWhile(text -> !text.equals(";"))
                        .collect(Collectors.joining("", "", "."))
                : "";
        return inPackage + String.valueOf(file.path().getFileName()).replace(".java", "");
    }

    private static Explanation.Row rowOf(Class<?> type, SourceFile file, int line) {
        Location at = new Location(type, "", "", String.valueOf(file.path().getFileName()), line);
        return new Explanation.Row(
                new SourceLine(
                        SourceLine.Origin.PROJECT,
                        0,
                        at,
                        file.name(),
                        file.line(line).strip(),
                        null,
                        true),
                Explanation.Role.DECLARES,
                List.of(),
                null,
                0);
    }
}
