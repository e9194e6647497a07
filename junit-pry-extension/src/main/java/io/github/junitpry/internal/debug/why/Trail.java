package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.recording.CopyPolicy;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** The way by which a value came to where it was asked about. Each link is one that the log proves. */
final class Trail {
    /** A line that passed the value on. */
    record Link(Call call, long position) {}

    /** A stretch of the log in which an object held the value. */
    record Stay(Object holder, long from, long to) {}

    private static final int MOST_LINKS = 2000;

    /** The methods by which a container takes an argument in. */
    private static final Pattern INSERTERS = Pattern.compile(
            "(add|offer|put)(First|Last|IfAbsent|Element)?|push|set(Value|Plain|Release|ElementAt)?|replace|getAndSet|lazySet|compareAndSet|merge|<init>|of(Nullable)?"
                    + "|entry|singleton(List|Map)?|fill|set(Int|Long|Boolean|Double)|access\\$\\d+");

    private final Replays replays;
    private final RecordedHeap heap;
    private final Timeline timeline;
    private final CallMatcher handovers;
    private final long askedAt;
    private final List<Link> links = new ArrayList<>();
    private List<Traced> inputs = List.of();
    private Replays.@Nullable Choice choice;
    private Replays.@Nullable Choice guard;
    private @Nullable String ending;
    private @Nullable Stay stay;

    Trail(Replays replays, Traced start) {
        this.replays = replays;
        this.heap = replays.heap();
        this.timeline = heap.timeline();
        this.handovers = new CallMatcher(replays);
        this.askedAt = start.time();
        Traced value = start;
        for (int count = 0; value != null; count++) {
            value = count < MOST_LINKS
                    ? source(value)
                    : end("It was passed on more than " + MOST_LINKS + " times. Type goto, and ask again there.");
        }
    }

    List<Link> links() {
        return links;
    }

    /** What the last line computed it from. */
    List<Traced> inputs() {
        return inputs;
    }

    /** For a value that is written out in the source: the branch that led there. */
    Optional<Replays.Choice> choice() {
        return Optional.ofNullable(choice);
    }

    /** The last {@code if} along the trail that chose a return, or the line that computed the value. */
    Optional<Replays.Choice> guard() {
        return Optional.ofNullable(guard)
                .filter(found -> choice == null
                        || found.moment().position() != choice.moment().position());
    }

    /** For a value that is still the one that it was given in the source: where something might have changed it. */
    Optional<Stay> stay() {
        return inputs.isEmpty() ? Optional.ofNullable(stay) : Optional.empty();
    }

    /** Why it ends, unless that is at a computation. */
    Optional<String> ending() {
        return Optional.ofNullable(ending);
    }

    private void link(@Nullable Call call, long position) {
        Link last = links.isEmpty() ? null : links.get(links.size() - 1);
        boolean isOnLastLine = last != null
                && last.call() == call
                && last.call().isMethod()
                && timeline.log()
                                .first(
                                        Math.min(position, last.position()) + 1,
                                        Math.max(position, last.position()) + 1,
                                        EntryKind.MOMENT.mask(),
                                        call,
                                        null)
                        == null;
        if (call != null && !isOnLastLine && !isCoroutinesOwn(call)) {
            links.add(new Link(call, position));
        }
    }

    /** What Kotlin generates to resume a function has no lines. */
    private boolean isCoroutinesOwn(Call call) {
        return call.isMethod()
                && timeline.methodOf(call).info().name().equals("invokeSuspend")
                && timeline.probe(call.firstProbe()).line() < 0;
    }

    private @Nullable Traced end(String why) {
        ending = why;
        return null;
    }

    private @Nullable Traced endAtStart() {
        return end(
                timeline.log().start() > 0
                        ? "The trail goes on in the start of the recording, which has been dropped."
                        : "It was there when the recording began.");
    }

    private @Nullable Traced lose() {
        return end("The recording cannot tell how this line came by it.");
    }

    /** One step back. Null at the end. */
    private @Nullable Traced source(Traced value) {
        Traced.Origin origin = value.origin();
        if (origin instanceof Traced.Local local) {
            return fromLocal(local, value);
        }
        if (origin instanceof Traced.Stored stored) {
            return fromStore(stored, value, value.time());
        }
        if (origin instanceof Traced.Returned returned) {
            return fromCall(returned, value);
        }
        Call call = value.call();
        Object made = value.value();
        if (made != null && made.getClass().isArray()) {
            stay = new Stay(made, value.time(), askedAt);
        }
        if (links.isEmpty()) {
            link(call, value.time() - 1);
        }
        inputs = Traced.inputsOf(List.of(value));
        if (call != null && inputs.isEmpty()) {
            choice = replays.choiceOf(call, value.time() - 1).orElse(null);
        } else if (call != null && call.parent() != null) {
            guard = replays.guardOf(call, value.time() - 1).orElse(guard);
        }
        return null;
    }

