package io.github.junitpry.internal.prompt.draw;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.project.source.MethodBounds;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import java.util.Set;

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
    public Text of(Location at, int reach) {
        Text text = new Text()
                .newline()
                .add(Style.HEADING, "From: ")
                .add(sources.nameOf(at) + ":" + Math.max(0, at.line()) + " " + at.label() + ":\n\n");
        SourceFile file = sources.of(at).orElse(null);
        if (at.line() <= 0 && at.type().isInterface()) {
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
                    .caution(file.name())
                    .ifPresent(caution -> text.add(Style.NOTE, caution).newline());
        }
        return text.newline();
    }
}
