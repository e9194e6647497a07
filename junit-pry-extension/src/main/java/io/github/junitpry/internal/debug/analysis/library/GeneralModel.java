package io.github.junitpry.internal.debug.analysis.library;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Functions;
import io.github.junitpry.internal.debug.analysis.flow.ObjectId;
import io.github.junitpry.internal.debug.analysis.flow.ObjectSlots;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.recording.CopyPolicy;
import io.github.junitpry.internal.debug.value.InternalAccess;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/**
 * The rule for any call that no other model knows: its result depends on what it was handed, and on what the project's code
 * that it called returned. These edges are assumed, except for the JDK's functions of immutable values.
 */
public final class GeneralModel {
    /** A loop repeats its calls, and the first and the latest few of each stand for the rest. */
    private static final int EACH_INSTRUCTION = 3;

    private static final int MOST_CALLBACKS = 60;
    private static final int MOST_REMEMBERED = 100;

    private final Searches searches;
    private final Texts texts;
    private final Map<List<Object>, List<ObjectSlots.Held>> searched = new HashMap<>();
    private final Map<Operation, List<Call>> callbacks = new HashMap<>();

    GeneralModel(Searches searches) {
        this.searches = searches;
        this.texts = new Texts(searches);
    }

    /** Latest first. */
    public static List<Operation> someOf(List<Operation> oldestFirst) {
        Map<AbstractInsnNode, Integer> left = new HashMap<>();
        Map<AbstractInsnNode, Integer> taken = new HashMap<>();
        oldestFirst.forEach(each -> left.merge(each.instruction(), 1, Integer::sum));
        List<Operation> some = new ArrayList<>();
        for (int index = oldestFirst.size() - 1; index >= 0; index--) {
            Operation each = oldestFirst.get(index);
            boolean isFirst = left.merge(each.instruction(), -1, Integer::sum) == 0;
            if (taken.merge(each.instruction(), 1, Integer::sum) <= EACH_INSTRUCTION || isFirst) {
                some.add(each);
            }
        }
        return some;
    }

    public void ofResult(Operation call, Part part, long asOf, Edges edges) {
        boolean isPure = JdkFamilies.isJdk(call)
                && call.operands().stream().allMatch(each -> ValueIdentity.isImmutable(each.value()));
        if (isPure) {
            call.operands().forEach(edges::computedFrom);
            return;
        }
        Edges assumed = edges.assumedAt(call);
        List<Operation> returns = returnsDuring(call);
        Operation same = sameObject(call, returns);
        if (same != null) {
            assumed.copy(same, part, asOf);
        }
        Part.Named hint =
                part instanceof Part.Named named ? named : part instanceof Part.Text range ? hintOf(call, range) : null;
        boolean isFound = same != null || (hint != null && addHinted(call, returns, hint, part, assumed));
        Operation answered = isFound ? null : throwTakenBy(call);
        if (answered != null && call.thrown() != null) {
            assumed.copy(answered, Part.Whole.VALUE, 0);
        } else if (answered != null) {
            assumed.computedFrom(answered, Part.Whole.VALUE, 0);
        }
        addAllInputs(call, returns, part, isFound || (answered != null && call.thrown() != null), assumed);
    }

    /** The last exception that left the project's code into a framework, which makes an answer such as a status 500 of it. */
    private @Nullable Operation throwTakenBy(Operation call) {
        return callbacksOf(call).stream()
                .filter(callback -> !JdkFamilies.isJdk(call)
                        || callback.thread() != call.call().thread())
                .flatMap(callback -> Stream.ofNullable(searches.statements().exitOf(callback)))
                .flatMap(exit -> Stream.ofNullable(exit.thrown()))
                .reduce((earlier, later) -> later)
                .map(searches.statements()::firstThrowOf)
                .orElse(null);
    }

    /** Where a library got a value that it put in a collection or a field, or passed to the project's code. */
    public void ofElement(Operation call, Part.Element element, long asOf, Edges edges) {
        ofValue(call, element.value().get(), "", element.inner(), asOf, edges);
    }

    /** {@code name} is that of the field or parameter that received it, or empty. */
    public void ofValue(Operation call, @Nullable Object value, String name, Part part, long asOf, Edges edges) {
        ofValueBefore(call.end(), call, value, name, part, asOf, edges);
    }

    /** For a value that was there at {@code time}, and so owes nothing to what the project's code returned later in that call. */
    void ofValueBefore(
            long time, Operation call, @Nullable Object value, String name, Part part, long asOf, Edges edges) {
        Edges assumed = edges.via(call).assumedAt(call);
        List<Operation> returns =
                returnsDuring(call).stream().filter(exit -> exit.end() <= time).toList();
        Operation source = Stream.concat(call.arguments().stream(), returns.stream())
                .filter(each -> value != null && each.is(value))
                .findFirst()
                .orElseGet(
                        () -> value == null || ValueIdentity.mayBeShared(value) ? null : earlierCreation(value, call));
        if (source != null) {
            assumed.copy(source, part, asOf);
        }
        String text = value == null ? "" : requireNonNullElse(texts.of(value, call.end()), "");
        boolean isFound = source != null || addHinted(call, returns, new Part.Named(name, text), part, assumed);
        addAllInputs(call, returns, part, isFound, assumed);
    }

