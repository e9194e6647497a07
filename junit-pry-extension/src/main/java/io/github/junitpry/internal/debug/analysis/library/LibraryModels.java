package io.github.junitpry.internal.debug.analysis.library;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.record.Call;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Functions;
import io.github.junitpry.internal.debug.analysis.flow.Gap;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.ObjectId;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.recording.CopyPolicy;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collector;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/** Picks the model for a call of a library, or for the state of a library's object. */
public final class LibraryModels {
    private final Searches searches;
    private final GeneralModel general;
    private final ElementModel elements;
    private final ShapeModel shapes;
    private final TextModel text;
    private final BuilderModel builders;

    public LibraryModels(Searches searches) {
        this.searches = searches;
        this.general = new GeneralModel(searches);
        this.elements = new ElementModel(searches, general);
        this.shapes = new ShapeModel(searches, general);
        this.text = new TextModel(searches);
        this.builders = new BuilderModel(searches);
    }

    public GeneralModel general() {
        return general;
    }

    public ElementModel elements() {
        return elements;
    }

    /** Where a range of a concatenation, or of a text or array that the JDK returned, came from. False if that is not known. */
    public boolean ofText(Operation operation, Part.Text range, Edges edges) {
        return text.of(operation, range, edges);
    }

    public void ofResult(Operation call, Part part, long asOf, Edges edges) {
        Object receiver = call.receiverObject();
        if (receiver != null && searches.heap().copyPolicy().of(receiver) == CopyPolicy.Kind.MOCK) {
            ofMock(call, part, asOf, edges);
        } else if (call.methodOwner().equals("org/mockito/ArgumentCaptor")
                && call.methodName().equals("getValue")) {
            ofCaptor(call, part, asOf, edges);
        } else if (call.methodOwner().equals("java/nio/file/Files") && call.calls("read\\w+|lines")) {
            ofFile(call, part, asOf, edges);
        } else if (receiver instanceof Class<?> && call.methodName().equals("cast") && call.thrown() == null) {
            edges.copy(call.lastInput(), part, asOf);
        } else if (passesOn(call)) {
            edges.copy(call.operands().get(0), part, asOf);
        } else if (receiver != null && JdkFamilies.isJdk(call) && JdkFamilies.holdsElements(receiver)) {
            ofContainer(call, receiver, part, asOf, edges);
        } else if (call.calls("charAt|codePointAt")
                && JdkFamilies.isJdk(call)
                && call.arguments().size() == 1
                && call.lastInput().value() instanceof Integer index) {
            edges.copy(call.input(0), new Part.Text(index, index + 1, ""), call.start());
            edges.computedFrom(call.lastInput());
        } else if (receiver instanceof Number
                && receiver.getClass().getName().startsWith("java.util.concurrent.atomic.")
                && JdkFamilies.onlyObserves(call.methodName())) {
            edges.computedFrom(call.input(0), Part.Whole.CONTENT, call.start());
        } else if (!(part instanceof Part.Text range && text.of(call, range, edges))) {
            ofOther(call, part, asOf, edges);
        }
    }

    /** What a builder holds and what the JDK computes from arrays is recorded, though the general rule finds the inputs. */
    private void ofOther(Operation call, Part part, long asOf, Edges edges) {
        Object result = call.object();
        if (JdkFamilies.isJdk(call)
                && result != null
                && !ValueIdentity.isImmutable(result)
                && searches.statements().creationOf(result) == call) {
            // A new object is what it is because of its content, which is another question.
            return;
        }
        boolean isRecorded = JdkFamilies.isJdk(call)
                && searches.statements().callsDuring(call, 1).isEmpty()
                && call.operands().stream()
                        .map(Operation::value)
                        .allMatch(each -> ValueIdentity.isImmutable(each)
                                || JdkFamilies.isBuilder(each)
                                || JdkFamilies.holdsElements(each)
                                || requireNonNull(each).getClass().isArray());
        if (isRecorded) {
            call.operands().forEach(each -> edges.computedFrom(each, Part.Whole.CONTENT, call.start()));
        } else {
            general.ofResult(call, part, asOf, edges);
        }
    }