    private @Nullable Traced fromLocal(Traced.Local local, Traced value) {
        Call call = local.call();
        LogEntry store = timeline.storeOf(call, local.slot(), value.time());
        if (store == null || store.kind() == EntryKind.FOUND) {
            return endAtStart();
        }
        if (store.kind() == EntryKind.ASSIGNED || !value.is(store.value())) {
            return end("It was assigned at the prompt.");
        }
        if (store.kind() != EntryKind.STORE) {
            return fromCaller(call, local.slot(), value);
        }
        RecordedCode code = replays.codeOf(call);
        if (code.catchesAt(store.instruction())) {
            link(call, store.position());
            return end("It was thrown on this line, and caught.");
        }
        if (timeline.momentOf(call, store.position()) != null
                || call.start() < timeline.log().start()) {
            link(call, store.position());
        }
        return written(store, value);
    }

    /** What a recorded instruction stored or returned. */
    private @Nullable Traced written(LogEntry entry, Traced value) {
        Replay.Halt halt = replays.at(entry.call(), entry.position());
        if (halt != null && !halt.stack().isEmpty() && halt.top().is(value.value())) {
            return halt.top();
        }
        return halt == null && timeline.momentOf(entry.call(), entry.position()) == null ? endAtStart() : lose();
    }

    private @Nullable Traced fromCaller(Call call, int slot, Traced value) {
        LogEntry completed = slot == 1 ? handovers.returnThatResumed(call, value) : null;
        if (completed != null) {
            link(completed.call(), completed.position());
            return written(completed, value);
        }
        Call caller = call.parent();
        Replay.Halt halt = caller == null ? null : replays.at(caller, call.start());
        Traced passed = halt == null ? null : handovers.operandFor(call, slot, halt);
        if (passed != null && (passed.is(value.value()) || !passed.isKnown())) {
            // A constructor's call has no line of its own after those of its arguments.
            boolean hasOwnLine = !timeline.methodOf(call).info().name().equals("<init>");
            link(
                    caller,
                    hasOwnLine
                            ? call.start()
                            : passed.origin() instanceof Traced.Returned
                                    ? passed.time()
                                    : replays.startOfStatement(requireNonNull(caller), call.start()));
            return passed.as(value.value(), value.descriptor());
        }
        Traced captured = handovers.capturedFor(call, slot, value.value());
        if (captured != null) {
            link(captured.call(), captured.time() - 1);
            return captured;
        }
        if (caller != null && halt == null) {
            link(caller, call.start());
            return timeline.momentOf(caller, call.start()) == null ? endAtStart() : lose();
        }
        link(caller, call.start());
        inputs = halt == null ? List.of() : Traced.inputsOf(halt.operands());
        return end("A library passed it to "
                + timeline.locationOf(timeline.probe(call.firstProbe())).label() + ".");
    }

    private @Nullable Traced fromCall(Traced.Returned origin, Traced value) {
        MethodInsnNode method = origin.method();
        LogEntry returned = method.name.equals("<init>") ? null : handovers.returnOf(value, origin);
        if (returned != null && timeline.momentOf(returned.call(), returned.position()) != null) {
            link(returned.call(), returned.position());
            guard = replays.guardOf(returned.call(), returned.position()).orElse(guard);
            return written(returned, value);
        }
        link(value.call(), origin.end());
        List<Traced> operands = origin.operands();
        Object receiver = origin.hasReceiver() ? operands.get(0).value() : null;
        if (passesOn(method) && value.is(operands.get(0).value())) {
            return operands.get(0);
        }
        if (receiver != null
                && Containers.isReader(receiver, method.name)
                && operands.stream().allMatch(Traced::isKnown)) {
            List<@Nullable Object> arguments =
                    operands.stream().skip(1).map(Traced::value).toList();
            Traced.Stored place =
                    new Containers(heap).placeOf(receiver, method.name, arguments, value.value(), origin.start());
            if (place != null) {
                return fromStore(place, value, origin.start());
            }
        }
        inputs = Traced.inputsOf(operands);
        if (method.name.equals("<init>")) {
            return null;
        }
        boolean isMock = receiver != null && heap.copyPolicy().of(receiver) == CopyPolicy.Kind.MOCK;
        return end(nameOf(method) + (isMock ? " is mocked, and gave it." : " gave it, and is not recorded."));
    }

    /** Whether it gives what it was given, at most in or out of a box. */
    private static boolean passesOn(MethodInsnNode method) {
        return switch (method.owner) {
            case "java/util/Objects" -> method.name.equals("requireNonNull");
            case "java/lang/Number" -> method.name.endsWith("Value");
            default -> method.owner.matches("kotlin/coroutines/jvm/internal/(Boxing|SpillingKt)");
        };
    }

    private static String nameOf(MethodInsnNode method) {
        return method.owner.replaceFirst(".*/", "").replace('$', '.')
                + (method.name.equals("<init>") ? "'s constructor" : "." + method.name);
    }

