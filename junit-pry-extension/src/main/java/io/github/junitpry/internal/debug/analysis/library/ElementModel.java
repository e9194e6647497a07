package io.github.junitpry.internal.debug.analysis.library;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Functions;
import io.github.junitpry.internal.debug.analysis.flow.Gap;
import io.github.junitpry.internal.debug.analysis.flow.HeapWrites;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.ObjectId;
import io.github.junitpry.internal.debug.analysis.flow.ObjectSlots;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows one element back through collections, maps, streams, optionals and futures. */
public final class ElementModel {
    /** The calls whose result holds the very objects that they were given. */
    private static final Pattern KEEPERS = Pattern.compile(
            "<init>|of(Nullable|Entries)?|entry|asList|singleton\\w*|nCopies|fill|completed(Future|Stage)|orElse|access\\$\\d+");

    /** The calls that leave each element at the index or under the key that it had. */
    private static final Pattern KEEP_PLACES = Pattern.compile(
            "<init>|of|asList|copyOf|stream|toList|collect|toArray|boxed|peek|map\\w*|unmodifiable\\w+|synchronized\\w+|putAll|clone");

    private static final int MOST_STAGES = 50;

    private final Searches searches;
    private final ContainerSlots slots;
    private final HandedFunctions functions;
    private final GeneralModel general;
    private final ElementChoices choices;

    ElementModel(Searches searches, GeneralModel general) {
        this.searches = searches;
        this.slots = new ContainerSlots(searches.heap());
        this.functions = new HandedFunctions(searches);
        this.general = general;
        this.choices = new ElementChoices(searches);
    }

    /** Where the element came from that a call such as {@code get} or {@code next} returned. */
    void ofReader(Operation reader, Object container, Part part, long asOf, Edges edges) {
        Part.Element element = new Part.Element(
                new ObjectId(reader.value()), JdkFamilies.isPipeline(container) ? null : keyOf(reader), part);
        boolean computes = reader.calls("compute\\w*|merge");
        long time = computes ? reader.end() : reader.start();
        int before = edges.count();
        ObjectSlots.Held held = JdkFamilies.isPipeline(container)
                        || !reader.inputs().stream().allMatch(Operation::isKnown)
                ? null
                : slots.readBy(
                        container,
                        reader.methodName(),
                        reader.arguments().stream().map(Operation::typedValue).toList(),
                        reader.value(),
                        time);
        if (held != null) {
            fromSlot(container, held, element, time, asOf, edges);
        } else if (reader.calls("orElse(Get)?") && container instanceof Optional<?> optional && optional.isEmpty()) {
            fromArguments(reader, element, reader.end(), asOf, edges);
        } else {
            in(
                    container,
                    element,
                    Math.max(time, JdkFamilies.isPipeline(container) ? reader.end() : 0),
                    asOf,
                    edges,
                    0);
        }
        if (edges.count() == before) {
            general.ofResult(reader, part, asOf, edges);
        }
    }

    private static @Nullable ObjectId keyOf(Operation reader) {
        return reader.arguments().isEmpty()
                ? null
                : new ObjectId(reader.arguments().get(0).typedValue());
    }

    /** Where an element came from that a container held at a time. */
    public void in(Object container, Part.Element element, long time, long asOf, Edges edges) {
        in(container, element, time, asOf, edges, 0);
    }

    private void in(Object container, Part.Element element, long time, long asOf, Edges edges, int stages) {
        Object value = element.value().get();
        List<ObjectSlots.Held> holders =
                JdkFamilies.isPipeline(container) ? List.of() : slots.holding(container, value, time);
        ObjectId key = element.key();
        ObjectSlots.Held held = holders.size() == 1
                ? holders.get(0)
                : holders.isEmpty() || key == null || !(container instanceof List<?> || container instanceof Map<?, ?>)
                        ? null
                        : slots.readBy(container, "get", Collections.singletonList(key.get()), value, time);
        Operation made = searches.statements().creationOf(container);
        if (held != null) {
            fromSlot(container, held, element, time, asOf, edges);
        } else if (!holders.isEmpty() && made != null) {
            holders.stream()
                    .limit(4)
                    .forEach(each -> fromSlot(container, each, element, time, asOf, edges.assumedAt(made)));
        } else if (!fromInserters(container, element, time, asOf, edges)
                && made != null
                && stages < MOST_STAGES
                && searches.callees().isLibraryCall(made)) {
            within(made, element, time, asOf, edges, stages + 1);
        }
    }