    private @Nullable Operation earlierCreation(Object value, Operation call) {
        Operation made = searches.statements().creationOf(value);
        return made != null && made.end() < call.end() ? made : null;
    }

    private @Nullable Operation sameObject(Operation call, List<Operation> returns) {
        Object result = call.object();
        if (result == null || ValueIdentity.isBox(result) || result instanceof Enum<?>) {
            return null;
        }
        return Stream.concat(returns.stream(), call.operands().stream())
                .filter(each -> each.value() == result)
                .findFirst()
                .orElseGet(
                        () -> result instanceof String text && text.isEmpty() ? null : earlierCreation(result, call));
    }

    /** The word of the result that a range lies in, which a library may have taken from a field. */
    private Part.@Nullable Named hintOf(Operation call, Part.Text range) {
        String text = texts.of(call.value(), call.end() + 1);
        if (text == null || range.to() > text.length()) {
            return null;
        }
        int from = range.from();
        int to = range.to();
        IntPredicate isInWord = index -> "\"'{}[](),:;=<>\n".indexOf(text.charAt(index)) < 0;
        while (from > 0 && isInWord.test(from - 1)) {
            from--;
        }
        while (to < text.length() && isInWord.test(to)) {
            to++;
        }
        return new Part.Named(range.name(), text.substring(from, to).strip());
    }

    private boolean addHinted(Operation call, List<Operation> returns, Part.Named hint, Part part, Edges edges) {
        if (hint.name().isEmpty() && hint.text().isEmpty()) {
            return false;
        }
        List<Operation> sources =
                Stream.concat(returns.stream(), call.operands().stream()).toList();
        List<Operation> equal = sources.stream()
                .filter(each -> !hint.text().isEmpty()
                        && ValueIdentity.isImmutable(each.value())
                        && hint.text().equals(texts.of(each.typedValue(), 0)))
                .toList();
        Optional<Operation> getter = equal.stream()
                .filter(each -> isNamed(each.code().method().name, hint.name()))
                .findFirst();
        if (getter.isPresent() || equal.size() == 1) {
            edges.copy(getter.orElse(equal.get(0)), Part.Whole.VALUE, 0);
            return true;
        }
        ObjectSlots slots = new ObjectSlots(searches.heap());
        for (Operation source : sources) {
            long time = source.kind() == Operation.Kind.RETURN ? source.end() : call.start();
            if (source.object() != null
                    && !ValueIdentity.isImmutable(source.value())
                    && slots.isData(requireNonNull(source.object()))
                    && find(requireNonNull(source.object()), hint, time) != null) {
                edges.copy(source, hint, time);
                return true;
            }
        }
        // A repository or a response may have it from an earlier call.
        Operation receiver = call.receiver();
        if (equal.isEmpty()
                && receiver != null
                && !ValueIdentity.isImmutable(receiver.value())
                && part != Part.Whole.CONTENT
                && !onlyCarries(call)) {
            edges.computedFrom(receiver, hint, call.start());
        }
        equal.forEach(each -> edges.copy(each, Part.Whole.VALUE, 0));
        return !equal.isEmpty();
    }

    private static boolean isNamed(String member, String name) {
        String plain = name.replace("-", "").replace("_", "");
        int prefix = member.length() - plain.length();
        return !plain.isEmpty()
                && member.regionMatches(true, prefix, plain, 0, plain.length())
                && (prefix == 0
                        || (prefix == 3 && member.startsWith("get"))
                        || (prefix == 2 && member.startsWith("is")));
    }

    /** One object is searched for each field that a library has filled from it. */
    private List<ObjectSlots.Held> slotsWithin(Object root, long time) {
        if (searched.size() > MOST_REMEMBERED) {
            searched.clear();
        }
        ObjectSlots slots = new ObjectSlots(searches.heap());
        return searched.computeIfAbsent(
                List.of(new ObjectId(root), time), key -> slots.within(root, time, 2000, slots::isData));
    }

    /** The slot inside an object that has the name and the text of a hint, else its text, else its name. */
    public ObjectSlots.@Nullable Held find(Object root, Part.Named hint, long time) {
        ObjectSlots.Held best = null;
        int bestScore = 0;
        for (ObjectSlots.Held held : slotsWithin(root, time)) {
            boolean isOwn = !InternalAccess.isJdk(held.slot().target().getClass());
            boolean isData = isOwn || Patterns.matches(held.name(), "|value|item|key|e0|e1|v0|k0");
            boolean hasText = isData
                    && !hint.text().isEmpty()
                    && ValueIdentity.isImmutable(held.value())
                    && hint.text().equals(texts.of(held.value(), time));
            int score = (hasText ? 2 : 0) + (isOwn && isNamed(held.name(), hint.name()) ? 3 : 0);
            if (score > bestScore) {
                best = held;
                bestScore = score;
            }
        }
        return best;
    }

