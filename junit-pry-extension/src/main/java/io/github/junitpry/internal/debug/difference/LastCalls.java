package io.github.junitpry.internal.debug.difference;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Gap;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.graph.DependenceGraph;
import io.github.junitpry.internal.debug.analysis.graph.Trail;
import io.github.junitpry.internal.debug.analysis.library.JdkFamilies;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.Statement;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Where no code would have done what a test missed: the calls that could have, and what they did with their arguments. */
final class LastCalls {
    private static final int MOST_RETURNS = 2000;
    private static final int MOST_METHODS = 12;
    private static final int MOST_STATEMENTS = 30;
    private static final Pattern GETTER = Pattern.compile("(get|is)\\p{Lu}.*");

    private LastCalls() {}

    /** For a field that still has its first value, or a collection that lacks an element, where no branch has skipped a change. */
    static void addIfNothingWouldHaveChanged(DependenceGraph graph, Operation failed, Edges start) {
        Trail trail = Trail.of(graph, start);
        Object holder = null;
        long since = 0;
        for (Trail.Link link : trail.links()) {
            Node node = link.node();
            Operation operation = node.operation();
            if (graph.edgesOf(node).list().stream()
                    .anyMatch(edge -> edge.kind() == Edge.Kind.ABSENCE && !edge.isWeak())) {
                return;
            }
            boolean isDefault = node.part() == Part.Whole.RAN
                    && trail.gap() != null
                    && trail.gap().kind() == Gap.Kind.NEVER_WRITTEN;
            if (operation.kind() == Operation.Kind.WRITE
                    && operation.slot() instanceof Slot.OnHeap field
                    && isConstructor(operation)
                    && isWrittenOut(operation)) {
                holder = isFinal(graph.searches().heap(), field) ? holder : field.target();
                since = operation.end();
            } else if (isDefault
                    || (holder == null
                            && (node.part() instanceof Part.Missing || node.part() == Part.Whole.SIZE)
                            && !JdkFamilies.isPipeline(operation.value()))) {
                holder = operation.object();
                Operation made =
                        holder == null ? null : graph.searches().statements().creationOf(holder);
                since = made == null ? 0 : isDefault ? made.start() : made.end();
            }
        }
        Object unchanged = holder;
        if (unchanged != null) {
            Set<Call> onTrail = new HashSet<>();
            trail.links().forEach(link -> onTrail.add(link.node().operation().call()));
            boolean wasFilled = graph.searches().history().of(unchanged, failed.start()).stream()
                    .anyMatch(call -> JdkFamilies.inserts(call.methodName()));
            add(
                    graph.searches(),
                    since,
                    failed.start(),
                    exit -> !onTrail.contains(exit.call())
                            && !GETTER.matcher(exit.code().method().name).matches()
                            && (!isConstructor(exit) || wasGivenValuesFor(unchanged, exit, graph.searches()))
                            && graph.searches().skipped().canReach(exit, unchanged),
                    start.weakIf(wasFilled));
        }
    }

    /** A constructor may have forgotten to store an argument. */
    private static boolean wasGivenValuesFor(Object holder, Operation exit, Searches searches) {
        return exit.code().operandCount() > 1 && searches.timeline().local(exit.call(), 0, exit.start()) == holder;
    }

    private static boolean isConstructor(Operation operation) {
        return operation.code().method().name.equals("<init>");
    }

    private static boolean isWrittenOut(Operation write) {
        Operation value = write.lastInput().unconverted();
        return value.kind() == Operation.Kind.LITERAL || value.instruction().getOpcode() == Opcodes.GETSTATIC;
    }

    private static boolean isFinal(RecordedHeap heap, Slot.OnHeap field) {
        FieldLayouts.Part part = heap.layouts().at(field.target(), field.key());
        return part == null || part.isFinal();
    }

    /** For a missing write or check: what each call did with its arguments, and what it returned. */
    static void add(Searches searches, long from, long to, Predicate<Operation> hadTheChance, Edges edges) {
        for (Operation exit : exitsOf(searches, from, to, hadTheChance)) {
            usesOfArguments(searches, exit.call()).forEach(use -> edges.add(Edge.Kind.ABSENCE, Node.valueOf(use)));
            if (!exit.inputs().isEmpty()) {
                edges.computedFrom(exit, Part.Whole.CONTENT, exit.end());
            }
        }
    }

