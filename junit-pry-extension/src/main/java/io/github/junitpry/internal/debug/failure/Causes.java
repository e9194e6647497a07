package io.github.junitpry.internal.debug.failure;

import io.github.junitpry.agent.frame.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The exceptions behind a failure: its cause, or the failures that it gathered, as {@code assertAll} and soft assertions do. */
public final class Causes {
    /** A chain of causes may be a cycle. */
    public static final int MAX_DEPTH = 20;

    private Causes() {}

    public static List<Throwable> of(Throwable exception, ThrowLog log) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Throwable> gathered = gatheredBy(exception);
        List<Throwable> causes = Stream.of(
                        Stream.ofNullable(exception.getCause()),
                        gathered.stream(),
                        // What gathers failures suppresses them too, or copies of them.
                        gathered.isEmpty() ? Stream.of(exception.getSuppressed()) : Stream.<Throwable>empty())
                .flatMap(Function.identity())
                .filter(seen::add)
                .toList();
        return causes.isEmpty() ? log.softFailuresQuotedBy(exception) : causes;
    }

    /** By name, because only the test framework's own package may use its types. */
    public static List<Throwable> gatheredBy(Throwable exception) {
        try {
            return exception instanceof AssertionError
                            && exception.getClass().getMethod("getFailures").invoke(exception)
                                    instanceof List<?> failures
                    ? failures.stream()
                            .filter(Throwable.class::isInstance)
                            .map(Throwable.class::cast)
                            .toList()
                    : List.of();
        } catch (ReflectiveOperationException | RuntimeException gathersNothing) {
            return List.of();
        }
    }

    /** Spock reports a comparison that failed by a new error, which has only its condition in common with the one thrown. */
    static boolean isReplacedBy(Throwable thrown, Throwable reported) {
        Object condition = conditionOf(reported);
        return condition != null && thrown.getClass() != reported.getClass() && condition == conditionOf(thrown);
    }

    private static @Nullable Object conditionOf(Throwable error) {
        try {
            return error.getClass().getName().startsWith("org.spockframework.")
                    ? error.getClass().getMethod("getCondition").invoke(error)
                    : null;
        } catch (ReflectiveOperationException hasNone) {
            return null;
        }
    }

    /** The expected and the actual value of an error of opentest4j's; else empty. */
    public static List<@Nullable Object> sidesOf(Throwable failure) {
        try {
            List<@Nullable Object> sides = new ArrayList<>();
            for (String getter : List.of("getExpected", "getActual")) {
                Object side = failure.getClass().getMethod(getter).invoke(failure);
                if (side == null) {
                    return List.of();
                }
                sides.add(
                        side instanceof String
                                ? side
                                : side.getClass().getMethod("getEphemeralValue").invoke(side));
            }
            return sides;
        } catch (ReflectiveOperationException carriesNone) {
            return List.of();
        }
    }

    /** Names {@code cd-cause} if it leads to a line of the project other than the one that is shown. */
    public static Optional<String> hint(Throwable failure, List<Frame> shown, ThrowLog log) {
        List<Throwable> causes = of(failure, log);
        if (causes.size() > 1) {
            return causes.stream().allMatch(cause -> log.originOf(cause).isEmpty())
                    ? Optional.empty()
                    : Optional.of("It holds " + causes.size() + " failures. cd-cause N goes to where one was thrown.");
        }
        Optional<Frame> first = shown.stream().findFirst();
        return Stream.iterate(causes, each -> !each.isEmpty(), each -> of(each.get(0), log))
                .limit(MAX_DEPTH)
                .flatMap(each -> log.framesOf(each.get(0)).stream().limit(1))
                .filter(frame -> !first.equals(Optional.of(frame)))
                .findFirst()
                .map(frame ->
                        "It has a cause in " + frame.location().label() + ". cd-cause goes to where that was thrown.");
    }
}