    /** A framework that answers by the project's code, as MockMvc does, has no part in what that code answers. */
    private boolean onlyCarries(Operation call) {
        Object receiver = call.receiverObject();
        return receiver != null
                && !isRepository(receiver)
                && !InternalAccess.isJdk(receiver.getClass())
                && searches.heap().copyPolicy().of(receiver) == CopyPolicy.Kind.OUTSIDE
                && !callbacksOf(call).isEmpty();
    }

    private static boolean isRepository(@Nullable Object receiver) {
        return receiver != null && Proxy.isProxyClass(receiver.getClass());
    }

    /** {@code isFound} tells that the source of the part is known already. */
    private void addAllInputs(Operation call, List<Operation> returns, Part part, boolean isFound, Edges edges) {
        boolean isOfShape = part == Part.Whole.SIZE || part == Part.Whole.ORDER || part == Part.Whole.VALUE;
        boolean isCarrier = onlyCarries(call);
        // Which object a call made or wrapped does not depend on all that is inside its arguments.
        boolean isOfIdentity = part == Part.Whole.VALUE
                && !ValueIdentity.isImmutable(call.value())
                && !isRepository(call.receiverObject());
        if (isCarrier) {
            addReturns(returns, edges.weakIf(isFound));
        }
        for (Operation operand : call.operands()) {
            if (isFound && ValueIdentity.isImmutable(operand.value())) {
                // A key or a query may have picked the wrong object.
                edges.weak().chosenBy(operand);
            } else if (isOfShape && operand == call.receiver() && isRepository(operand.object())) {
                edges.computedFrom(operand, Part.Whole.SIZE, call.start());
            } else if (!Functions.isLambda(operand.value())) {
                edges.weakIf(isFound
                                || (isCarrier && operand == call.receiver())
                                || (isOfIdentity && !ValueIdentity.isImmutable(operand.value())))
                        .computedFrom(operand, Part.Whole.CONTENT, call.start());
            }
        }
        if (!isCarrier) {
            addReturns(returns, edges.weakIf(isFound));
        }
    }

    private static void addReturns(List<Operation> returns, Edges edges) {
        returns.forEach(exit -> edges.computedFrom(exit, Part.Whole.CONTENT, exit.end()));
    }

    /** The project's code that a call led to: on its own thread, or on one that began to work meanwhile, as a server's does. */
    public List<Call> callbacksOf(Operation call) {
        return callbacks.computeIfAbsent(call, this::findCallbacks);
    }

    private List<Call> findCallbacks(Operation call) {
        List<Call> calls = new ArrayList<>(searches.statements().callsDuring(call, MOST_CALLBACKS));
        int enter = EntryKind.ENTER.mask();
        LogEntry each = searches.log().first(call.start(), call.end(), enter, null, null);
        for (int count = 0; each != null && count < 20 * MOST_CALLBACKS; count++) {
            Call other = each.call();
            if (other.parent() == null && other.thread() != call.call().thread() && other.end() < call.end()) {
                calls.add(other);
            }
            each = searches.log()
                    .first(other.isOpen() ? each.position() + 1 : other.end(), call.end(), enter, null, null);
        }
        return calls;
    }

    /** In order, so that a handler comes before the getters that turned its result into a response. */
    private List<Operation> returnsDuring(Operation call) {
        List<Operation> some = someOf(searches.returnsOf(callbacksOf(call)));
        Collections.reverse(some);
        return some;
    }

    /** All that a library's object holds comes from the call that made it, and from the calls that it has had since. */
    void ofContent(Object object, Part part, long asOf, Edges edges) {
        // How many rows a repository has depends on the calls that it has had, and hardly on what was in them.
        boolean isOfRows = part == Part.Whole.SIZE && isRepository(object);
        Part passed = part instanceof Part.Named || isOfRows ? part : Part.Whole.CONTENT;
        List<Operation> changes = searches.history().of(object, asOf).stream()
                .filter(call -> call.receiverObject() == object && !JdkFamilies.onlyObserves(call.methodName()))
                .toList();
        for (Operation call : someOf(changes)) {
            Edges assumed = edges.via(call).assumedAt(call);
            if (!(passed instanceof Part.Named hint && addHinted(call, List.of(), hint, Part.Whole.CONTENT, assumed))) {
                call.arguments()
                        .forEach(each -> assumed.weakIf(passed != Part.Whole.CONTENT || isRepository(object))
                                .computedFrom(each, Part.Whole.CONTENT, call.start()));
                searches.returnsOf(searches.statements().callsDuring(call, 4)).forEach(assumed.weak()::computedFrom);
            }
            edges.weak().ran(call);
        }
        Operation made = searches.statements().creationOf(object);
        if (made != null && made.end() <= asOf && searches.callees().isLibraryCall(made)) {
            ofResult(made, passed, asOf, edges.via(made));
        }
    }
}