    /** For a holder whose inside is not recorded, such as a future that the project completes. */
    private boolean fromInserters(Object container, Part.Element element, long time, long asOf, Edges edges) {
        if (container instanceof BaseStream<?, ?> || container instanceof Optional<?>) {
            return false;
        }
        List<Operation> inserters = searches.history().of(container, time).stream()
                .filter(call -> JdkFamilies.inserts(call.methodName())
                        && !call.arguments().isEmpty()
                        && call.lastInput().is(element.value().get()))
                .toList();
        if (!inserters.isEmpty()) {
            Operation last = inserters.get(inserters.size() - 1);
            edges.via(last)
                    .assumedIf(inserters.size() > 1 || !JdkFamilies.isJdk(last), last)
                    .copy(last.lastInput(), element.inner(), asOf);
        }
        return !inserters.isEmpty();
    }

    private void fromSlot(
            Object container, ObjectSlots.Held held, Part.Element element, long time, long asOf, Edges edges) {
        HeapWrites.Source source = new HeapWrites(searches.statements()).of(held.slot(), time);
        LogEntry write = source.write();
        Operation writer =
                write != null ? searches.statements().operationOf(write) : fillerOf(source, element, container);
        if (write != null && write.call().isPrompt()) {
            edges.gap(Gap.Kind.SET_AT_PROMPT);
        } else if (writer == null) {
            edges.gap(searches.log().start() > 0 ? Gap.Kind.DROPPED : Gap.Kind.NO_RECORDED_WRITE);
        } else if (writer.kind() == Operation.Kind.WRITE) {
            edges.copy(writer, element.inner(), asOf);
        } else if (writer.kind() == Operation.Kind.CALL) {
            boolean isNewEntry = write == null || write.kind() == EntryKind.INIT;
            putBy(
                    writer,
                    container instanceof Map<?, ?>
                            ? element
                            : new Part.Element(
                                    element.value(),
                                    write == null || writer.isConstructor()
                                            ? indexOf(source.slot(), held, writer)
                                            : null,
                                    element.inner()),
                    ContainerSlots.isKey(held),
                    isNewEntry,
                    asOf,
                    edges);
        }
        if (edges.count() > 0) {
            choices.addOfContainer(container, time, edges);
            addKeptOut(container, element, write == null ? 0 : write.position(), time, edges);
        }
    }

    /** The later calls that would have replaced a map's value, had there been none. */
    private void addKeptOut(Object container, Part.Element element, long from, long to, Edges edges) {
        ObjectId key = element.key();
        if (key != null && container instanceof Map<?, ?>) {
            GeneralModel.someOf(searches.history().of(container, to).stream()
                            .filter(call -> call.start() > from
                                    && call.methodName().equals("putIfAbsent")
                                    && ValueIdentity.equal(call.input(1).value(), key.get()))
                            .toList())
                    .forEach(call -> edges.add(Edge.Kind.ABSENCE, Node.runOf(call)));
        }
    }

    /** Where in the list that a call has made a slot is; null if that cannot be told. */
    private static @Nullable ObjectId indexOf(Slot.OnHeap slot, ObjectSlots.Held held, Operation made) {
        if (!(made.value() instanceof List<?>)
                || !KEEP_PLACES.matcher(made.methodName()).matches()) {
            return null;
        }
        return slot.target() instanceof Object[]
                ? new ObjectId(slot.key())
                : Patterns.matches(held.name(), "e[01]")
                        ? new ObjectId(held.name().charAt(1) - '0')
                        : null;
    }

