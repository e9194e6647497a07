package io.github.junitpry.internal.debug.analysis.graph;

import io.github.junitpry.internal.debug.analysis.flow.Branches;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/** A walk backwards through the dependence graph, nearest first, to every operation that had a part in some values. */
public final class Slice {
    /**
     * How the walk came to a node.
     *
     * @param distance the sum of the edges' lengths, where a loop's repeats count once
     * @param reachedBy the kind of the last edge that was no copy, or a copy if all were
     * @param assumedAt the nearest library call on the way whose link is assumed
     * @param isWeak whether an edge on the way seldom matters
     * @param isAside whether an edge on the way {@linkplain Edge#isAside is aside}
     *
     */
    public record Visit(
            Node node,
            double distance,
            Edge.Kind reachedBy,
            @Nullable Operation assumedAt,
            boolean isVia,
            boolean isWeak,
            boolean isAside,
            boolean isStart) {}

    private record Due(Visit visit, double priority, long order) implements Comparable<Due> {
        @Override
        public int compareTo(Due other) {
            return priority != other.priority
                    ? Double.compare(priority, other.priority)
                    : Long.compare(order, other.order);
        }
    }

    /** A walk of this many nodes takes about as long as a few inputs at the prompt. */
    public static final int MOST_NODES = 20_000;

    /** Each execution of an instruction waits a little longer than the one before, so that a loop does not use up the walk. */
    private static final double REPEAT = 0.05;

    /** A walk that has long found only more turns of one small loop ends early. */
    private static final int MOST_WITH_NOTHING_NEW = 1000;

    private static final int TURNS_OF_A_SMALL_LOOP = 50;
    private static final int TURNS_BEFORE_SKIPPING = 20;
    private static final double WEAK_EDGES_LATER = 4;
    private static final double ASIDES_LATER = 50;

    /** What is aside is only shown if it has changed, and may be all the objects of an application. */
    private static final int MOST_ASIDES = 1000;

    private final DependenceGraph graph;
    private final PriorityQueue<Due> due = new PriorityQueue<>();
    private final Set<Node> seen = new HashSet<>();
    private final Map<AbstractInsnNode, Integer> repeats = new HashMap<>();
    private final List<Visit> visits = new ArrayList<>();
    private long count;
    private int asides;

    /** How many visits there were when the walk last came to an instruction for the first time. */
    private int lastNew;

    /** {@code check} is run now and then, and may throw to end the walk. */
    public Slice(DependenceGraph graph, Edges start, Runnable check) {
        this.graph = graph;
        start.list().forEach(edge -> follow(null, 0, edge));
        while (!due.isEmpty() && !isAtALimit()) {
            Due next = due.remove();
            Node node = next.visit().node();
            if ((!next.visit().isAside() || asides < MOST_ASIDES) && seen.add(node)) {
                asides += next.visit().isAside() ? 1 : 0;
                check.run();
                visits.add(next.visit());
                lastNew = repeats.containsKey(node.operation().instruction()) ? lastNew : visits.size();
                if (repeats.merge(node.operation().instruction(), 1, Integer::sum) == TURNS_BEFORE_SKIPPING) {
                    graph.startOfAccumulation(node.operation())
                            .list()
                            .forEach(edge -> follow(next.visit(), next.priority(), edge));
                }
                graph.edgesOf(node).list().forEach(edge -> follow(next.visit(), next.priority(), edge));
            }
        }
    }

    /** In the order of the walk. */
    public List<Visit> visits() {
        return visits;
    }

    public boolean isCutShort() {
        return isAtALimit() || graph.searches().operations().isCutShort();
    }

    private boolean isAtALimit() {
        int steps = visits.size();
        return steps >= MOST_NODES
                || (steps - lastNew >= MOST_WITH_NOTHING_NEW && steps > TURNS_OF_A_SMALL_LOOP * repeats.size());
    }

    private void follow(@Nullable Visit from, double priority, Edge edge) {
        Operation target = edge.to().operation();
        int repeated = repeats.getOrDefault(target.instruction(), 0);
        double length = from != null
                        && edge.via().isEmpty()
                        && edge.kind() != Edge.Kind.CHOICE
                        && !edge.isWeak()
                        && from.node().operation().moment().position()
                                == target.moment().position()
                ? 0
                : lengthOf(from, edge);
        double distance = (from == null ? 0 : from.distance())
                + (repeated > 0 && edge.kind() != Edge.Kind.CHOICE && !edge.isWeak() ? length / 4 : length);
        Edge.Kind kind = edge.kind() == Edge.Kind.COPY && from != null ? from.reachedBy() : edge.kind();
        Operation assumedBefore = from == null ? null : from.assumedAt();
        boolean isWeak = edge.isWeak() || (from != null && from.isWeak());
        boolean isAside = edge.isAside() || (from != null && from.isAside());
        double due = priority + length + (edge.isAside() ? ASIDES_LATER : edge.isWeak() ? WEAK_EDGES_LATER : 0);
        for (Operation call : edge.via()) {
            offer(new Visit(Node.runOf(call), distance, kind, assumedBefore, true, isWeak, isAside, false), due);
        }
        offer(
                new Visit(
                        edge.to(),
                        distance,
                        kind,
                        edge.isRecorded() ? assumedBefore : edge.assumedAt(),
                        false,
                        isWeak,
                        isAside,
                        from == null),
                due + REPEAT * repeated);
    }

    private void offer(Visit visit, double priority) {
        if (!seen.contains(visit.node())) {
            due.add(new Due(visit, priority, count++));
        }
    }

    private static double lengthOf(@Nullable Visit from, Edge edge) {
        Operation source = from == null ? null : from.node().operation();
        // A constant, a throw and a call that returns nothing have no other reason than the branch that led to them.
        boolean hasOnlyControl =
                source == null || source.kind() == Operation.Kind.LITERAL || source.kind() == Operation.Kind.THROW;
        double length = switch (edge.kind()) {
            case COPY -> 0.1;
            case COMPUTATION -> 0.7;
            case CONTROL ->
                edge.to().part() == Part.Whole.RAN
                        ? 0.2
                        : (hasOnlyControl ? 0.3 : 0.8)
                                + (Branches.isEarlyExitPassed(edge.to().operation()) ? 0.5 : 0);
            case ABSENCE -> from == null ? 0 : 1.2;
            case CHOICE -> 1.5;
        };
        return length + (edge.isWeak() ? 1.5 : 0) + (edge.isRecorded() ? 0 : 0.2);
    }
}
