package io.github.junitpry.internal.debug.explain;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.graph.DependenceGraph;
import io.github.junitpry.internal.debug.analysis.graph.DroppedResults;
import io.github.junitpry.internal.debug.analysis.graph.Slice;
import io.github.junitpry.internal.debug.analysis.library.JdkFamilies;
import io.github.junitpry.internal.debug.analysis.replay.ExpressionText;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.project.source.ClassPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Scores the lines of a slice: by their distance along the graph, by what they do, by git and by what passing tests ran. */
final class Ranking {
    private static final double CHANGED = 20;
    private static final double NO_PASSING_TEST = 2;
    private static final double IN_TEST = -4;
    private static final int GETTER_SIZE = 3;
    private static final double ROUTINE = 1.2;
    private static final double ASIDE = 3;

    /** For each factor of e by which a line ran more often: one that ran many times has mostly done right. */
    private static final double OFTEN_RUN = 0.4;

    /** The score of a line that ran in a method of the slice, but is not in it. */
    private static final double BESIDE_SLICE = -12;

    private final DependenceGraph graph;
    private final Timeline timeline;
    private final SourceLines lines;
    private final Map<String, Candidate> byLine = new LinkedHashMap<>();
    private final Map<Probe, Candidate> byProbe = new HashMap<>();
    private final Set<String> testClasses = new HashSet<>();
    private final Map<Class<?>, Boolean> isTestByClass = new HashMap<>();

    Ranking(DependenceGraph graph, SourceLines lines) {
        this.graph = graph;
        this.timeline = graph.searches().timeline();
        this.lines = lines;
    }

    Candidate lineOf(Operation operation) {
        Statements statements = graph.searches().statements();
        Probe probe = statements.probeOf(operation);
        return operation.kind() == Operation.Kind.CATCH
                ? lineAt(statements.locationOf(operation), probe, operation.moment())
                : lineOf(probe, operation.moment());
    }

    private Candidate lineOf(Probe probe, LogEntry moment) {
        return byProbe.computeIfAbsent(probe, key -> lineAt(timeline.locationOf(probe), probe, moment));
    }

    private Candidate lineAt(Location at, Probe probe, LogEntry moment) {
        return byLine.computeIfAbsent(
                at.type().getPackageName() + "/" + at.sourceFile() + ":" + at.line(),
                line -> new Candidate(at, probe, moment));
    }

    /** Best first. {@code failed} is where the walk began, and {@code until} the position after which nothing counts. */
    List<Candidate> rank(Slice slice, @Nullable Call failed, long until, Optional<Predicate<Probe>> ranInPassingTest) {
        Stream.iterate(failed, Objects::nonNull, Call::parent)
                .reduce((inner, outer) -> outer)
                .ifPresent(test -> testClasses.add(
                        outermostName(timeline.methodOf(test).info().className())));
        slice.visits().forEach(this::weigh);
        Set<ProbedMethod> methods = new HashSet<>();
        byLine.values().forEach(line -> methods.add(line.probe.method()));
        addExecutedLines(until);
        List<Candidate> ranked = new ArrayList<>();
        for (Candidate line : byLine.values()) {
            line.isInTest = isTestByClass.computeIfAbsent(line.at.type(), this::isTest);
            if (line.at.line() > 0) {
                ranked.add(line);
                line.score = line.visit != null
                        ? line.score - OFTEN_RUN * Math.log(Math.max(1, line.executions))
                        : methods.contains(line.probe.method()) ? BESIDE_SLICE : 2 * BESIDE_SLICE;
            }
        }
        List<Candidate> written = new WrittenValues(graph.searches(), lines).behind(slice, this::lineOf);
        ranked.addAll(new ChangeFacts(lines).addTo(ranked, written));
        ranked.addAll(written);
        for (Candidate line : ranked) {
            if (ranInPassingTest.isPresent()
                    && !line.isInTest
                    && line.declaration == null
                    && !ranInPassingTest.get().test(line.probe)) {
                line.facts.add(Explanation.Fact.NO_PASSING_TEST);
                line.score += NO_PASSING_TEST;
            }
            line.score += (line.isChanged() && !line.isInTest ? CHANGED : 0) + (line.isInTest ? IN_TEST : 0);
        }
        ranked.removeIf(line -> line.visit == null && !line.isLinkedStrongly && (!line.isChanged() || line.isInTest));
        ranked.sort(Comparator.comparingDouble(line -> -line.score));
        return ranked;
    }

    private void addExecutedLines(long until) {
        int[] counts = new int[timeline.probes().size()];
        IntPredicate isNew = probe -> probe < counts.length && counts[probe]++ == 0;
        for (LogEntry moment = timeline.log().lastMoment(0, until, null, isNew);
                moment != null;
                moment = timeline.log().lastMoment(0, moment.position(), null, isNew)) {
            lineOf(timeline.probe(moment.key()), moment);
        }
        byProbe.forEach((probe, line) ->
                line.executions = Math.max(line.executions, probe.id() < counts.length ? counts[probe.id()] : 0));
    }

