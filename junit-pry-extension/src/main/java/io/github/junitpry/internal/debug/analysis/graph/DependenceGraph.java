package io.github.junitpry.internal.debug.analysis.graph;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Gap;
import io.github.junitpry.internal.debug.analysis.flow.Inputs;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.library.LibraryModels;
import io.github.junitpry.internal.debug.analysis.replay.JvmChecks;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Gives each node its edges: the operations that it was copied from, computed from, chosen by or decided by. */
public final class DependenceGraph {
    private final Searches searches;
    private final LibraryModels libraries;
    private final VariableSources variables;
    private final StateSources states;
    private final Map<Node, Edges> known = new HashMap<>();

    public DependenceGraph(RecordedHeap heap) {
        this.searches = Searches.of(heap);
        this.libraries = new LibraryModels(searches);
        this.variables = new VariableSources(searches, libraries);
        this.states = new StateSources(searches, libraries, variables);
    }

    public Searches searches() {
        return searches;
    }

    public LibraryModels libraries() {
        return libraries;
    }

    /** The edges of what a variable, field or element held at a time. */
    public Edges edgesOf(Slot slot, @Nullable Object value, long time) {
        Edges edges = new Edges();
        variables.of(slot, value, time, Part.Whole.VALUE, 0, edges);
        return edges;
    }

    public Edges edgesOf(Node node) {
        Edges edges = known.get(node);
        if (edges == null) {
            edges = new Edges();
            if (node.part() != Part.Whole.RAN) {
                addSources(node, edges);
            }
            if (node.isAboutState()) {
                edges = withState(node, edges);
            }
            searches.branches().addControl(node.operation(), edges);
            if (node.part() == Part.Whole.RAN) {
                addDispatch(node.operation(), edges);
            }
            known.put(node, edges);
        }
        return edges;
    }

    /** For a write such as {@code sum += x} in a loop: the write before all of its repeats, which a walk would never get to. */
    Edges startOfAccumulation(Operation write) {
        Edges edges = new Edges();
        Slot slot = write.slot();
        if (write.kind() == Operation.Kind.WRITE
                && slot != null
                && Inputs.of(write).stream().anyMatch(input -> slot.equals(input.slot()))) {
            LogEntry earlier = variables.writeBefore(slot, write.end());
            while (earlier != null && earlier.instruction() == write.number()) {
                earlier = variables.writeBefore(slot, earlier.position());
            }
            Stream.ofNullable(earlier)
                    .map(searches.statements()::operationOf)
                    .filter(Objects::nonNull)
                    .forEach(edges::computedFrom);
        }
        return edges;
    }

    /** The trail goes back in time: along the reference for as long as it was passed on after the last change to its object. */
    private Edges withState(Node node, Edges ofReference) {
        Edges ofState = states.of(requireNonNull(node.operation().value()), node.part(), node.asOf());
        long lastChange = 0;
        for (Edge edge : ofState.list()) {
            lastChange = Math.max(
                    lastChange,
                    (edge.via().isEmpty() ? edge.to().operation() : edge.via().get(0)).start());
        }
        Edge first = ofReference.count() == 0 ? null : ofReference.list().get(0);
        if (first != null
                && first.kind() == Edge.Kind.COPY
                && first.to().operation().value() == node.operation().value()
                && first.to().operation().end() >= lastChange
                && (first.isRecorded() || ofState.count() == 0)) {
            return ofReference;
        }
        Edges edges = new Edges();
        edges.addAll(ofState);
        edges.weakIf(ofState.count() > 0).chosenBy(node.operation());
        return edges;
    }

