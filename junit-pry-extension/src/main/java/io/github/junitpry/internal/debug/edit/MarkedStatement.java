package io.github.junitpry.internal.debug.edit;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.javac.Javac;
import io.github.junitpry.internal.project.source.SourceFile;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The statement that a frame's line belongs to.
 *
 * @param start its offset; at a method's last brace, that of the brace
 * @param needsBraces whether it is the whole body of an {@code if}, a loop or an arm
 * @param isLoopHead whether each turn of a loop comes back to its very start
 * @param repeated what the outermost loop or lambda around it can change; null if there is none
 * @param wordsBefore the words of its method up to it
 */
public record MarkedStatement(
        int start,
        int end,
        SourceFile.Lines lines,
        boolean needsBraces,
        boolean isLoopHead,
        CodeEffects effects,
        @Nullable CodeEffects repeated,
        Set<String> parameters,
        Set<String> wordsBefore) {

    /** Throws a {@link UserException} if no statement can go there. {@code line} is where the frame's line is in the text. */
    public static MarkedStatement find(String text, int line, Location at, Javac javac) {
        return javac.compileFile(text, compilation -> new StatementFinder(compilation, text, line, at).find())
                .orElseThrow(() -> new UserException("no statement can go just before what line " + line
                        + " is about to run: it is in the middle of another, or in a lambda or arm that has no block."
                        + " Go to the start of a statement with next or up."));
    }
}