    /** For a slot with no write in the log: the call that copied it in from elsewhere, else the one that made the container. */
    private @Nullable Operation fillerOf(HeapWrites.Source source, Part.Element element, Object container) {
        Operation made = searches.statements().creationOf(source.slot().target());
        LogEntry move = source.firstMove();
        Operation mover = move == null ? null : searches.statements().operationOf(move);
        if (made != null && made.kind() == Operation.Kind.CALL) {
            return made;
        }
        boolean cameFromElsewhere = mover != null
                && slots.holding(container, element.value().get(), mover.start()).stream()
                        .noneMatch(held -> held.slot().equals(source.slot()));
        return cameFromElsewhere ? mover : searches.statements().creationOf(container);
    }

    /** A call of a library has stored the element. */
    public void putBy(Operation call, Part.Element element, boolean isKey, boolean isNewEntry, long asOf, Edges edges) {
        List<Operation> arguments = call.arguments();
        String name = call.methodName();
        Operation given =
                arguments.isEmpty() ? null : arguments.get(isKey ? 0 : name.equals("merge") ? 1 : arguments.size() - 1);
        // A heap moves its other elements as it takes one in.
        boolean mayBeAnother = call.receiverObject() instanceof PriorityQueue<?>
                && ValueIdentity.mayBeShared(element.value().get());
        boolean takesArgument =
                JdkFamilies.isJdk(call) && JdkFamilies.inserts(name) && (isNewEntry || isKey || !name.equals("merge"));
        if (given != null && takesArgument && given.is(element.value().get())) {
            edges.via(call).assumedIf(mayBeAnother, call).copy(given, element.inner(), asOf);
            if (arguments.size() > 1 && !isKey) {
                edges.via(call).chosenBy(arguments.get(0));
            }
        } else {
            within(
                    call,
                    element,
                    call.end(),
                    asOf,
                    JdkFamilies.isPipeline(call.receiverObject()) ? edges : edges.via(call),
                    0);
        }
    }

    /** Where a call of a library got an element: from a function, from an argument, or out of one of its operands. */
    private void within(Operation call, Part.Element placed, long until, long asOf, Edges edges, int stages) {
        addSources(call, placed, until, asOf, edges, stages);
        if (JdkFamilies.isJdk(call) && edges.count() > 0) {
            choices.add(call, until, edges);
        }
    }

    private void addSources(Operation call, Part.Element placed, long until, long asOf, Edges edges, int stages) {
        Part.Element element = KEEP_PLACES.matcher(call.methodName()).matches()
                ? placed
                : new Part.Element(placed.value(), null, placed.inner());
        if (!JdkFamilies.isJdk(call)) {
            general.ofElement(call, element, asOf, edges);
            return;
        }
        List<HandedFunctions.Handed> makers = functions.to(call).stream()
                .filter(each ->
                        each.use() == HandedFunctions.Use.MAKES_VALUE || each.use() == HandedFunctions.Use.MAKES_KEY)
                .toList();
        if (fromFunctions(makers, element, until, asOf, edges)) {
            return;
        }
        boolean mayCompute =
                !makers.isEmpty() || call.calls("sum|average|count|reduce|range\\w*|chars|lines|split\\w*|matcher");
        boolean isShared = ValueIdentity.mayBeShared(element.value().get());
        int before = edges.count();
        if (!(mayCompute && ValueIdentity.isImmutable(element.value().get()))) {
            if (!fromArguments(call, element, until, asOf, edges)) {
                fromOperands(call, element, until, asOf, edges, stages);
            }
        }
        if (edges.count() == before) {
            Operation made = isShared
                    ? null
                    : searches.statements()
                            .creationOf(requireNonNull(element.value().get()));
            if (made != null && made.end() < until && made != call) {
                edges.via(call).copy(made, element.inner(), asOf);
            } else {
                ofComputed(call, element, makers, until, edges.via(call));
            }
        }
    }

