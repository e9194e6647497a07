package io.github.junitpry.internal.prompt.draw;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.project.source.MethodBounds;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import java.util.Set;
import java.util.stream.IntStream;

/** The header and source lines that show where a frame stands. */
public final class Listing {
    private static final int WHOLE_METHOD_BELOW = 30;
    private static final int REACH = 5;
    private static final Set<String> CONSTRUCTORS = Set.of("<init>", "new");

    private final Sources sources;
    private final SourceText sourceText;

    public Listing(Sources sources, SourceText sourceText) {
        this.sources = sources;
        this.sourceText = sourceText;
    }

    public Text ofLines(SourceFile file, SourceFile.Lines lines) {
        return sourceText.of(file, lines, 0);
    }

    /** {@code reach} is how many lines to show either side; 0 chooses by the size of the method. */
    public Text of(Location asked, int reach) {
        Location at = asked.line() <= 0 && asked.type().isInterface() ? declarationOf(asked) : asked;
        Text text = new Text()
                .newline()
                .add(Style.HEADING, "From: ")
                .add(sources.nameOf(at) + ":" + Math.max(0, at.line()) + " " + at.label() + ":\n\n");
        SourceFile file = sources.of(at).orElse(null);
        if (asked.line() <= 0 && asked.type().isInterface()) {
            sources.of(at)
                    .filter(found -> at.line() > 0)
                    .ifPresent(found -> text.add(sourceText.of(found, found.around(at.line(), 2), at.line())));
            text.add(
                    Style.NOTE,
                    "A proxy is about to answer this call. ls -l shows its arguments, and up goes to its caller.\n");
        } else if (at.line() <= 0) {
            text.add(Style.NOTE, "This class has no line numbers. Compile it with -g.\n");
        } else if (file == null) {
            text.add(Style.NOTE, "No source was found. Name its folder or jar in junit.pry.sources.\n");
        } else if (at.line() > file.lineCount()) {
            text.add(Style.NOTE, "The source is shorter than the code that runs. Compile it again.\n");
        } else {
            String name = CONSTRUCTORS.contains(at.enclosingName()) ? at.type().getSimpleName() : at.enclosingName();
            SourceFile.Lines lines = MethodBounds.around(file, at.line(), name)
                    .filter(method -> reach == 0 && method.count() < WHOLE_METHOD_BELOW)
                    .orElse(file.around(at.line(), reach == 0 ? REACH : reach));
            text.add(sourceText.of(file, lines, at.line()));
            file.content()
                    .encodingWarning(file.name())
                    .ifPresent(encodingWarning ->
                            text.add(Style.NOTE, encodingWarning).newline());
        }
        return text.newline();
    }

    /** A proxy has no lines, so it stands where its interface declares the method, if it has just one of that name. */
    private Location declarationOf(Location at) {
        SourceFile file = sources.of(at).orElse(null);
        Tokens tokens = file == null ? Tokens.of("") : file.tokens();
        int[] names = IntStream.range(0, tokens.size())
                .filter(index -> tokens.get(index).is(at.methodName())
                        && tokens.get(index + 1).is("("))
                .toArray();
        return file == null || names.length != 1
                ? at
                : new Location(
                        at.type(),
                        at.methodName(),
                        at.descriptor(),
                        at.sourceFile(),
                        file.lineAt(tokens.get(names[0]).start()));
    }
}