    private void weigh(Slice.Visit visit) {
        Candidate line = lineOf(visit.node().operation());
        Explanation.Role role = roleOf(visit);
        double score = scoreOf(role, visit.distance())
                - (isRoutine(visit.node().operation()) ? ROUTINE : 0)
                - (visit.isAside() ? ASIDE : 0);
        line.isLinkedStrongly |= !visit.isWeak();
        line.isLinkedDirectly |= !visit.isAside();
        // What a condition computes is a part of its decision.
        boolean isOfSameCondition = line.visit != null
                && (line.role == Explanation.Role.DECIDES || line.role == Explanation.Role.SKIPS)
                && line.moment.position() == visit.node().operation().moment().position();
        if (score > line.score && !isOfSameCondition) {
            line.score = score;
            line.role = role;
            line.visit = visit;
            line.moment = visit.node().operation().moment();
        }
    }

    /** Checks for null, loops' counters, a returned flag and the work of class initializers are everywhere, and seldom wrong. */
    private boolean isRoutine(Operation operation) {
        int opcode = operation.instruction().getOpcode();
        if (operation.kind() == Operation.Kind.BRANCH) {
            return opcode == Opcodes.IFNULL
                    || opcode == Opcodes.IFNONNULL
                    || operation.code().control().isLoopCondition(operation.number())
                    || isInInitializer(operation.call());
        }
        Operation user = operation.kind() == Operation.Kind.LITERAL
                ? operation.statement().consumerOf(operation)
                : null;
        return opcode == Opcodes.ARRAYLENGTH
                || (user != null
                        && (operation.value() == null
                                || (user.descriptor().equals("Z") && user.kind() == Operation.Kind.RETURN)
                                || ExpressionText.isUnnamed(user)));
    }

    private boolean isInInitializer(Call call) {
        return Stream.iterate(call, Objects::nonNull, Call::parent).limit(50).anyMatch(timeline::isInitializer);
    }

    static double scoreOf(Explanation.Role role, double distance) {
        return -3 * Math.log1p(distance)
                + switch (role) {
                    case COMPUTES, DROPS -> 0;
                    case DECIDES, SKIPS, THROWS -> -0.2;
                    case SETS, PICKS, OMITS, REMOVES -> -0.8;
                    case CALLS -> -2;
                    case COPIES, DECLARES, RAN -> -2.5;
                };
    }

    Explanation.Role roleOf(Slice.Visit visit) {
        Operation operation = visit.node().operation();
        if (visit.node().part() == Part.Whole.RAN) {
            if (JdkFamilies.isJdk(operation)
                    && JdkFamilies.removes(operation.methodName())
                    && operation.statement().consumerOf(operation) == null) {
                return Explanation.Role.REMOVES;
            }
            if (visit.reachedBy() == Edge.Kind.ABSENCE && !visit.isVia()) {
                return visit.isStart() ? Explanation.Role.OMITS : Explanation.Role.SKIPS;
            }
            return visit.isVia()
                    ? visit.reachedBy() == Edge.Kind.COPY ? Explanation.Role.COPIES : Explanation.Role.SETS
                    : Explanation.Role.CALLS;
        }
        if (operation.kind() == Operation.Kind.BRANCH) {
            return visit.reachedBy() == Edge.Kind.ABSENCE ? Explanation.Role.SKIPS : Explanation.Role.DECIDES;
        }
        if (operation.thrown() != null) {
            return graph.searches().statements().firstThrowOf(requireNonNull(operation.thrown())) == operation
                    ? Explanation.Role.THROWS
                    : Explanation.Role.CALLS;
        }
        if (DroppedResults.isDropped(operation.instruction())) {
            return Explanation.Role.DROPS;
        }
        if (visit.reachedBy() == Edge.Kind.ABSENCE && visit.isStart() && operation.kind() != Operation.Kind.CATCH) {
            return Explanation.Role.OMITS;
        }
        List<Edge> edges = graph.edgesOf(visit.node()).list();
        boolean isCopy = !edges.isEmpty() && edges.get(0).kind() == Edge.Kind.COPY;
        return switch (operation.kind()) {
            case LITERAL -> Explanation.Role.SETS;
            case COMPUTE -> Explanation.Role.COMPUTES;
            case CONCAT -> isCopy ? Explanation.Role.COPIES : Explanation.Role.COMPUTES;
            case CATCH -> Explanation.Role.SKIPS;
            case CALL -> {
                if (picksAField(operation)) {
                    yield Explanation.Role.PICKS;
                }
                if (!graph.searches().callees().isLibraryCall(operation)
                        || (operation.isConstructor() && operation.arguments().isEmpty())) {
                    yield Explanation.Role.COPIES;
                }
                yield !isCopy
                        ? Explanation.Role.COMPUTES
                        : operation.arguments().isEmpty() ? Explanation.Role.COPIES : Explanation.Role.PICKS;
            }
            default -> Explanation.Role.COPIES;
        };
    }

    /** As {@code order.sender().name()} does, where another getter might have been meant. */
    private boolean picksAField(Operation call) {
        Operation receiver = call.receiver();
        Call callee = receiver != null
                        && receiver.kind() == Operation.Kind.CALL
                        && call.arguments().isEmpty()
                ? graph.searches().callees().of(call)
                : null;
        return callee != null && graph.searches().statements().codeOf(callee).size() <= GETTER_SIZE;
    }

    private boolean isTest(Class<?> type) {
        Path folder = ClassPath.locationOf(type);
        return testClasses.contains(outermostName(type.getName()))
                || (folder != null
                        && folder.getFileName() != null
                        && Patterns.matches(folder.getFileName().toString(), "(?i)test(-classes|Fixtures)?"));
    }

    private static String outermostName(String className) {
        int nested = className.indexOf('$');
        return nested < 0 ? className : className.substring(0, nested);
    }
}