    private void ofComputed(
            Operation call, Part.Element element, List<HandedFunctions.Handed> makers, long until, Edges edges) {
        int before = edges.count();
        for (HandedFunctions.Handed maker : makers) {
            List<Operation> returns = functions.returnsOf(maker, until);

            GeneralModel.someOf(returns).forEach(exit -> edges.computedFrom(exit, Part.Whole.CONTENT, exit.end()));
        }
        boolean hasRecordedMaker = edges.count() > before;
        for (Operation operand : call.operands()) {
            boolean isText =
                    operand.value() instanceof String && element.value().get() instanceof String;
            String whole = isText ? (String) requireNonNull(operand.value()) : "";
            int offset = isText
                    ? whole.indexOf((String) requireNonNull(element.value().get()))
                    : -1;
            if (offset >= 0 && element.inner() instanceof Part.Text text) {
                edges.assumedAt(call).copy(operand, text.moved(offset), 0);
            } else if (!Functions.isLambda(operand.value())) {
                edges.weakIf(hasRecordedMaker && JdkFamilies.isPipeline(operand.value()))
                        .computedFrom(
                                operand,
                                Part.Whole.CONTENT,
                                JdkFamilies.isPipeline(operand.value()) ? until : call.start());
            }
        }
    }

    private boolean fromFunctions(
            List<HandedFunctions.Handed> makers, Part.Element element, long until, long asOf, Edges edges) {
        Object value = element.value().get();
        for (int index = makers.size() - 1; index >= 0; index--) {
            HandedFunctions.Handed maker = makers.get(index);
            // What these return is added up, or opened, before it becomes an element.
            if (maker.stage().calls("(summing|averaging|summarizing)\\w+")) {
                continue;
            }
            List<Operation> returns = functions.returnsOf(maker, until);
            Edges through = edges.via(maker.stage());
            if (maker.stage().calls("flatMap\\w*|flatMapping|thenCompose\\w*")) {
                List<Operation> inner = GeneralModel.someOf(returns);
                inner.forEach(exit -> through.assumedIf(inner.size() > 1, maker.stage())
                        .copy(exit, new Part.Element(element.value(), null, element.inner()), Math.max(until, asOf)));
                return !inner.isEmpty();
            }
            List<Operation> alike =
                    returns.stream().filter(exit -> exit.is(value)).toList();
            if (!alike.isEmpty()) {
                Operation placed = element.key() != null
                                && element.key().get() instanceof Integer place
                                && place >= 0
                                && place < returns.size()
                        ? returns.get(place)
                        : null;
                Operation chosen = placed != null && alike.contains(placed) ? placed : alike.get(alike.size() - 1);
                through.assumedIf(alike.size() > 1, maker.stage()).copy(chosen, element.inner(), asOf);
                addRecovered(chosen.call(), through);
                return true;
            }
        }
        return false;
    }

    /** A function that was handed an exception ran only because of it. */
    private void addRecovered(Call function, Edges edges) {
        for (Object operand : searches.functions().operandsOf(function)) {
            Throwable error = operand instanceof Throwable thrown ? thrown : null;
            Throwable cause = error instanceof CompletionException ? error.getCause() : error;
            Stream.ofNullable(cause == null ? null : searches.statements().firstThrowOf(cause))
                    .forEach(failed -> edges.add(Edge.Kind.CONTROL, Node.valueOf(failed)));
        }
    }

    private boolean fromArguments(Operation call, Part.Element element, long until, long asOf, Edges edges) {
        if (call.methodName().equals("orElseGet")) {
            return fromFunctions(functions.to(call), element, until, asOf, edges);
        }
        List<Operation> arguments = call.arguments();
        List<Operation> alike = arguments.stream()
                .filter(each -> each.is(element.value().get()))
                .toList();
        boolean isKept = KEEPERS.matcher(call.methodName()).matches();
        if (alike.isEmpty()
                || (!isKept && ValueIdentity.mayBeShared(element.value().get()))) {
            return false;
        }
        Object key = element.key() == null ? null : element.key().get();
        for (int index = 0; index < arguments.size() && alike.size() > 1; index++) {
            boolean isInItsPlace = call.value() instanceof Map<?, ?>
                    ? index % 2 == 1
                            && ValueIdentity.equal(arguments.get(index - 1).value(), key)
                    : call.value() instanceof List<?> && key instanceof Integer place && place == index;
            alike = isInItsPlace && alike.contains(arguments.get(index)) ? List.of(arguments.get(index)) : alike;
        }
        for (Operation argument : alike) {
            edges.via(call).assumedIf(alike.size() > 1, call).copy(argument, element.inner(), asOf);
        }
        return true;
    }