    private void addSources(Node node, Edges edges) {
        Operation operation = node.operation();
        if (operation.thrown() != null) {
            addCausesOfThrow(operation, edges);
            return;
        }
        switch (operation.kind()) {
            case LITERAL, THROW -> {}
            case READ -> addRead(node, edges);
            case WRITE, RETURN, CONVERT -> {
                if (!operation.inputs().isEmpty()) {
                    edges.copy(operation.lastInput(), node.part(), node.asOf());
                }
                if (operation.inputs().size() == 3) {
                    edges.chosenBy(operation.input(1));
                }
            }
            case CATCH -> edges.add(Edge.Kind.COPY, Node.valueOf(operation.input(0)));
            case CALL -> addResult(node, edges);
            case CONCAT -> {
                if (!(node.part() instanceof Part.Text range && libraries.ofText(operation, range, edges))) {
                    operation
                            .inputs()
                            .forEach(input -> edges.computedFrom(input, Part.Whole.CONTENT, operation.start()));
                }
            }
            case COMPUTE, BRANCH, ALLOCATE -> {
                // The methods that the compiler makes for a record read all of its fields.
                Part part =
                        operation.instruction() instanceof InvokeDynamicInsnNode site && !site.name.endsWith("Switch")
                                ? Part.Whole.CONTENT
                                : operation.instruction().getOpcode() == Opcodes.ARRAYLENGTH
                                        ? Part.Whole.SIZE
                                        : Part.Whole.VALUE;
                operation.inputs().forEach(input -> edges.computedFrom(input, part, operation.start()));
            }
            case LAMBDA -> {}
        }
    }

    private void addRead(Node node, Edges edges) {
        Operation read = node.operation();
        Slot slot = read.slot();
        if (slot != null) {
            variables.of(slot, read.value(), read.end(), node.part(), node.asOf(), edges);
        }
        if (slot instanceof Slot.OnHeap field
                && !field.isRecorded()
                && !read.inputs().isEmpty()) {
            edges.computedFrom(read.input(0), Part.Whole.CONTENT, read.start());
        }
        if (read.inputs().size() == 2) {
            edges.computedFrom(read.input(1));
        }
        if (!read.inputs().isEmpty()) {
            edges.chosenBy(read.input(0));
        }
    }

    private void addResult(Node node, Edges edges) {
        Operation call = node.operation();
        Call callee = searches.callees().of(call);
        if (callee == null) {
            if (!call.isConstructor() || ValueIdentity.isImmutable(call.value())) {
                libraries.ofResult(call, node.part(), node.asOf(), edges);
            }
        } else if (!call.isConstructor()) {
            Operation exit = searches.statements().exitOf(callee);
            if (exit == null) {
                edges.gap(Gap.Kind.NOT_REPLAYED);
            } else if (exit.is(call.value()) || exit.inputs().isEmpty()) {
                edges.copy(exit, node.part(), node.asOf());
            } else {
                // A proxy has returned something else than the method that it stands for.
                libraries.general().ofResult(call, node.part(), node.asOf(), edges);
            }
        }
    }

    /** Which object received a call decides which method ran, unless the call names that method's own class. */
    private void addDispatch(Operation call, Edges edges) {
        Operation receiver = call.receiver();
        Call callee = receiver == null ? null : searches.callees().of(call);
        if (receiver != null
                && callee != null
                && !searches.statements().codeOf(callee).owner().equals(call.methodOwner())) {
            edges.chosenBy(receiver);
        }
    }

    private void addCausesOfThrow(Operation failed, Edges edges) {
        Throwable exception = requireNonNull(failed.thrown());
        Operation first = searches.statements().firstThrowOf(exception);
        if (first != null && first != failed) {
            edges.add(Edge.Kind.COPY, Node.valueOf(first));
            return;
        }
        Throwable cause = Wrappers.causeOf(exception, searches.statements());
        Operation wrapped = cause == null ? null : searches.statements().firstThrowOf(cause);
        if (wrapped != null) {
            edges.add(Edge.Kind.COPY, Node.valueOf(wrapped));
        } else if (failed.kind() != Operation.Kind.THROW) {
            Operation refused = JvmChecks.refusedBy(failed);
            Stream.ofNullable(refused).forEach(edges::computedFrom);
            if (refused == null && failed.kind() == Operation.Kind.CALL) {
                libraries.ofResult(failed, Part.Whole.VALUE, 0, edges);
            } else if (refused != null && refused.value() != null) {
                failed.inputs().stream().filter(input -> input != refused).forEach(edges::computedFrom);
            }
        }
    }
}
