package io.github.junitpry.internal.debug.difference;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.project.source.Members;
import java.lang.annotation.Annotation;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An exception that JUnit 4 or TestNG was told to expect, and that did not come. The engine fails such a test after its
 * method has returned, so no line of the project throws.
 *
 * @param end the return from the test's method
 */
public record DeclaredThrow(Operation end, Failure failure) {
    private static final Pattern MESSAGE = Pattern.compile(
            "(?:Expected exception: |Expected test to throw \\(?an instance of |should have thrown an exception of (?:type|any of types) \\[?class )([\\w.$]+)");

    public static boolean isAbout(Throwable failure) {
        return MESSAGE.matcher(String.valueOf(failure.getMessage())).find();
    }

    /** Null unless that is the failure, and the test's method is in the recording. */
    public static @Nullable DeclaredThrow of(Throwable failure, Searches searches) {
        Matcher expected = MESSAGE.matcher(String.valueOf(failure.getMessage()));
        Operation end = expected.find() ? endOfTest(searches) : null;
        if (end == null) {
            return null;
        }
        Class<?> type = searches.statements()
                .classes()
                .classNamed(
                        expected.group(1).replace('.', '/'), searches.timeline().methodOf(end.call()));
        return type == null
                ? null
                : new DeclaredThrow(
                        end,
                        new MissingThrows(searches).expecting(type, end.call().start(), end.start(), end));
    }

    /** Fixtures have run since. */
    private static @Nullable Operation endOfTest(Searches searches) {
        LogReader log = searches.log();
        LogEntry entered = log.last(log.start(), log.end(), EntryKind.ENTER.mask(), null, null);
        while (entered != null) {
            Call outermost = Stream.iterate(entered.call(), Objects::nonNull, Call::parent)
                    .reduce(entered.call(), (inner, outer) -> outer);
            Operation end = searches.statements().exitOf(outermost);
            if (end != null && isTest(searches.statements().locationOf(end))) {
                return end;
            }
            entered = log.last(log.start(), outermost.start(), EntryKind.ENTER.mask(), null, null);
        }
        return null;
    }

    private static boolean isTest(Location at) {
        return Members.declared(at.type())
                .filter(method -> method.getName().equals(at.methodName()))
                .flatMap(method -> Stream.of(method.getAnnotations()))
                .map(Annotation::annotationType)
                .anyMatch(type -> type.getSimpleName().equals("Test"));
    }
}
