package io.github.junitpry.internal.session;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.eval.GeneratedNames;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import io.github.junitpry.internal.value.ValuePrinter;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Exceptions in words. */
public final class Traces {
    private static final int MAX_CAUSES = 20;

    private Traces() {}

    /** The class and message. An exception's own methods may throw too. */
    public static String headline(Throwable exception) {
        String text;
        try {
            text = exception.toString();
        } catch (RuntimeException e) {
            text = exception.getClass().getName();
        }
        text = text.length() > ValuePrinter.FULL ? text.substring(0, ValuePrinter.FULL) + "... (cut short)" : text;
        return text.contains("$$") || text.contains("\u02CD") ? GeneratedNames.hide(text) : text;
    }

    /** The frames from the throw up to the prompt or the test framework. */
    public static List<StackTraceElement> frames(Throwable exception) {
        return Stream.of(exception.getStackTrace())
                .takeWhile(
                        frame -> !frame.getClassName()
                                .matches(
                                        "io\\.github\\.junitpry\\.internal\\.(session|eval\\.(Program|ScopeLinks$)).*|org\\.junit\\.platform\\..*"))
                .filter(frame -> !frame.getClassName()
                                .matches(
                                        "io\\.github\\.junitpry\\..*|(jdk\\.internal|java\\.lang)\\.(reflect|invoke)\\..*")
                        && !frame.getClassName().contains("$$"))
                .toList();
    }

    /** Makes an exception that an input created look as if the stopped line had. Any other keeps its trace. */
    public static void moveToStop(Throwable exception, List<Frame> stop) {
        if (Stream.of(exception.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(Repl.class.getName()))) {
            Stream<StackTraceElement> stopped =
                    IntStream.range(0, stop.size()).mapToObj(i -> new FrameView(stop, i).location());
            exception.setStackTrace(
                    Stream.concat(frames(exception).stream(), stopped).toArray(StackTraceElement[]::new));
        }
    }

    public static Text of(Throwable exception, int framesEach) {
        Text text = new Text();
        Throwable each = exception;
        for (int depth = 0; each != null && depth < MAX_CAUSES; depth++, each = each.getCause()) {
            text.add(depth == 0 ? "" : "Caused by: ")
                    .add(Style.ERROR, headline(each))
                    .newline();
            List<StackTraceElement> frames = frames(each);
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