    private void fromOperands(Operation call, Part.Element element, long until, long asOf, Edges edges, int stages) {
        List<Operation> sources = (call.calls("(add|put)All") && call.receiver() != null
                        ? call.arguments()
                        : call.operands())
                .stream()
                        .filter(operand -> mayHold(operand.object(), element, call))
                        .toList();
        for (Operation source : sources) {
            Edges from = edges.assumedIf(sources.size() > 1, call);
            Object holder = requireNonNull(source.object());
            if (holder.getClass().isArray()) {
                int index = indexIn(holder, element, call.start());
                from.assumedIf(
                                countIn(holder, element, call.start()) > 1
                                        && (element.key() == null
                                                || !ValueIdentity.equal(
                                                        index, element.key().get())),
                                call)
                        .copy(source, new Part.Member(index, element.inner()), call.start());
            } else if (stages < MOST_STAGES) {
                in(holder, element, JdkFamilies.isPipeline(holder) ? until : call.start(), asOf, from, stages + 1);
            }
        }
    }

    private boolean mayHold(@Nullable Object operand, Part.Element element, Operation call) {
        if (operand == null || operand.getClass().isArray()) {
            return operand != null && countIn(operand, element, call.start()) > 0;
        }
        return JdkFamilies.isPipeline(operand)
                || (JdkFamilies.holdsElements(operand)
                        && !slots.holding(operand, element.value().get(), call.start())
                                .isEmpty());
    }

    private List<ObjectSlots.Held> placesIn(Object array, Part.Element element, long time) {
        return new ObjectSlots(searches.heap())
                .of(array, time, 100_000).stream()
                        .filter(held ->
                                ValueIdentity.same(held.value(), element.value().get()))
                        .toList();
    }

    private int countIn(Object array, Part.Element element, long time) {
        return placesIn(array, element, time).size();
    }

    private int indexIn(Object array, Part.Element element, long time) {
        List<Integer> places = placesIn(array, element, time).stream()
                .map(held -> held.slot().key())
                .toList();
        return element.key() != null && element.key().get() instanceof Integer place && places.contains(place)
                ? place
                : places.get(0);
    }

    /**
     * Where a value came from that the JDK passed to a function of the project's.
     *
     * @param stage the call that was given the function
     * @param parameter counted from 0, without what a lambda captured
     */
    void ofParameter(Operation stage, Call call, int parameter, Part.Element element, long asOf, Edges edges) {
        Edges through = edges.via(stage);
        if (stage.methodName().equals("merge") && parameter == 1 && stage.receiverObject() instanceof Map<?, ?>) {
            through.copy(stage.arguments().get(1), element.inner(), asOf);
        } else if (stage.methodName().startsWith("compute") && parameter == 0) {
            through.copy(stage.arguments().get(0), element.inner(), asOf);
        } else if (stage.calls("merge|compute\\w*") && stage.receiverObject() instanceof Map<?, ?> map) {
            in(map, new Part.Element(element.value(), keyOf(stage), element.inner()), stage.start(), asOf, edges, 0);
        } else if (stage.methodName().equals("reduce") && parameter == 0) {
            within(stage, element, call.start(), asOf, edges.assumedAt(stage), 0);
        } else {
            int before = edges.count();
            fromOperands(stage, element, call.start(), asOf, edges, 0);
            if (edges.count() == before) {
                general.ofElement(stage, element, asOf, edges);
            }
        }
    }
}