    /** What a library made an array of. {@code part} is the size or the content. */
    public void ofInputs(Operation call, Part part, Edges edges) {
        if (JdkFamilies.isJdk(call)) {
            call.operands()
                    .forEach(each -> edges.computedFrom(
                            each,
                            JdkFamilies.holdsElements(each.value()) || each.value() instanceof Object[]
                                    ? part
                                    : Part.Whole.CONTENT,
                            JdkFamilies.isPipeline(each.value()) ? call.end() : call.start()));
        } else {
            general.ofResult(call, Part.Whole.CONTENT, call.end(), edges);
        }
    }

    /** Whether it gives what it was given, at most in or out of a box. */
    private static boolean passesOn(Operation call) {
        if (call.operands().isEmpty() || !call.operands().get(0).is(call.value())) {
            return false;
        }
        return switch (call.methodOwner()) {
            case "java/util/Objects" -> call.methodName().startsWith("requireNonNull");
            case "java/lang/Number" -> call.methodName().endsWith("Value");
            case "java/lang/Object", "java/lang/String", "java/lang/CharSequence" ->
                call.calls("toString|valueOf|intern");
            default ->
                Patterns.matches(call.methodOwner(), "kotlin/coroutines/jvm/internal/(Boxing|SpillingKt)")
                        || (call.receiver() != null && JdkFamilies.isBuilder(call.value()));
        };
    }

    private void ofContainer(Operation call, Object container, Part part, long asOf, Edges edges) {
        Operation receiver = call.input(0);
        List<Operation> arguments = call.arguments();
        String name = call.methodName();
        long time = JdkFamilies.isPipeline(container) ? call.end() : call.start();
        boolean readsElement = JdkFamilies.readsElement(name)
                && call.thrown() == null
                && !call.descriptor().equals("Z");
        boolean isDefault = Patterns.matches(name, "getOrDefault|orElse")
                && call.lastInput().is(call.value());
        int before = edges.count();
        if (readsElement
                && call.value() != null
                && !(isDefault
                        && container instanceof Map<?, ?>
                        && new ContainerSlots(searches.heap())
                                        .readBy(
                                                container,
                                                name,
                                                arguments.stream()
                                                        .map(Operation::typedValue)
                                                        .toList(),
                                                call.value(),
                                                time)
                                == null)) {
            elements.ofReader(call, container, part, asOf, edges);
            arguments.stream()
                    .limit(1)
                    .filter(each -> !Functions.isLambda(each.value()) && !isDefault)
                    .forEach(edges::chosenBy);
            edges.chosenBy(receiver);
            if (container instanceof Optional<?> optional && optional.isEmpty()) {
                edges.computedFrom(receiver, new Part.Missing(null), time);
            } else {
                edges.weak()
                        .add(
                                Edge.Kind.CHOICE,
                                Node.of(
                                        receiver,
                                        container instanceof Map<?, ?> ? Part.Whole.SIZE : Part.Whole.ORDER,
                                        time));
            }
        } else if (readsElement || Patterns.matches(name, "contains\\w*|indexOf|add|remove|orElseThrow|get\\w*|next")) {
            arguments.forEach(each -> edges.computedFrom(each, Part.Whole.CONTENT, call.start()));
            boolean isKey = !arguments.isEmpty()
                    && !(container instanceof List<?>
                            && arguments.get(0).descriptor().equals("I"));
            edges.computedFrom(
                    receiver,
                    isKey || arguments.isEmpty()
                            ? new Part.Missing(
                                    isKey ? new ObjectId(arguments.get(0).value()) : null)
                            : Part.Whole.SIZE,
                    time);
            searches.returnsOf(searches.statements().callsDuring(call, 2)).forEach(edges::computedFrom);
        } else if (Patterns.matches(name, "size|isEmpty|isPresent|has\\w+|count")) {
            edges.computedFrom(receiver, Part.Whole.SIZE, time);
        } else if (JdkFamilies.isPipeline(container) && ValueIdentity.isImmutable(call.value())) {
            ofReduction(call, part, edges);
        }
        if (edges.count() == before) {
            ofOther(call, part, asOf, edges);
        }
    }

