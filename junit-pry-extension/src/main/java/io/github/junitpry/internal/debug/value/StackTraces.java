package io.github.junitpry.internal.debug.value;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.java.context.GeneratedNames;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Formats exceptions as text. */
public final class StackTraces {
    private static final int MAX_LENGTH = 10_000;

    private StackTraces() {}

    /** The class and message. An exception's own methods may throw too. */
    public static String headline(Throwable exception) {
        String text;
        try {
            text = exception.toString();
        } catch (RuntimeException e) {
            text = exception.getClass().getName();
        }
        text = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "... (cut short)" : text;
        return text.contains("$$") || text.contains("\u02CD") ? GeneratedNames.hide(text) : text;
    }

    /** The frames from the throw up to the prompt or the test framework. */
    public static List<StackTraceElement> frames(Throwable exception) {
        return Stream.of(exception.getStackTrace())
                .takeWhile(
                        frame -> !frame.getClassName()
                                .matches(
                                        "io\\.github\\.junitpry\\.internal\\.(prompt|debug|java\\.link\\.(Program|ScopeLinks$)).*|org\\.junit\\.platform\\..*"))
                .filter(frame -> !frame.getClassName()
                                .matches(
                                        "io\\.github\\.junitpry\\..*|(jdk\\.internal|java\\.lang)\\.(reflect|invoke)\\..*")
                        && !frame.getClassName().contains("$$"))
                .toList();
    }

    /** Makes an exception that an input created look as if the stopped line had. Any other keeps its trace. */
    public static void moveToStop(Throwable exception, List<Frame> stop) {
        if (Stream.of(exception.getStackTrace())
                .anyMatch(frame ->
                        frame.getClassName().matches("io\\.github\\.junitpry\\.internal\\.(prompt|debug)\\..*"))) {
            Stream<StackTraceElement> stopped =
                    IntStream.range(0, stop.size()).mapToObj(i -> new FrameView(stop, i).location());
            exception.setStackTrace(
                    Stream.concat(frames(exception).stream(), stopped).toArray(StackTraceElement[]::new));
        }
    }
}
