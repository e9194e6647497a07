package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.base.text.SpellingHints;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.objectweb.asm.Type;

/** Tells the recorded calls. */
final class Story {
    private static final int ROWS = 30;
    private static final int CALLS_OF_ONE = 12;
    private static final int MOST_CALLS = 200_000;
    private static final int DEEPEST = 40;
    private static final int ENTER = EntryKind.ENTER.mask();

    private final Timeline timeline;
    private final LogReader log;
    private final AnswerBuilder answer;
    private final boolean all;
    private final Map<Call, List<Call>> opened = new HashMap<>();

    /** By parent, the calls whose start has been dropped. */
    private final Map<Call, List<Call>> dropped = new HashMap<>();

    private boolean hasClosedCalls;

    Story(Timeline timeline, AnswerBuilder answer, boolean all) {
        this.timeline = timeline;
        this.log = timeline.log();
        this.answer = answer;
        this.all = all;
    }

    /** As many levels as fit, and of the last level the latest calls. */
    void tellTree() {
        List<Call> roots = roots();
        int room = (all ? AnswerBuilder.ALL : ROWS) - rowsOf(roots);
        List<Call> level = shown(roots);
        for (int depth = 0; !level.isEmpty() && depth < DEEPEST; depth++) {
            List<Call> next = new ArrayList<>();
            for (int index = level.size() - 1; index >= 0; index--) {
                List<Call> children = childrenOf(level.get(index));
                int rows = rowsOf(children);
                if (rows <= room) {
                    room -= rows;
                    opened.put(level.get(index), children);
                    next.addAll(0, shown(children));
                }
            }
            level = next;
        }
        answer.noteDroppedStart();
        tell(roots, 0);
        if (hasClosedCalls) {
            answer.add(new AnswerRow.Caveat(
                    "+ marks a call with more inside. story Class#method lists the calls of one method"
                            + (all ? "." : ", and story -a shows more.")));
        }
    }

    private List<Call> roots() {
        Set<Call> roots = new LinkedHashSet<>();
        Set<Call> climbed = new HashSet<>();
        int kinds = ENTER | EntryKind.maskOf(EntryKind.FOUND, EntryKind.MOMENT);
        for (LogEntry each = log.first(0, Long.MAX_VALUE, kinds, null, null);
                each != null && roots.size() < MOST_CALLS;
                each = log.first(each.position() + 1, Long.MAX_VALUE, kinds, null, null)) {
            Call call = each.call();
            // The calls whose start has been dropped are known only by what they did later.
            while (call != null && (call.parent() == null || call.start() < log.start()) && climbed.add(call)) {
                if (call.parent() == null) {
                    roots.add(call);
                } else {
                    dropped.computeIfAbsent(requireNonNull(call.parent()), key -> new ArrayList<>())
                            .add(call);
                }
                call = call.parent();
            }
        }
        return roots.stream().flatMap(root -> asWritten(root).stream()).toList();
    }

    private List<Call> childrenOf(Call parent) {
        Deque<Call> children = new ArrayDeque<>(dropped.getOrDefault(parent, List.of()));
        int kinds = ENTER | EntryKind.FOUND.mask();
        LogEntry each = log.first(parent.start() + 1, parent.end(), kinds, null, null);
        while (each != null) {
            boolean isChild = each.call().parent() == parent
                    && each.position() == each.call().start();
            if (isChild) {
                children.addAll(asWritten(each.call()));
            }
            each = isChild && each.call().isOpen() && each.kind() == EntryKind.ENTER && parent.isOpen()
                    ? null
                    : log.first(
                            isChild && !each.call().isOpen() ? each.call().end() : each.position() + 1,
                            parent.end(),
                            kinds,
                            null,
                            null);
        }
        return List.copyOf(children);
    }

    /** What Kotlin generates around a coroutine has no lines, and stands for the calls that it makes. */
    private List<Call> asWritten(Call call) {
        Probe first = timeline.probe(call.firstProbe());
        return first.line() < 0 && timeline.locationOf(first).isKotlin() ? childrenOf(call) : List.of(call);
    }

    private void fold(List<Call> calls, Consumer<Call> shown, IntConsumer leftOut) {
        Folding.fold(calls, all ? AnswerBuilder.ALL : CALLS_OF_ONE, timeline::methodOf, shown, leftOut);
    }

    private List<Call> shown(List<Call> calls) {
        List<Call> shown = new ArrayList<>();
        fold(calls, shown::add, count -> {});
        return shown;
    }

    private int rowsOf(List<Call> calls) {
        List<Object> rows = new ArrayList<>();
        fold(calls, rows::add, rows::add);
        return rows.size();
    }

