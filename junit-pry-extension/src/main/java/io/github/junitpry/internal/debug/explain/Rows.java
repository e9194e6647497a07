package io.github.junitpry.internal.debug.explain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.internal.debug.analysis.flow.Functions;
import io.github.junitpry.internal.debug.analysis.flow.Inputs;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.graph.DependenceGraph;
import io.github.junitpry.internal.debug.analysis.graph.Slice;
import io.github.junitpry.internal.debug.analysis.replay.ExpressionText;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.NamedValue;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.recording.CopyPolicy;
import io.github.junitpry.internal.debug.recording.PastValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.BaseStream;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** Makes the rows of one explanation, and remembers what each stands for, so that a later question can go on from it. */
public final class Rows {
    private static final int MOST_INPUTS = 6;

    private final DependenceGraph graph;
    private final SourceLines lines;
    private final PastValues shown;
    private final Map<Long, List<Node>> nodesByMoment = new HashMap<>();
    private final List<Operation> inputs = new ArrayList<>();

    Rows(DependenceGraph graph, SourceLines lines, PastValues shown) {
        this.graph = graph;
        this.lines = lines;
        this.shown = shown;
    }

    /** The nodes behind the rows of a moment. */
    public List<Node> nodesAt(long moment) {
        return nodesByMoment.getOrDefault(moment, List.of());
    }

    /** The operations whose values the rows give by name. */
    public List<Operation> inputs() {
        return inputs;
    }

    Explanation.Row of(
            Node node, Explanation.Role role, boolean withInputs, @Nullable Operation assumedAt, int foldedBefore) {
        Operation operation = node.operation();
        SourceLine line = lines.at(
                operation.call(),
                operation.moment().kind() == EntryKind.MOMENT ? operation.moment() : null,
                graph.searches().statements().locationOf(operation));
        nodesByMoment.computeIfAbsent(line.moment(), key -> new ArrayList<>()).add(node);
        return new Explanation.Row(
                line,
                role,
                withInputs ? inputsOf(operation, input -> true) : List.of(),
                assumedAt == null || assumedAt.kind() != Operation.Kind.CALL ? null : assumedAt.calleeLabel(),
                foldedBefore);
    }

    /** {@code marked} are the calls of libraries that the trail has named already. */
    Explanation.Row of(Candidate line, boolean withInputs, Set<String> marked) {
        Slice.Visit visit = line.visit;
        if (visit != null) {
            Operation assumedAt = visit.assumedAt();
            Explanation.Row row = of(
                    visit.node(),
                    line.role,
                    false,
                    assumedAt == null || marked.contains(assumedAt.calleeLabel()) ? null : assumedAt,
                    0);
            boolean hasInputs =
                    withInputs && line.role != Explanation.Role.COPIES && line.role != Explanation.Role.CALLS;
            // A value beside a row is not worth a note that some object deep inside it is not recorded.
            return new Explanation.Row(
                    row.line(),
                    row.role(),
                    hasInputs
                            ? inputsOf(
                                    visit.node().operation(),
                                    input -> ValueIdentity.isImmutable(input.value())
                                            || shown.isRecorded(input.typedValue(), timeOf(input)))
                            : List.of(),
                    row.through(),
                    0);
        }
        return new Explanation.Row(
                requireNonNullElse(line.declaration, lines.at(line.moment.call(), line.moment.position())),
                line.role,
                List.of(),
                null,
                0);
    }

    private static long timeOf(Operation input) {
        return input.kind() == Operation.Kind.CALL ? input.end() : input.start();
    }

    private List<NamedValue> inputsOf(Operation operation, Predicate<Operation> wanted) {
        Operation decider = operation.kind() == Operation.Kind.LITERAL
                ? graph.searches().branches().deciderOf(operation)
                : null;
        Operation user = decider != null && decider.statement() == operation.statement() ? decider : operation;
        List<Operation> found = (user.kind() == Operation.Kind.THROW || user.kind() == Operation.Kind.READ
                        ? List.<Operation>of()
                        : Inputs.of(user))
                .stream()
                        .filter(this::tellsSomething)
                        .filter(wanted)
                        .limit(MOST_INPUTS)
                        .toList();
        inputs.addAll(0, found);
        return found.stream()
                .map(input -> new NamedValue(ExpressionText.of(input), shown.of(input.typedValue(), timeOf(input))))
                .toList();
    }

    /** A stream, a mock, a constant that is its own name and a framework's object show nothing that the line does not. */
    private boolean tellsSomething(Operation input) {
        Object value = input.value();
        String text = ExpressionText.of(input);
        if (!input.isKnown()
                || text.equals("this")
                || text.startsWith("<local")
                || (value instanceof Enum<?> constant && text.endsWith(constant.name()))) {
            return false;
        }
        if (ValueIdentity.isImmutable(value)) {
            return !(input.instruction().getOpcode() == Opcodes.GETSTATIC
                    && input.instruction() instanceof FieldInsnNode field
                    && field.owner.startsWith("java/"));
        }
        return !(value instanceof BaseStream<?, ?>
                        || value instanceof Iterator<?>
                        || value instanceof Collector<?, ?, ?>
                        || Functions.isLambda(value))
                && !(input.isConstructor() && input.arguments().isEmpty())
                && graph.searches().heap().copyPolicy().of(requireNonNull(value)) == CopyPolicy.Kind.RECORDED;
    }
}
