package io.github.junitpry.agent.record;

import io.github.junitpry.agent.memory.Sorts;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.ProbedMethod;
import org.jspecify.annotations.Nullable;

/** Logs what recorded methods do in their own frames. */
public final class FrameEvents {
    private static final int ARGUMENT = EntryKind.ARGUMENT.code();
    private static final int STORE = EntryKind.STORE.code();
    private static final int RESULT = EntryKind.RESULT.code();
    private static final int ENTER = Chunk.head(EntryKind.ENTER, Sorts.REFERENCE, 0);
    private static final int MOMENT = Chunk.head(EntryKind.MOMENT, Sorts.REFERENCE, 0);

    private final Log log;
    private final ProbeTable probes;

    FrameEvents(Log log, ProbeTable probes) {
        this.log = log;
        this.probes = probes;
    }

    public Call entered(int probe, @Nullable Object self) {
        Strand strand = Strand.here().in(log);
        strand.seeAll();
        return strand.runsTheTest() ? begin(strand, strand.current, probe, self) : enteredForPrompt(strand, probe);
    }

    private Call begin(Strand strand, @Nullable Call parent, int probe, @Nullable Object self) {
        Call call = new Call(strand, log, parent, probe);
        call.start = log.append(ENTER, call, null, 0, 0, self);
        strand.current = call;
        return call;
    }

    private Call enteredForPrompt(Strand strand, int probe) {
        if (!probes.get(probe).method().info().name().equals("<clinit>")) {
            return strand.prompt();
        }
        Call initializer = new Call(strand, log, null, Call.PROMPT);
        initializer.pause = strand.pause();
        return initializer;
    }

    /** The common events are small methods, so that the JIT compiles each for what it is. */
    public void line(@Nullable Call held, int probe) {
        if (held != null && held.isRunningIn(log)) {
            moment(held, probe);
        } else {
            happened(held, 0, RecorderBridge.MOMENT, 0, probe, null);
        }
    }

    public void value(@Nullable Call held, int instruction, int what, int sort, long bits, @Nullable Object value) {
        if (held != null && held.isRunningIn(log) && what >= RecorderBridge.RESULT) {
            int kind =
                    what == RecorderBridge.RESULT ? RESULT : instruction == RecorderBridge.ARGUMENT ? ARGUMENT : STORE;
            log.append(Chunk.head(kind, sort, instruction), held, null, Math.max(what, 0), bits, value);
        } else {
            happened(held, instruction, what, sort, bits, value);
        }
    }

    private void happened(@Nullable Call held, int instruction, int what, int sort, long bits, @Nullable Object value) {
        Call call = held != null && held.log == log && held.isMethod() ? held : callFor(held, what, (int) bits);
        if (call == null) {
            return;
        }
        call.goOn();
        if (what == RecorderBridge.MOMENT) {
            moment(call, (int) bits);
        } else if (what >= 0) {
            EntryKind kind = instruction == RecorderBridge.ARGUMENT ? EntryKind.ARGUMENT : EntryKind.STORE;
            log.append(Chunk.head(kind, sort, instruction), call, null, what, bits, value);
        } else if (what == RecorderBridge.RESULT) {
            log.append(Chunk.head(EntryKind.RESULT, sort, instruction), call, null, 0, bits, value);
        } else {
            EntryKind kind = what == RecorderBridge.RETURN ? EntryKind.RETURN : EntryKind.THROW;
            call.endAt(log.append(Chunk.head(kind, sort, instruction), call, null, 0, bits, value));
            if (kind == EntryKind.RETURN && call.strand.seed == call) {
                call.strand.seed = call.parent();
            }
        }
    }

    void moment(Call call, int probe) {
        call.probe = probe;
        log.append(MOMENT, call, null, probe, 0, null);
        log.countMoment();
    }

    /** For a frame that holds no call of this log. Null if its events are not logged. */
    private @Nullable Call callFor(@Nullable Call held, int what, int probe) {
        if (held != null && held.isPrompt()) {
            followInitializer(held, what);
            return null;
        }
        Strand strand = Strand.here().in(log);
        if (!strand.runsTheTest()) {
            return null;
        }
        if (what == RecorderBridge.MOMENT || what == RecorderBridge.THROW) {
            strand.seed = seedOf(strand, probe, what == RecorderBridge.THROW);
        }
        return strand.seed;
    }

    private static void followInitializer(Call call, int what) {
        Strand.Pause pause = call.pause;
        if (pause != null && (what == RecorderBridge.RETURN || what == RecorderBridge.THROW)) {
            call.strand.resume(pause);
        } else if (pause != null) {
            // It may have caught its exception.
            Strand.Pause unused = call.strand.pause();
        }
    }

    /** Such frames only end, innermost first. A second throw with no line in between is in the next of them. */
    private Call seedOf(Strand strand, int probe, boolean isThrow) {
        ProbedMethod method = probes.get(probe).method();
        Call thrownFrom = null;
        for (Call seed = strand.seed; seed != null; seed = seed.parent()) {
            if (probes.get(seed.firstProbe()).method() == method) {
                if (!isThrow || seed.isOpen()) {
                    return seed;
                }
                thrownFrom = seed;
            }
        }
        return thrownFrom != null ? thrownFrom : found(strand, null, probe);
    }

    /** A call for a frame that was running when the recording began. */
    Call found(Strand strand, @Nullable Call parent, int probe) {
        Call call = new Call(strand, log, parent, probe);
        // No method has this slot: the entry only gives the call a place.
        call.start = log.append(
                Chunk.head(EntryKind.FOUND, Sorts.REFERENCE, 0),
                call,
                null,
                probes.get(probe).method().info().epochSlot(),
                0,
                null);
        strand.current = call;
        strand.seed = call;
        return call;
    }
}
