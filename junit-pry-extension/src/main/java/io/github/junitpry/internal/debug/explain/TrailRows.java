package io.github.junitpry.internal.debug.explain;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.graph.Trail;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.stop.GeneratedMethods;
import io.github.junitpry.internal.project.source.Sources;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the lines of a trail that are shown. */
final class TrailRows {
    /** All that a trail did during one moment. */
    record Step(Node node, Edge.Kind reachedBy, @Nullable Operation assumedAt) {}

    private TrailRows() {}

    /** One for each line that it passed, without those that the compiler generated or that only say a constant's name. */
    static List<Step> of(Trail trail, Statements statements, SourceLines lines) {
        List<Step> steps = new ArrayList<>();
        GeneratedMethods generated = new GeneratedMethods(lines.sources());
        Map<Probe, Boolean> isHidden = new HashMap<>();
        for (Trail.Link link : trail.links()) {
            Operation operation = link.node().operation();
            Probe probe = statements.probeOf(operation);
            if (operation.value() instanceof Enum<?>
                    && operation.code().method().name.equals("<clinit>")
                    && (operation.code().owner() + ";")
                            .equals(operation
                                    .value()
                                    .getClass()
                                    .descriptorString()
                                    .substring(1)
                                    .replaceFirst("\\$\\d+;", ";"))) {
                break;
            }
            if (isHidden.computeIfAbsent(probe, key -> isGenerated(probe, statements, generated))) {
                continue;
            }
            Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
            Operation before = last == null ? null : last.node().operation();
            if (last != null && before != null && isOneLine(before, operation, statements)) {
                steps.set(
                        steps.size() - 1,
                        new Step(
                                link.node(),
                                last.reachedBy(),
                                last.assumedAt() != null ? last.assumedAt() : link.assumedAt()));
            } else {
                steps.add(new Step(link.node(), link.reachedBy(), link.assumedAt()));
            }
        }
        return steps;
    }

    static boolean isGenerated(Probe probe, Statements statements, GeneratedMethods generated) {
        Location at = statements.timeline().locationOf(probe);
        return (probe.line() < 0 && at.isKotlin())
                || generated.has(probe, at)
                || (at.type().isRecord()
                        && probe.method().probes().stream()
                                .allMatch(each -> each.line() < 0 || each.line() == at.line())
                        && isRecordHeader(at, generated.sources()));
    }

    /** The indexes of at most so many steps: the two ends, those that {@code worth} puts highest, and each line once. */
    static NavigableSet<Integer> chosen(
            List<Step> steps, int room, Function<Step, ?> lineOf, ToDoubleFunction<Step> worth) {
        NavigableSet<Integer> chosen = new TreeSet<>();
        if (steps.size() <= room) {
            IntStream.range(0, steps.size()).forEach(chosen::add);
            return chosen;
        }
        Set<Object> lines = new HashSet<>();
        Stream.concat(
                        Stream.of(steps.size() - 1, 0),
                        IntStream.range(1, steps.size() - 1)
                                .boxed()
                                .sorted(Comparator.comparingDouble(index -> -worth.applyAsDouble(steps.get(index))
                                        - (steps.get(index).assumedAt() != null ? 1 : 0))))
                .filter(index -> lines.add(lineOf.apply(steps.get(index))))
                .limit(room)
                .forEach(chosen::add);
        return chosen;
    }

    private static boolean isRecordHeader(Location at, Sources sources) {
        return sources.of(at)
                .filter(file ->
                        Patterns.matches(file.line(at.line()), ".*\\brecord\\s+\\w+[^{]*(\\{\\s*}?)?\\s*(//.*)?"))
                .isPresent();
    }

    /** A lambda on its caller's line adds nothing, but each turn of a loop and each level of a recursion does. */
    private static boolean isOneLine(Operation one, Operation other, Statements statements) {
        return statements.locationOf(one).line() == statements.locationOf(other).line()
                && (one.statement() == other.statement()
                        || (one.code() != other.code()
                                && one.code().owner().equals(other.code().owner())));
    }
}
