package io.github.junitpry.internal.debug.query;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.base.text.SpellingHints;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.answer.Note;
import io.github.junitpry.internal.debug.recording.Timeline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the recorded calls. */
final class Story {
    /** A recorded call, or else one that a proxy answered. */
    private record Item(
            long start, @Nullable Call call, @Nullable Operation answered) {}

    private static final int ROWS = 30;
    private static final int CALLS_OF_ONE = 12;
    private static final int MOST_CALLS = 200_000;
    private static final int DEEPEST = 40;
    private static final int ENTER = EntryKind.ENTER.mask();

    private final Timeline timeline;
    private final LogReader log;
    private final AnswerBuilder answer;
    private final ProxyCalls proxyCalls;
    private final Invocations invocations;
    private final boolean all;
    private final Map<Call, List<Call>> opened = new HashMap<>();

    /** By parent, the calls whose start has been dropped. */
    private final Map<Call, List<Call>> dropped = new HashMap<>();

    private boolean hasClosedCalls;

    Story(Timeline timeline, ProxyCalls proxyCalls, AnswerBuilder answer, boolean all) {
        this.proxyCalls = proxyCalls;
        this.invocations = new Invocations(timeline, answer);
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
                int rows = rowsOf(children)
                        + Math.min(
                                CALLS_OF_ONE,
                                proxyCalls.madeBy(level.get(index)).size());
                if (rows <= room) {
                    room -= rows;
                    opened.put(level.get(index), children);
                    next.addAll(0, shown(children));
                }
            }
            level = next;
        }
        answer.noteDroppedStart();
        tell(itemsOf(roots, List.of()), all ? AnswerBuilder.ALL : CALLS_OF_ONE, 0, true);
        if (hasClosedCalls) {
            answer.caveat(Note.Kind.CLOSED_CALLS, all ? 1 : 0, "");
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
                    key -> isNamed(key.info().className(), key.info().name(), type, method)
                            || key.info().name().equals(name))) {
                calls.add(each.call());
            }
        }
        List<Operation> answered = proxyCalls.all().stream()
                .filter(call -> isNamed(call.methodOwner().replace('/', '.'), call.methodName(), type, method)
                        || call.methodName().equals(name))
                .toList();
        answer.noteDroppedStart();
        if (calls.isEmpty() && answered.isEmpty()) {
            List<String> known = matches.keySet().stream()
                    .map(each -> timeline.locationOf(each.probes().get(0)).label())
                    .toList();
            throw new UserException("the recording has no call of " + name + "." + SpellingHints.hint(name, known)
                    + " A bare story shows what was called.");
        }
        tell(itemsOf(calls, answered), all ? AnswerBuilder.ALL : ROWS, 0, false);
    }

    private static boolean isNamed(String className, String methodName, String type, String method) {
        return (type.isEmpty() || ("." + className.replace('$', '.')).endsWith("." + type))
                && (method.isEmpty() || methodName.equals(method));
    }

    private static List<Item> itemsOf(List<Call> calls, List<Operation> answered) {
        return Stream.concat(
                        answered.stream().map(call -> new Item(call.start(), null, call)),
                        calls.stream().map(call -> new Item(call.start(), call, null)))
                .sorted(Comparator.comparingLong(Item::start))
                .toList();
    }

    private void tell(List<Item> items, int room, int depth, boolean asTree) {
        Function<Item, Object> kindOf = item -> item.call() != null
                ? timeline.methodOf(item.call())
                : Invocations.labelOf(requireNonNull(item.answered()));
        answer.fold(items, room, kindOf, depth, "story", item -> {
            Call call = item.call();
            if (call == null) {
                answer.add(invocations.of(requireNonNull(item.answered()), depth));
                return;
            }
            List<Call> children = opened.get(call);
            boolean isClosed = asTree
                    && children == null
                    && !(childrenOf(call).isEmpty() && proxyCalls.madeBy(call).isEmpty());
            hasClosedCalls |= isClosed;
            answer.add(invocations.of(call, depth, isClosed));
            if (asTree && children != null) {
                tell(itemsOf(children, proxyCalls.madeBy(call)), room, depth + 1, true);
            }
        });
    }
}