    private @Nullable Traced fromStore(Traced.Stored place, Traced value, long time) {
        if (!place.isRecorded()) {
            link(value.call(), value.time() - 1);
            return end("It is in a field of a library's, which is not recorded.");
        }
        LogEntry write = lastWrite(place, value, time);
        stay = new Stay(place.target(), write == null ? 0 : write.position(), time);
        if (write == null) {
            return fromCreation(place.target(), value, time);
        }
        if (write.kind() == EntryKind.MOVE) {
            // The source may be the same array, whose old elements have been logged just before.
            LogEntry range = timeline.log()
                    .last(write.position() - 1, write.position(), EntryKind.RANGE.mask(), write.call(), write.target());
            Traced.Stored before =
                    new Traced.Stored(requireNonNull(write.value()), write.sourceIndex(place.key()), true);
            return new Traced(
                    value.value(),
                    value.descriptor(),
                    value.text(),
                    before,
                    write.call(),
                    range == null ? write.position() : range.position());
        }
        link(write.call(), write.position());
        if (!write.call().isMethod()) {
            return end(
                    write.call().isPrompt()
                            ? "It was put there at the prompt."
                            : "A library put it there, called by no line of the project.");
        }
        return write.kind() == EntryKind.WRITE
                ? written(write, value)
                : fromArgument(write.call(), write.position(), place, value);
    }

    /** A range only says that its elements may have changed, and a failed compare-and-set changes nothing. */
    private @Nullable LogEntry lastWrite(Traced.Stored place, Traced value, long time) {
        int kinds = EntryKind.WRITES | EntryKind.MOVE.mask();
        LogEntry write = timeline.log().last(0, time, kinds, null, place.target());
        while (write != null && !(write.covers(place.key()) && !isIdle(write, place, value))) {
            write = timeline.log().last(0, write.position(), kinds, null, place.target());
        }
        return write;
    }

    private static boolean isIdle(LogEntry write, Traced.Stored place, Traced value) {
        boolean mayHaveFailed = write.kind() == EntryKind.LIBRARY_WRITE
                && place.target().getClass().getName().startsWith("java.util.concurrent.atomic.");
        return (write.kind() == EntryKind.RANGE || mayHaveFailed) && value.is(write.oldValue(place.key()));
    }

    /** A library has put it in a place, during a call that a recorded line made. */
    private @Nullable Traced fromArgument(Call call, long position, Traced.Stored place, Traced value) {
        Replay.Halt halt = replays.at(call, position);
        if (halt == null || !(halt.instruction() instanceof MethodInsnNode method)) {
            return lose();
        }
        List<Traced> arguments = halt.operands().stream()
                .skip(method.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1)
                .toList();
        Traced given = INSERTERS.matcher(method.name).matches() ? inserted(method, arguments, place, value) : null;
        if (given != null) {
            return given;
        }
        inputs = Traced.inputsOf(halt.operands());
        return end(nameOf(method) + " put it there, and is not recorded.");
    }

    /** Of two arguments the last is the element, and the first a key or an index. Of more that are alike, none is certain. */
    private @Nullable Traced inserted(
            MethodInsnNode method, List<Traced> arguments, Traced.Stored place, Traced value) {
        FieldLayouts.Part part =
                place.target().getClass().isArray() ? null : heap.layouts().at(place.target(), place.key());
        boolean isKey = part != null && part.field().getName().equals("key") && !arguments.isEmpty();
        if (method.name.matches("of|<init>") || arguments.isEmpty()) {
            List<Traced> alike =
                    arguments.stream().filter(each -> each.is(value.value())).toList();
            return alike.size() == 1 ? alike.get(0) : null;
        }
        Traced given = arguments.get(isKey ? 0 : method.name.equals("merge") ? 1 : arguments.size() - 1);
        // A heap moves its other elements as it takes one in.
        boolean isMovedWithin = method.owner.contains("Priority") && Traced.isBox(value.value());
        return given.is(value.value()) && !isMovedWithin ? given : null;
    }

    /** Nothing has written it since its object was made. */
    private @Nullable Traced fromCreation(Object target, Traced value, long time) {
        LogEntry made = target instanceof Class<?> ? null : handovers.creation(target, time);
        Replay.Halt halt = made == null ? null : replays.at(made.call(), made.position());
        if (made == null || halt == null) {
            return timeline.log().start() > 0
                    ? endAtStart()
                    : end("Nothing that was recorded has written it: it was there before, or a library put it there.");
        }
        link(made.call(), made.position());
        boolean isNew = !(halt.instruction() instanceof MethodInsnNode method) || method.name.equals("<init>");
        if (isNew && (value.value() == null || value.is(0))) {
            return end("It was made here, and nothing has written " + value.text() + " since.");
        }
        return fromArgument(made.call(), made.position(), new Traced.Stored(target, -1, true), value);
    }
}
