package io.github.junitpry.internal.prompt.draw;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.failure.Causes;
import io.github.junitpry.internal.debug.value.StackTraces;
import java.util.List;

/** Draws an exception, its causes and their frames. */
public final class ExceptionText {
    private ExceptionText() {}

    public static Text headline(Throwable exception) {
        return Text.of(Style.ERROR, StackTraces.headline(exception));
    }

    public static Text of(Throwable exception, int framesEach) {
        Text text = new Text();
        Throwable each = exception;
        for (int depth = 0; each != null && depth < Causes.MAX_DEPTH; depth++, each = each.getCause()) {
            text.add(depth == 0 ? "" : "Caused by: ").add(headline(each)).newline();
            List<StackTraceElement> frames = StackTraces.frames(each);
            frames.stream()
                    .limit(framesEach)
                    .forEach(frame -> text.add("    at " + frame).newline());
            if (frames.size() > framesEach) {
                text.add(Style.NOTE, "    ... " + (frames.size() - framesEach) + " more; wtf? -v shows all")
                        .newline();
            }
        }
        return text;
    }
}