    /** A sum, a match or a joined text of a stream's elements. */
    private void ofReduction(Operation call, Part part, Edges edges) {
        HandedFunctions functions = new HandedFunctions(searches);
        List<Operation> returns =
                GeneralModel.someOf(searches.returnsOf(searches.statements().callsDuring(call, 200)));
        if (part instanceof Part.Text range && call.value() instanceof String joined) {
            Operation stage = searches.statements().creationOf(requireNonNull(call.receiverObject()));
            List<TextPiece> pieces = (stage == null
                            ? Stream.<HandedFunctions.Handed>empty()
                            : functions.to(stage).stream())
                    .flatMap(handed -> functions.returnsOf(handed, call.end()).stream())
                    .filter(exit -> exit.value() instanceof String)
                    .map(exit -> new TextPiece((String) exit.value(), call, exit, 0))
                    .toList();
            if (new TextLayout(joined, pieces)
                            .forEachIn(
                                    range,
                                    (piece, within) -> TextModel.add(piece, within, edges.via(requireNonNull(stage))))
                    > 0) {
                return;
            }
        }
        Set<Call> own = new HashSet<>();
        functions
                .to(call)
                .forEach(handed -> functions.returnsOf(handed, call.end()).forEach(exit -> own.add(exit.call())));
        returns.stream().filter(exit -> own.contains(exit.call())).forEach(edges::computedFrom);
        edges.computedFrom(call.input(0), Part.Whole.CONTENT, call.end());
        call.arguments().stream()
                .filter(each -> ValueIdentity.isImmutable(each.value()))
                .forEach(edges::computedFrom);
    }

    /** A mock gives what the test has stubbed, if its arguments match. */
    private void ofMock(Operation call, Part part, long asOf, Edges edges) {
        Object result = call.object();
        List<Operation> stubs = result == null
                ? List.of()
                : searches.operations()
                        .latest(
                                0,
                                call.start(),
                                searches.operations()
                                        .linesCalling((node, in) -> node instanceof MethodInsnNode method
                                                && Patterns.matches(method.name, "(then|will|do)Return")),
                                each -> each.calls("(then|will|do)Return")
                                        && each.arguments().get(0).is(result),
                                1);
        Edges assumed = edges.assumedAt(call);
        stubs.forEach(stub -> assumed.via(stub).copy(stub.arguments().get(0), part, asOf));
        edges.gap(Gap.Kind.MOCKED, call.calleeLabel());
        searches.returnsOf(searches.statements().callsDuring(call, 1)).stream()
                .filter(exit -> stubs.isEmpty() && exit.is(result))
                .forEach(exit -> assumed.copy(exit, part, asOf));
        call.arguments()
                .forEach(each -> assumed.weakIf(!stubs.isEmpty()).computedFrom(each, Part.Whole.CONTENT, call.start()));
    }

    /** A file is taken to hold what the project last wrote to that path. */
    private void ofFile(Operation read, Part part, long asOf, Edges edges) {
        List<Operation> writes = searches.operations()
                .latest(
                        0,
                        read.start(),
                        searches.operations()
                                .linesCalling((node, in) -> node instanceof MethodInsnNode method
                                        && method.owner.equals(read.methodOwner())),
                        each -> each.methodOwner().equals(read.methodOwner())
                                && each.methodName().startsWith("write")
                                && ValueIdentity.equal(
                                        each.input(0).value(), read.input(0).value()),
                        1);
        for (Operation write : writes) {
            Edges assumed = edges.assumedAt(read).via(write);
            if (ValueIdentity.equal(write.input(1).value(), read.value())) {
                assumed.copy(write.input(1), part, asOf);
            } else {
                assumed.computedFrom(write.input(1), Part.Whole.CONTENT, write.start());
            }
        }
        edges.assumedAt(read).weakIf(!writes.isEmpty()).computedFrom(read.input(0));
    }

