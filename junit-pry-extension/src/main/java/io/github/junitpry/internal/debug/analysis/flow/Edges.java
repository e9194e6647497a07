package io.github.junitpry.internal.debug.analysis.flow;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Collects a node's edges. The first is the one that a trail follows. */
public final class Edges {
    private final List<Edge> all;
    private final List<Gap> gaps;
    private final List<Operation> via;
    private final @Nullable Operation assumedAt;
    private final boolean isWeak;

    public Edges() {
        this(new ArrayList<>(), new ArrayList<>(1), List.of(), null, false);
    }

    private Edges(List<Edge> all, List<Gap> gaps, List<Operation> via, @Nullable Operation assumedAt, boolean isWeak) {
        this.all = all;
        this.gaps = gaps;
        this.via = via;
        this.assumedAt = assumedAt;
        this.isWeak = isWeak;
    }

    /** A view whose edges pass through that operation's line. */
    public Edges via(Operation operation) {
        if (via.contains(operation)) {
            return this;
        }
        List<Operation> longer = new ArrayList<>(via);
        longer.add(operation);
        return new Edges(all, gaps, longer, assumedAt, isWeak);
    }

    /** A view whose edges are marked as assumed. */
    public Edges assumedAt(Operation libraryCall) {
        return new Edges(all, gaps, via, requireNonNullElse(assumedAt, libraryCall), isWeak);
    }

    public Edges assumedIf(boolean isInDoubt, Operation libraryCall) {
        return isInDoubt ? assumedAt(libraryCall) : this;
    }

    public Edges weak() {
        return weakIf(true);
    }

    public Edges weakIf(boolean seldomMatters) {
        return seldomMatters ? new Edges(all, gaps, via, assumedAt, true) : this;
    }

    public void add(Edge.Kind kind, Node to) {
        all.add(new Edge(kind, to, via, assumedAt, isWeak));
    }

    public void copy(Operation from, Part part, long asOf) {
        add(Edge.Kind.COPY, Node.of(from, part, asOf));
    }

    public void computedFrom(Operation input) {
        add(Edge.Kind.COMPUTATION, Node.valueOf(input));
    }

    public void computedFrom(Operation input, Part part, long asOf) {
        add(Edge.Kind.COMPUTATION, Node.of(input, part, asOf));
    }

    public void chosenBy(Operation input) {
        add(Edge.Kind.CHOICE, Node.valueOf(input));
    }

    /** That an operation ran is the reason. */
    public void ran(Operation operation) {
        add(Edge.Kind.CONTROL, Node.runOf(operation));
    }

    public void addAll(Edges other) {
        all.addAll(other.all);
        gaps.addAll(other.gaps);
    }

    public void gap(Gap.Kind kind) {
        gap(kind, "");
    }

    public void gap(Gap.Kind kind, String subject) {
        gaps.add(new Gap(kind, subject));
    }

    public int count() {
        return all.size();
    }

    public List<Edge> list() {
        return all;
    }

    public Optional<Gap> firstGap() {
        return gaps.stream().findFirst();
    }

    /** The whole depends on these edges of a part, but is no copy of it. */
    public void addAsComputation(Edges ofPart) {
        for (Edge edge : ofPart.all) {
            all.add(new Edge(
                    edge.kind() == Edge.Kind.COPY ? Edge.Kind.COMPUTATION : edge.kind(),
                    edge.to(),
                    edge.via(),
                    edge.assumedAt(),
                    isWeak || edge.isWeak()));
        }
    }
}
