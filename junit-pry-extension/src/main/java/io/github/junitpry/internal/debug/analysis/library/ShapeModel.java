package io.github.junitpry.internal.debug.analysis.library;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.internal.debug.analysis.code.Effect;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Functions;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.ObjectSlots;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.flow.SkippedCode;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.BaseStream;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/** Explains which elements a collection, stream or optional has, how many, and in what order. */
final class ShapeModel {
    private static final int MOST_STAGES = 50;

    private final Searches searches;
    private final HandedFunctions functions;
    private final ObjectSlots slots;
    private final GeneralModel general;

    ShapeModel(Searches searches, GeneralModel general) {
        this.searches = searches;
        this.functions = new HandedFunctions(searches);
        this.slots = new ObjectSlots(searches.heap());
        this.general = general;
    }

    /** {@code part} is the size, the order, the content, or what is missing. */
    void of(Object container, Part part, long asOf, Edges edges) {
        of(container, part, asOf, edges, 0);
    }

    private void of(Object container, Part part, long asOf, Edges edges, int stages) {
        Operation made = searches.statements().creationOf(container);
        boolean isLazy = container instanceof BaseStream<?, ?> || container instanceof Optional<?>;
        if (!isLazy) {
            List<Operation> calls = searches.history().of(container, asOf);
            int before = edges.count();
            if (part instanceof Part.Missing || part == Part.Whole.SIZE) {
                addSkippedInserters(container, made, part, asOf, edges);
            }
            // Where nothing kept an element out, one that came in may have been meant to be it.
            boolean mayBeMistaken = part instanceof Part.Missing missing
                    && missing.wanted() != null
                    && edges.list().subList(before, edges.count()).stream().allMatch(Edge::isWeak);
            for (Operation call : GeneralModel.someOf(
                    calls.stream().filter(each -> changes(each, container)).toList())) {
                ofChange(
                        call,
                        container,
                        mayBeMistaken
                                        && JdkFamilies.inserts(call.methodName())
                                        && container instanceof List<?>
                                        && !call.methodName().endsWith("All")
                                ? Part.Whole.CONTENT
                                : part,
                        edges);
            }
            if (part == Part.Whole.CONTENT) {
                addSkippedInserters(container, made, part, asOf, edges.weak());
            }
            addRemovalsThroughViews(calls, container, asOf, edges);
        }
        if (made != null && made.end() <= asOf && searches.callees().isLibraryCall(made) && stages < MOST_STAGES) {
            ofCreation(made, part, asOf, edges, stages);
        }
    }

    private static boolean changes(Operation call, Object container) {
        return call.receiverObject() == container
                ? !JdkFamilies.onlyObserves(call.methodName())
                : call.receiver() == null
                        && call.arguments().get(0).value() == container
                        && call.methodOwner().equals("java/util/Collections")
                        && call.calls("sort|reverse|shuffle|swap|rotate|addAll|fill|replaceAll");
    }

    private void addSkippedInserters(Object container, @Nullable Operation made, Part part, long asOf, Edges edges) {
        Class<?> type = container.getClass();
        Predicate<Operation> hadIt = branch -> searches.skipped().canReach(branch, container);
        BiPredicate<Effect, ProbedMethod> changesIt = (effect, in) -> effect.kind() == Effect.Kind.CALLS
                && (JdkFamilies.inserts(effect.name()) || JdkFamilies.removes(effect.name()))
                && searches.statements().classes().is(effect.owner(), in, owner -> owner.isAssignableFrom(type));
        long from = made == null ? 0 : made.start();
        List<Operation> about = part instanceof Part.Missing missing && missing.wanted() != null
                ? searches.skipped()
                        .branches(
                                from,
                                asOf,
                                null,
                                type,
                                changesIt,
                                hadIt.and(branch -> concerns(
                                        branch, requireNonNull(missing.wanted()).get())))
                : List.of();
        SkippedCode.add(about, edges);
        SkippedCode.add(
                searches.skipped().branches(from, asOf, null, type, changesIt, hadIt), edges.weakIf(!about.isEmpty()));
        searches.skipped().throwsPast(from, asOf, changesIt).stream()
                .filter(hadIt)
                .forEach(failed -> edges.add(Edge.Kind.ABSENCE, Node.valueOf(failed)));
    }