    /** A captor gives the argument of the latest call of a mock that had that value. */
    private void ofCaptor(Operation call, Part part, long asOf, Edges edges) {
        Predicate<Operation> isCaptured = argument -> argument.is(call.value())
                && !argument.unconverted().methodOwner().startsWith("org/mockito/");
        List<Operation> calls = searches.operations()
                .latest(
                        0,
                        call.start(),
                        searches.operations()
                                .linesCalling((node, in) -> node instanceof MethodInsnNode method
                                        && !Patterns.matches(method.owner, "(java/lang|java/util|org/mockito)/[^/]*")),
                        each -> each.receiverObject() != null
                                && each.arguments().stream().anyMatch(isCaptured)
                                && searches.heap().copyPolicy().of(requireNonNull(each.receiverObject()))
                                        == CopyPolicy.Kind.MOCK,
                        1);
        calls.stream()
                .flatMap(each -> each.arguments().stream())
                .filter(isCaptured)
                .forEach(argument -> edges.assumedAt(call).copy(argument, part, asOf));
    }

    /** Where a value came from that a library passed to a method of the project's. */
    public void ofParameter(
            Call call, int operand, @Nullable Object value, String name, Part part, long asOf, Edges edges) {
        List<Operation> lambdas = searches.functions().creationsFor(call);
        Operation site = searches.statements().callSiteOf(call);
        Operation lambda = lambdas.isEmpty() ? null : lambdas.get(lambdas.size() - 1);
        Operation stage = lambda == null ? null : stageOf(lambda);
        Part.Element element = new Part.Element(new ObjectId(value), null, part);
        if (stage == null || !JdkFamilies.isJdk(stage) || !searches.callees().isLibraryCall(stage)) {
            stage = site;
        }
        if (stage != null
                && stage.kind() == Operation.Kind.CALL
                && JdkFamilies.isJdk(stage)
                && stage.operands().stream()
                        .anyMatch(
                                each -> JdkFamilies.holdsElements(each.value()) || each.value() instanceof Object[])) {
            elements.ofParameter(
                    stage, call, operand - (lambda == null ? 1 : lambda.inputs().size()), element, asOf, edges);
        } else if (stage != null && stage.kind() == Operation.Kind.CALL) {
            general.ofValueBefore(call.start(), stage, value, name, part, asOf, edges);
        } else if (stage != null) {
            stage.inputs().stream()
                    .filter(each -> each.is(value))
                    .limit(1)
                    .forEach(each -> edges.copy(each, part, asOf));
        }
    }

    /** The call that runs a function. For one inside a collector or a comparator, that is the call which was given that. */
    private static @Nullable Operation stageOf(Operation lambda) {
        Operation stage = lambda.statement().consumerOf(lambda);
        while (stage != null
                && (stage.value() instanceof Collector<?, ?, ?>
                        || stage.value() instanceof Comparator<?>
                        || stage.methodName().equals("not"))) {
            stage = stage.statement().consumerOf(stage);
        }
        return stage != null && stage.kind() == Operation.Kind.CALL ? stage : null;
    }

    /** The state of an object that is no array and no object of the project's. */
    public void ofState(Object object, Part part, long asOf, Edges edges) {
        if (JdkFamilies.isBuilder(object)) {
            builders.of(object, part, asOf, edges);
        } else if (!JdkFamilies.holdsElements(object)) {
            general.ofContent(object, part, asOf, edges);
        } else if (part instanceof Part.Element element) {
            elements.in(object, element, asOf, asOf, edges);
            if (edges.count() == 0) {
                shapes.of(object, Part.Whole.CONTENT, asOf, edges);
            }
        } else {
            boolean isOfShape = part instanceof Part.Missing || part == Part.Whole.SIZE || part == Part.Whole.ORDER;
            shapes.of(object, isOfShape ? part : Part.Whole.CONTENT, asOf, edges);
        }
    }
}
