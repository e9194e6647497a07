package io.github.junitpry.internal.debug.analysis.replay;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.analysis.code.ProjectMethods;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Timeline;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds and replays the statements of a recording on request, each once. */
public final class Statements {
    private final RecordedHeap heap;
    private final Timeline timeline;
    private final LogReader log;
    private final ProjectMethods methods;
    private final ClassResolver classes;
    private final Map<Long, Statement> replayed = new HashMap<>();
    private final IdentityHashMap<Object, Optional<Operation>> creations = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Long> firstWrites = new IdentityHashMap<>();

    public Statements(RecordedHeap heap) {
        this.heap = heap;
        this.timeline = heap.timeline();
        this.log = timeline.log();
        this.methods = new ProjectMethods(timeline.probes());
        this.classes = new ClassResolver(heap);
    }

    public RecordedHeap heap() {
        return heap;
    }

    public Timeline timeline() {
        return timeline;
    }

    public LogReader log() {
        return log;
    }

    public ProjectMethods methods() {
        return methods;
    }

    public ClassResolver classes() {
        return classes;
    }

    public MethodCode codeOf(Call call) {
        return methods.codeOf(timeline.methodOf(call));
    }

    /** The statement that a call was running at a position; null if the log no longer has its start. */
    public @Nullable Statement at(Call call, long position) {
        if (!call.isMethod()) {
            return null;
        }
        LogEntry start = log.lastMoment(
                call.start(), position + 1, call, probe -> timeline.probe(probe).instruction() >= 0);
        // Another agent's code, and a constructor's captured variables, come before the first line.
        LogEntry first =
                start != null ? start : log.first(call.start(), call.start() + 1, EntryKind.ENTER.mask(), call, null);
        return first == null
                ? null
                : replayed.computeIfAbsent(
                        first.position(), key -> new StatementReplay(heap, classes, codeOf(call), first).run());
    }

    /** What a call was doing at a position; null if the log cannot tell. */
    public @Nullable Operation operationAt(Call call, long position) {
        Statement statement = at(call, position);
        return statement == null ? null : statement.at(position);
    }

    /** The operation that made an entry, or the call of a library that did. */
    public @Nullable Operation operationOf(LogEntry entry) {
        return operationAt(entry.call(), entry.position());
    }

    /** The operation of its parent's that was under way as a call began. Libraries' frames may lie between. */
    public @Nullable Operation callSiteOf(Call call) {
        Call parent = call.parent();
        return parent == null || timeline.isInitializer(call) ? null : operationAt(parent, call.start());
    }

    /** The operation by which a call returned or threw; null while it runs. */
    public @Nullable Operation exitOf(Call call) {
        return call.isOpen() ? null : operationAt(call, call.end());
    }

    /** The recorded calls that began during an operation, in order, and at most so many of the latest. */
    public List<Call> callsDuring(Operation operation, int most) {
        Deque<Call> calls = new ArrayDeque<>();
        int kinds = EntryKind.maskOf(EntryKind.RETURN, EntryKind.THROW, EntryKind.ENTER);
        LogEntry each = log.last(operation.start(), operation.end(), kinds, null, null);
        while (each != null && calls.size() < most) {
            boolean isChild =
                    each.call().parent() == operation.call() && each.call().start() >= operation.start();
            if (isChild && !timeline.isInitializer(each.call())) {
                calls.addFirst(each.call());
            }
            each = log.last(operation.start(), isChild ? each.call().start() : each.position(), kinds, null, null);
        }
        return List.copyOf(calls);
    }

    /** The first operation that had an object as its result: the one that made it, or by which a library handed it over. */
    public @Nullable Operation creationOf(Object object) {
        return creations
                .computeIfAbsent(
                        object,
                        key -> Optional.ofNullable(
                                        log.firstWithValue(0, Long.MAX_VALUE, EntryKind.RESULT.mask(), object))
                                .map(this::operationOf))
                .orElse(null);
    }

    /** A position before which nothing has written to an object, so that a search need not go through the older log again. */
    public long firstWriteTo(Object target) {
        return firstWrites.computeIfAbsent(target, key -> {
            long end = log.end();
            LogEntry first = log.first(0, end, EntryKind.WRITES | EntryKind.MOVE.mask(), null, target);
            return first == null ? end : first.position();
        });
    }

    /** Where an exception first reached the project; null if the log does not have that. */
    public @Nullable Operation firstThrowOf(Throwable exception) {
        LogEntry entry = log.firstWithValue(0, Long.MAX_VALUE, EntryKind.THROW.mask(), exception);
        return entry == null ? null : operationOf(entry);
    }

    /** The probe of an operation's line. */
    public Probe probeOf(Operation operation) {
        LogEntry moment = operation.moment();
        return timeline.probe(
                moment.kind() == EntryKind.MOMENT ? moment.key() : moment.call().firstProbe());
    }

    /** A {@code catch} has no moment of its own, but it has a line. */
    public Location locationOf(Operation operation) {
        Location at = timeline.locationOf(probeOf(operation));
        return operation.kind() != Operation.Kind.CATCH
                ? at
                : new Location(
                        at.type(),
                        at.methodName(),
                        at.descriptor(),
                        at.sourceFile(),
                        operation.code().lineOf(operation.number()),
                        at.probeId());
    }
}