    /** Whether one of the frame's variables held the wanted element, or an object with it. */
    private boolean concerns(Operation branch, @Nullable Object wanted) {
        return !branch.code().control().isLoopCondition(branch.number())
                && searches.statements().probeOf(branch).variables().stream()
                        .filter(variable -> !variable.isThis())
                        .map(variable -> searches.timeline().local(branch.call(), variable.slot(), branch.start()))
                        .anyMatch(
                                held -> !JdkFamilies.holdsElements(held) && slots.shows(held, wanted, branch.start()));
    }

    private void ofChange(Operation call, Object container, Part part, Edges edges) {
        Edges through = edges.via(call);
        String name = call.methodName();
        if ((part == Part.Whole.SIZE || part instanceof Part.Missing)
                && call.calls("sort|reverse|shuffle|swap|rotate")) {
            return;
        }
        boolean isKeyed = container instanceof Map<?, ?> || container instanceof Set<?>;
        ofFunctions(call, part, call.end(), edges);
        if (part == Part.Whole.ORDER) {
            ofComparisonsDuring(call, edges);
        }
        List<Operation> arguments = call.arguments().stream()
                .filter(each -> each.value() != container && !Functions.isLambda(each.value()))
                .toList();
        for (int index = 0; index < arguments.size(); index++) {
            Operation argument = arguments.get(index);
            boolean isPosition =
                    (isKeyed && index == 0) || JdkFamilies.removes(name) || (index == 0 && arguments.size() > 1);
            if (JdkFamilies.holdsElements(argument.value()) && name.endsWith("All")) {
                through.computedFrom(argument, part, call.start());
            } else if (isPosition || part == Part.Whole.CONTENT || part instanceof Part.Missing) {
                through.weakIf(!isPosition && part != Part.Whole.CONTENT)
                        .computedFrom(argument, Part.Whole.CONTENT, call.start());
            }
        }
        // The project's own equals and hashCode decide what a set or a map takes for the same.
        if (isKeyed) {
            searches.returnsOf(searches.statements().callsDuring(call, 2)).forEach(through::computedFrom);
        }
        edges.ran(call);
    }

    private void addRemovalsThroughViews(List<Operation> calls, Object container, long asOf, Edges edges) {
        List<Operation> views = calls.stream()
                .filter(call -> call.receiverObject() == container
                        && call.calls("(list|descending)?[iI]terator|keySet|values|entrySet|subList"))
                .toList();
        for (Operation view : GeneralModel.someOf(views)) {
            Object object = view.object();
            if (object != null && object != container) {
                List<Operation> own = searches.history().of(object, asOf);
                GeneralModel.someOf(own.stream()
                                .filter(call ->
                                        call.receiverObject() == object && JdkFamilies.removes(call.methodName()))
                                .toList())
                        .forEach(call -> ofChange(call, object, Part.Whole.SIZE, edges));
                if (!(object instanceof Iterator<?>)) {
                    addRemovalsThroughViews(own, object, asOf, edges);
                }
            }
        }
    }

