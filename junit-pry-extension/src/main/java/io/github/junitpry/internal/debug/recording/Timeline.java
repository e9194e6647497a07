package io.github.junitpry.internal.debug.recording;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.base.text.UserException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A recording, read as lines of the project and as what their frames held. */
public final class Timeline {
    /** A slot that no entry has touched from {@code store}, which is null if there is none, up to {@code until}. */
    private record UnchangedRange(@Nullable LogEntry store, long until) {}

    private record SlotOf(Call call, int slot) {
        // Written out, because linking a record's own would delay the first answer.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof SlotOf that && call.equals(that.call) && slot == that.slot;
        }

        @Override
        public int hashCode() {
            return 31 * call.hashCode() + slot;
        }
    }

    private static final int MOMENT = EntryKind.MOMENT.mask();
    private static final int RANGES_KEPT = 10_000;

    private final LogReader log;
    private final ProbeTable probes;
    private final GapIndex gaps;
    private final MomentIndex moments;
    private final Map<SlotOf, UnchangedRange> unchangedRanges = new HashMap<>();

    public Timeline(LogReader log, ProbeTable probes) {
        this.log = log;
        this.probes = probes;
        this.gaps = new GapIndex(log);
        this.moments = new MomentIndex(log);
    }

    GapIndex gaps() {
        return gaps;
    }

    /** The methods that are too large to record, and ran within {@code [from, to)}. */
    public List<ProbedMethod> unrecordedMethodsBetween(long from, long to) {
        return gaps.largeMethodsBetween(from, to).stream()
                .map(probe -> probes.get(probe).method())
                .distinct()
                .toList();
    }

    public LogReader log() {
        return log;
    }

    public ProbeTable probes() {
        return probes;
    }

    public Probe probe(int id) {
        return probes.get(id);
    }

    public ProbedMethod methodOf(Call call) {
        return probes.get(call.firstProbe()).method();
    }

    public boolean isInitializer(Call call) {
        return call.isMethod() && methodOf(call).info().name().equals("<clinit>");
    }

    public int lineOf(LogEntry moment) {
        return probes.get(moment.key()).line();
    }

    public Location locationOf(Probe probe) {
        try {
            return Location.of(probe.method().type(), probe);
        } catch (ClassNotFoundException gone) {
            throw new UserException(probe.method().info().className() + " has been unloaded since it was recorded.");
        }
    }

    /** The last moment of any call in {@code [from, to)} whose probe is wanted. */
    public @Nullable LogEntry lastMoment(long from, long to, IntPredicate wanted) {
        return moments.last(from, to, wanted);
    }

    /** The line of a call that was running at a position. */
    public @Nullable LogEntry momentOf(Call call, long position) {
        return log.last(call.start(), position + 1, MOMENT, call, null);
    }

    public @Nullable LogEntry momentAfter(long position, Predicate<LogEntry> wanted) {
        LogEntry found = log.first(position + 1, Long.MAX_VALUE, MOMENT, null, null);
        while (found != null && !wanted.test(found)) {
            found = log.first(found.position() + 1, Long.MAX_VALUE, MOMENT, null, null);
        }
        return found;
    }

    public @Nullable LogEntry momentBefore(long position, Predicate<LogEntry> wanted) {
        LogEntry found = log.last(0, position, MOMENT, null, null);
        while (found != null && !wanted.test(found)) {
            found = log.last(0, found.position(), MOMENT, null, null);
        }
        return found;
    }

    /** The entry that gave a slot what it held just before a position; null if the log has none. */
    public synchronized @Nullable LogEntry storeOf(Call call, int slot, long position) {
        SlotOf key = new SlotOf(call, slot);
        UnchangedRange known = unchangedRanges.get(key);
        LogEntry store = known == null ? null : known.store();
        if (known == null || (store != null && store.position() >= position)) {
            known = new UnchangedRange(log.lastStore(call, slot, call.start(), position), position);
        } else if (position > known.until()) {
            LogEntry later = log.lastStore(call, slot, known.until(), position);
            known = new UnchangedRange(later != null ? later : store, position);
        }
        if (unchangedRanges.size() > RANGES_KEPT) {
            unchangedRanges.clear();
        }
        unchangedRanges.put(key, known);
        return known.store();
    }

    /** In a frame's form, and as the object is now. It is {@link Frame#UNKNOWN} if the log cannot tell. */
    public @Nullable Object local(Call call, int slot, long position) {
        LogEntry store = storeOf(call, slot, position);
        return store != null ? store.value() : log.droppedLocal(call, slot, Frame.UNKNOWN);
    }

    /** The recorded frames at a moment, innermost first. {@code copier} is handed each object. */
    public List<Frame> framesAt(LogEntry moment, UnaryOperator<@Nullable Object> copier) {
        List<Frame> frames = new ArrayList<>();
        int line = moment.key();
        for (Call call = moment.call(); call != null; line = call.callerProbe(), call = call.parent()) {
            frames.add(frameOf(call, probes.get(line), moment.position(), copier));
        }
        return frames;
    }

    public Frame frameOf(Call call, Probe line, long position, UnaryOperator<@Nullable Object> copier) {
        return Frame.recorded(locationOf(line).type(), line, index -> {
            Object value = local(call, line.variables().get(index).slot(), position);
            return Frame.isUnknown(value) ? value : copier.apply(value);
        });
    }

    /** Throws a {@link UserException} if other threads have pushed a position out of the log. */
    public void checkKept(long position) {
        if (position < log.start() || !log.isCurrent()) {
            throw new UserException(
                    "that moment has been dropped from the recording, which went on while you were stopped."
                            + " Type present, or raise junit.pry.record.memory.");
        }
    }
}
