package io.github.junitpry.agent.record;

import io.github.junitpry.agent.memory.ValueSorts;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.ProbedMethod;
import org.jspecify.annotations.Nullable;

/** Logs what recorded methods do in their own frames. */
public final class FrameEvents {
    private static final int ARGUMENT = EntryKind.ARGUMENT.code();
    private static final int STORE = EntryKind.STORE.code();
    private static final int RESULT = EntryKind.RESULT.code();
    private static final int ENTER = Chunk.head(EntryKind.ENTER, ValueSorts.REFERENCE, 0);
    private static final int MOMENT = Chunk.head(EntryKind.MOMENT, ValueSorts.REFERENCE, 0);

    private final Log log;
    private final ProbeTable probes;

    FrameEvents(Log log, ProbeTable probes) {
        this.log = log;
        this.probes = probes;
    }

    public Call entered(int probe, @Nullable Object self) {
        RecordedThread thread = RecordedThread.here().in(log);
        thread.seeAll();
        return thread.runsTheTest() ? begin(thread, thread.current, probe, self) : enteredForPrompt(thread, probe);
    }

    private Call begin(RecordedThread thread, @Nullable Call parent, int probe, @Nullable Object self) {
        Call call = new Call(thread, log, parent, probe);
        call.start = log.append(ENTER, call, null, 0, 0, self);
        thread.current = call;
        return call;
    }

    private Call enteredForPrompt(RecordedThread thread, int probe) {
        if (!probes.get(probe).method().info().name().equals("<clinit>")) {
            return thread.prompt();
        }
        Call initializer = new Call(thread, log, null, Call.PROMPT);
        initializer.pause = thread.pause();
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
            if (kind == EntryKind.RETURN && call.thread.seed == call) {
                call.thread.seed = call.parent();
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
        RecordedThread thread = RecordedThread.here().in(log);
        if (!thread.runsTheTest()) {
            return null;
        }
        if (what == RecorderBridge.MOMENT || what == RecorderBridge.THROW) {
            thread.seed = seedOf(thread, probe, what == RecorderBridge.THROW);
        }
        return thread.seed;
    }

    private static void followInitializer(Call call, int what) {
        RecordedThread.Pause pause = call.pause;
        if (pause != null && (what == RecorderBridge.RETURN || what == RecorderBridge.THROW)) {
            call.thread.resume(pause);
        } else if (pause != null) {
            // It may have caught its exception.
            RecordedThread.Pause unused = call.thread.pause();
        }
    }

    /** Such frames only end, innermost first. A second throw with no line in between is in the next of them. */
    private Call seedOf(RecordedThread thread, int probe, boolean isThrow) {
        ProbedMethod method = probes.get(probe).method();
        Call thrownFrom = null;
        for (Call seed = thread.seed; seed != null; seed = seed.parent()) {
            if (probes.get(seed.firstProbe()).method() == method) {
                if (!isThrow || seed.isOpen()) {
                    return seed;
                }
                thrownFrom = seed;
            }
        }
        return thrownFrom != null ? thrownFrom : found(thread, null, probe);
    }

    /** A call for a frame that was running when the recording began. */
    Call found(RecordedThread thread, @Nullable Call parent, int probe) {
        Call call = new Call(thread, log, parent, probe);
        // No method has this slot: the entry only gives the call a place.
        call.start = log.append(
                Chunk.head(EntryKind.FOUND, ValueSorts.REFERENCE, 0),
                call,
                null,
                probes.get(probe).method().info().epochSlot(),
                0,
                null);
        thread.current = call;
        thread.seed = call;
        return call;
    }
}