    /** For a missing call: where each method began and ended. How its values were computed does not matter. */
    static void addBounds(Searches searches, long from, long to, Predicate<Operation> hadTheChance, Edges edges) {
        for (Operation exit : exitsOf(searches, from, to, hadTheChance)) {
            firstOperationOf(searches, exit.call()).forEach(first -> edges.add(Edge.Kind.ABSENCE, Node.runOf(first)));
            LogEntry before = searches.log()
                    .lastMoment(exit.call().start(), exit.statement().start().position(), exit.call(), probe -> true);
            Statement last = before == null ? null : searches.statements().at(exit.call(), before.position());
            Stream.ofNullable(last)
                    .flatMap(each -> each.operations().stream().limit(1))
                    .forEach(each -> edges.add(Edge.Kind.ABSENCE, Node.runOf(each)));
        }
    }

    /** The outermost come first, because a deep helper seldom has that duty. */
    private static List<Operation> exitsOf(Searches searches, long from, long to, Predicate<Operation> hadTheChance) {
        Map<ProbedMethod, Call> calls = new LinkedHashMap<>();
        int returns = EntryKind.RETURN.mask();
        LogEntry each = searches.log().last(from, to, returns, null, null);
        for (int count = 0; each != null && count < MOST_RETURNS; count++) {
            Call call = each.call();
            boolean isSetUp = searches.timeline().isInitializer(call);
            if (!isSetUp) {
                calls.merge(
                        searches.timeline().methodOf(call),
                        call,
                        (later, earlier) -> depthOf(earlier) < depthOf(later) ? earlier : later);
            }
            each = searches.log().last(from, isSetUp ? call.start() : each.position(), returns, null, null);
        }
        return calls.values().stream()
                .sorted(Comparator.comparingInt(LastCalls::depthOf))
                .flatMap(call -> Stream.ofNullable(searches.statements().exitOf(call)))
                .filter(hadTheChance)
                .limit(MOST_METHODS)
                .toList();
    }

    /** The first operation that took each argument. A missing check belongs before it. */
    private static Collection<Operation> usesOfArguments(Searches searches, Call call) {
        Map<Integer, Operation> uses = new LinkedHashMap<>();
        MethodCode code = searches.statements().codeOf(call);
        int first = code.isStatic() ? 0 : 1;
        int end = (Type.getArgumentsAndReturnSizes(code.method().desc) >> 2) - 1 + first;
        LogEntry moment = searches.log().first(call.start(), call.end(), EntryKind.MOMENT.mask(), call, null);
        for (int count = 0; moment != null && count < MOST_STATEMENTS; count++) {
            Statement statement = searches.statements().at(call, moment.position());
            for (Operation read : statement == null ? List.<Operation>of() : statement.operations()) {
                if (statement != null
                        && read.kind() == Operation.Kind.READ
                        && read.slot() instanceof Slot.Local local
                        && local.index() >= first
                        && local.index() < end) {
                    uses.putIfAbsent(local.index(), requireNonNullElse(statement.consumerOf(read), read));
                }
            }
            moment = searches.log().first(moment.position() + 1, call.end(), EntryKind.MOMENT.mask(), call, null);
        }
        return !uses.isEmpty() ? uses.values() : firstOperationOf(searches, call);
    }

    private static List<Operation> firstOperationOf(Searches searches, Call call) {
        LogEntry moment = searches.log().first(call.start(), call.end(), EntryKind.MOMENT.mask(), call, null);
        Statement statement = moment == null ? null : searches.statements().at(call, moment.position());
        return statement == null
                ? List.of()
                : statement.operations().stream().limit(1).toList();
    }

    static int depthOf(Call call) {
        int depth = 0;
        for (Call each = call.parent(); each != null && depth < 100; each = each.parent()) {
            depth++;
        }
        return depth;
    }

    static boolean isInInitializer(Searches searches, Call call) {
        return Stream.iterate(call, Objects::nonNull, Call::parent)
                .limit(100)
                .anyMatch(searches.timeline()::isInitializer);
    }
}