    private void tell(List<Call> calls, int depth) {
        fold(
                calls,
                call -> {
                    List<Call> children = opened.get(call);
                    boolean isClosed = children == null && !childrenOf(call).isEmpty();
                    hasClosedCalls |= isClosed;
                    tellCall(call, depth, isClosed ? "+ " : "");
                    tell(requireNonNullElse(children, List.of()), depth + 1);
                },
                count -> answer.add(
                        new AnswerRow.Aside(depth, "... " + count + " more" + (all ? "" : " (story -a shows them)"))));
    }

    /** {@code name} is as in {@code Cart#add}. A class alone stands for all of its methods, and a method alone for any class. */
    void tellCallsOf(String name) {
        String type = name.contains("#") ? name.substring(0, name.indexOf('#')) : name;
        String method = name.contains("#")
                ? name.substring(name.indexOf('#') + 1)
                        .replaceFirst("\\(.*", "")
                        .replaceFirst("^new$", "<init>")
                : "";
        Map<ProbedMethod, Boolean> matches = new HashMap<>();
        List<Call> calls = new ArrayList<>();
        for (LogEntry each = log.first(0, Long.MAX_VALUE, ENTER, null, null);
                each != null;
                each = log.first(each.position() + 1, Long.MAX_VALUE, ENTER, null, null)) {
            if (matches.computeIfAbsent(
                    timeline.methodOf(each.call()),
                    key -> isNamed(key.info(), type, method) || isNamed(key.info(), "", name))) {
                calls.add(each.call());
            }
        }
        answer.noteDroppedStart();
        if (calls.isEmpty()) {
            List<String> known = matches.keySet().stream()
                    .map(each -> timeline.locationOf(each.probes().get(0)).label())
                    .toList();
            throw new UserException("the recording has no call of " + name + "." + SpellingHints.hint(name, known)
                    + " A bare story shows what was called.");
        }
        Folding.fold(
                calls,
                all ? AnswerBuilder.ALL : ROWS,
                timeline::methodOf,
                call -> tellCall(call, 0, ""),
                count -> answer.aside("... " + count + " more" + (all ? "" : " (story -a shows them)")));
    }

    private static boolean isNamed(ProbedMethod.Info info, String type, String method) {
        return (type.isEmpty() || ("." + info.className().replace('$', '.')).endsWith("." + type))
                && (method.isEmpty() || info.name().equals(method));
    }

    private void tellCall(Call call, int depth, String mark) {
        answer.add(invocationOf(call, depth, mark));
    }

    AnswerRow.Invocation invocationOf(Call call, int depth, String mark) {
        Location at = timeline.locationOf(timeline.probe(call.firstProbe()));
        LogEntry moment = log.first(call.start(), call.end(), EntryKind.MOMENT.mask(), call, null);
        LogEntry end = call.isOpen() ? null : log.first(call.end(), call.end() + 1, EntryKind.ANY, call, null);
        boolean threw = end != null && end.kind() == EntryKind.THROW;
        ValueNode result = end == null || (!threw && at.returnDescriptor().equals("V"))
                ? null
                : threw
                        ? new ValueNode.Leaf(
                                ValueNode.Kind.TEXT,
                                ClassNames.of(requireNonNull(end.value()).getClass()))
                        : answer.show(Frame.fromSlot(end.value(), at.returnDescriptor()), end.position());
        boolean isResumed = moment != null && timeline.probe(moment.key()).has(Probe.Role.RESUMES);
        if (end != null
                && end.value() instanceof Enum<?> marker
                && marker.name().equals("COROUTINE_SUSPENDED")) {
            result = new ValueNode.Leaf(ValueNode.Kind.NOTE, "(suspended)");
        }
        String name = at.methodName().equals("<init>")
                ? "new " + Location.shortName(at.type())
                : at.label().replace(" (lambda)", "'s lambda");
        return new AnswerRow.Invocation(
                moment == null ? 0 : log.numberOf(moment.position()),
                depth,
                mark + name,
                isResumed
                        ? List.of(new ValueNode.Leaf(ValueNode.Kind.NOTE, "resumed"))
                        : at.methodName().equals("invokeSuspend") ? List.of() : argumentsOf(call, at),
                result,
                threw,
                depth == 0 ? answer.threadOf(call) : null);
    }

    private List<ValueNode> argumentsOf(Call call, Location at) {
        List<ValueNode> arguments = new ArrayList<>();
        boolean isEntered = log.first(call.start(), call.start() + 1, ENTER, call, null) != null;
        long position = call.start();
        for (Type type : Type.getArgumentTypes(at.descriptor())) {
            if (type.getClassName().equals("kotlin.coroutines.Continuation")) {
                break;
            }
            LogEntry given =
                    isEntered ? log.first(position + 1, call.end(), EntryKind.ARGUMENT.mask(), call, null) : null;
            position = given == null ? position : given.position();
            arguments.add(answer.show(
                    given == null ? Frame.UNKNOWN : Frame.fromSlot(given.value(), type.getDescriptor()), position));
        }
        return arguments;
    }
}