    private void ofCreation(Operation made, Part part, long asOf, Edges edges, int stages) {
        if (!JdkFamilies.isJdk(made)) {
            general.ofResult(made, part, asOf, edges.via(made));
            return;
        }
        long until = JdkFamilies.isPipeline(made.value()) ? asOf : made.end();
        ofFunctions(made, part, part == Part.Whole.ORDER ? asOf : until, edges);
        if (part == Part.Whole.ORDER) {
            ofComparisonsDuring(made, edges);
        }
        if (part == Part.Whole.ORDER && (made.isConstructor() || made.calls("sorted|collect"))) {
            edges.via(made).ran(made);
        }
        if (part != Part.Whole.ORDER && made.methodName().equals("distinct")) {
            GeneralModel.someOf(searches.returnsOf(searches.functions().callsNamed("equals", made.start(), until, 20)))
                    .forEach(edges.via(made)::computedFrom);
        }
        boolean isView = made.calls(
                "(list|descending)?[iI]terator|keySet|values|entrySet|sub\\w+|unmodifiable\\w+|synchronized\\w+");
        for (Operation operand : made.operands()) {
            Object source = operand.object();
            if (source != null && JdkFamilies.isPipeline(source)) {
                of(source, part, until, edges, stages + 1);
            } else if (JdkFamilies.holdsElements(source)) {
                edges.via(made).computedFrom(operand, part, isView ? asOf : made.start());
            } else if (!Functions.isLambda(source)
                    && !(source instanceof Collector<?, ?, ?>)
                    && !(source instanceof Comparator<?>)) {
                boolean isListed = made.calls("of|asList|singleton\\w*") && !(made.value() instanceof Optional<?>);
                edges.via(made)
                        .weakIf(isListed && part != Part.Whole.CONTENT)
                        .computedFrom(operand, Part.Whole.CONTENT, made.start());
            }
        }
        if (made.operands().isEmpty()) {
            edges.weakIf(made.isConstructor()).ran(made);
        }
    }

    private void ofComparisonsDuring(Operation call, Edges edges) {
        List<Call> comparisons = searches.statements().callsDuring(call, 20).stream()
                .filter(each -> searches.timeline().methodOf(each).info().name().startsWith("compare"))
                .toList();
        GeneralModel.someOf(searches.returnsOf(comparisons)).forEach(edges.via(call)::computedFrom);
    }

    private void ofFunctions(Operation call, Part part, long until, Edges edges) {
        for (HandedFunctions.Handed handed : functions.to(call)) {
            Edges through = edges.via(handed.stage());
            boolean matters = switch (handed.use()) {
                case FILTERS -> part != Part.Whole.ORDER;
                case MAKES_KEY -> true;
                case ORDERS ->
                    part == Part.Whole.ORDER
                            || part == Part.Whole.CONTENT
                            || !handed.stage().methodName().startsWith("sort");
                case MAKES_VALUE ->
                    part == Part.Whole.CONTENT
                            || part instanceof Part.Missing
                            || handed.stage().methodName().startsWith("flatMap");
                case CONSUMES -> false;
            };
            List<Operation> returns = matters ? functions.returnsOf(handed, until) : List.of();
            if (handed.use() == HandedFunctions.Use.FILTERS && part instanceof Part.Missing missing) {
                boolean removes = JdkFamilies.removes(handed.stage().methodName());
                List<Operation> dropped = returns.stream()
                        .filter(exit -> exit.is(removes ? 1 : 0))
                        .toList();
                List<Operation> about = dropped.stream()
                        .filter(exit -> missing.wanted() != null
                                && wasGiven(exit, missing.wanted().get()))
                        .toList();
                GeneralModel.someOf(about.isEmpty() ? dropped : about)
                        .forEach(exit -> through.add(Edge.Kind.ABSENCE, Node.valueOf(exit)));
            } else {
                boolean isAside = handed.use() == HandedFunctions.Use.MAKES_VALUE && part instanceof Part.Missing;
                GeneralModel.someOf(returns)
                        .forEach(exit -> through.weakIf(isAside)
                                .computedFrom(exit, part == Part.Whole.SIZE ? part : Part.Whole.CONTENT, until));
            }
            if (matters && !functions.hasRecordedCalls(handed, until)) {
                edges.weak().ran(handed.stage());
            }
        }
    }

    private boolean wasGiven(Operation exit, @Nullable Object wanted) {
        List<@Nullable Object> operands = searches.functions().operandsOf(exit.call());
        return !operands.isEmpty() && slots.shows(operands.get(operands.size() - 1), wanted, exit.start());
    }
}
