package io.github.junitpry.agent.runtime;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.StackReader;
import io.github.junitpry.agent.instrument.ProbeInstaller;
import io.github.junitpry.agent.instrument.ProbeTransformer;
import io.github.junitpry.agent.probe.Bridge;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.Probe.Role;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.record.Recorder;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Receives every probe that fires, and stops its thread when a trigger or a step asks for that. */
public final class Debugger {
    /** What the debugger is doing to one thread. */
    private final class Tracked {
        volatile DeferredWrites writes = new DeferredWrites(guards);
        volatile @Nullable ActiveStep activeStep;
        volatile @Nullable Error abort;
        boolean busy;
        boolean runsAnInput;

        synchronized void move(@Nullable ActiveStep next) {
            ActiveStep last = activeStep;
            activeStep = next;
            if (last != null) {
                guards.release(last);
            }
            if (next != null) {
                next.arm(guards, table);
            }
            if (next != null && next.followsACoroutine()) {
                inCoroutines.addIfAbsent(this);
            } else if (last != null && last.followsACoroutine()) {
                inCoroutines.remove(this);
            }
        }
    }

    private final ProbeTable table;
    private final InstalledBridge bridge;
    private final ProbeTransformer transformer;
    private final ProbeInstaller probing;
    private final StackReader stack;
    private final ProbeSwitches guards;
    private final Triggers triggers;
    private final Recorder recorder;
    private final CopyOnWriteArrayList<Tracked> inCoroutines = new CopyOnWriteArrayList<>();
    private final Map<Thread, Tracked> threads = Collections.synchronizedMap(new WeakHashMap<>());
    private final ThreadLocal<Tracked> current = ThreadLocal.withInitial(() -> tracked(Thread.currentThread()));
    private volatile @Nullable StopListener listener;
    private int epoch = Bridge.FIRST_EPOCH;

    public Debugger(
            ProbeTable table,
            InstalledBridge bridge,
            ProbeTransformer transformer,
            ProbeInstaller probing,
            StackReader stack,
            Recorder recorder)
            throws ReflectiveOperationException {
        this.recorder = recorder;
        this.table = table;
        this.bridge = bridge;
        this.transformer = transformer;
        this.probing = probing;
        this.stack = stack;
        this.guards = new ProbeSwitches(table, bridge);
        this.triggers = new Triggers(table, guards);
        table.onAdd(triggers::classAdded);
        Lookup lookup = MethodHandles.lookup();
        bridge.connect(
                lookup.bind(this, "link", methodType(CallSite.class, int.class)),
                lookup.bind(
                        this,
                        "receive",
                        methodType(void.class, int.class, int.class, int.class, Object[].class, Object.class)));
    }

    public void listen(StopListener listener) {
        this.listener = listener;
    }

    public void add(Trigger trigger) {
        triggers.add(trigger);
        watchWritesFor(trigger);
    }

    public void remove(Trigger trigger) {
        triggers.remove(trigger);
        watchWritesFor(trigger);
    }

    private synchronized void watchWritesFor(Trigger changed) {
        if (changed instanceof WriteTrigger) {
            try {
                recorder.watchWrites(
                        triggers.atWrites().isEmpty()
                                ? null
                                : MethodHandles.lookup()
                                        .bind(
                                                this,
                                                "writing",
                                                methodType(void.class, Object.class, Object.class, int.class)));
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("the debugger has no such method", e);
            }
        }
    }

    /** Runs an input on a stopped thread. Only the triggers that follow inputs are notified of its calls. */
    public <T> T runInput(Supplier<T> input) {
        Tracked thread = current.get();
        boolean before = thread.runsAnInput;
        thread.runsAnInput = true;
        try {
            return input.get();
        } finally {
            thread.runsAnInput = before;
        }
    }

    /** Runs an input on a stopped thread with every trigger on, and stops on the first project line that it reaches. */
    public <T> T stepInto(Supplier<T> input) {
        Tracked thread = current.get();
        DeferredWrites ofTheStop = thread.writes;
        boolean wasBusy = thread.busy;
        boolean ranAnInput = thread.runsAnInput;
        thread.writes = new DeferredWrites(guards);
        thread.move(new ActiveStep(new Resume.Step(false), List.of(), advanceEpoch()));
        thread.busy = false;
        thread.runsAnInput = false;
        try {
            return input.get();
        } finally {
            thread.busy = wasBusy;
            thread.runsAnInput = ranAnInput;
            thread.move(null);
            thread.writes.clear();
            thread.writes = ofTheStop;
        }
    }

    /** Drops a thread's step and its waiting writes, as when its test has ended. */
    public void release(Thread thread) {
        Tracked tracked = threads.get(thread);
        if (tracked != null) {
            tracked.move(null);
            tracked.writes.clear();
        }
    }

    /** Ends a thread's step at the next project line. */
    public void pause(Thread thread) {
        Tracked tracked = tracked(thread);
        synchronized (tracked) {
            ActiveStep activeStep = tracked.activeStep;
            if (activeStep != null) {
                activeStep.pause(guards);
            }
        }
    }

    /** Makes project code that a stopped thread runs on the listener's behalf throw this; null lets it run again. */
    public void abortCalls(Thread thread, @Nullable Error error) {
        Tracked tracked = tracked(thread);
        tracked.abort = error;
        if (error == null) {
            guards.release(tracked);
        } else {
            guards.armEverything(tracked);
        }
    }

    /** Whether the current thread is inside the listener or a trigger. */
    public boolean isBusy() {
        return current.get().busy;
    }

    /**
     * Stops the current thread in the frame that called {@code entry}: at that frame's next line if it has probes,
     * else here and now, with read-only locals.
     */
    public void stopInCallerOf(Class<?> entry) {
        Tracked thread = current.get();
        StopListener listening = listener;
        if (thread.busy || listening == null) {
            return;
        }
        Throwable raised = guarded(thread, listening, () -> {
            List<Frame> frames = stack.framesBelow(entry);
            Probe probe = frames.get(0).probe();
            if (probe == null || !LinesAhead.follow(probe)) {
                return stop(thread, listening, new StopEvent(frames, List.of(), null), 0);
            }
            thread.move(new ActiveStep(new Resume.Next(0), frames, advanceEpoch()));
            return null;
        });
        if (raised != null) {
            Debugger.<RuntimeException>sneak(raised);
        }
    }

    /** The frame that a trigger is being asked about, and its callers. */
    public List<Frame> framesFrom(Frame frame) {
        List<Frame> frames = stack.framesBelow(bridge.type());
        frames.set(0, frame);
        return frames;
    }

    /** The frames that called the latest frame of a class, innermost first. None inside the listener or a trigger. */
    public List<Frame> framesBelow(Class<?> entry) {
        return isBusy() ? List.of() : stack.framesBelow(entry);
    }

    /** The {@code this} of the current thread's innermost frame in a class; null if there is none. */
    public @Nullable Object innermostInstanceOf(String className) {
        return stack.innermostInstanceOf(className);
    }

    /** Runs work on the current thread as if inside the listener, so that it fires no probe. */
    public void whileBusy(Runnable work) {
        Tracked thread = current.get();
        StopListener listening = listener;
        if (!thread.busy && listening != null) {
            thread.move(null);
            guarded(thread, listening, () -> {
                work.run();
                return null;
            });
        }
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void sneak(Throwable checkedOrNot) throws T {
        throw (T) checkedOrNot;
    }

    private Tracked tracked(Thread thread) {
        return threads.computeIfAbsent(thread, key -> new Tracked());
    }

    @SuppressWarnings("UnusedMethod") // Called by the bridge.
    private CallSite link(int probeId) {
        MockMask mask = MockMask.hide();
        try {
            return guards.link(table.get(probeId).method());
        } finally {
            mask.undo();
        }
    }

    @SuppressWarnings("UnusedMethod") // Called by the bridge.
    private void receive(int probeId, int lineId, int frameEpoch, @Nullable Object[] values, @Nullable Object payload)
            throws Throwable {
        Tracked thread = current.get();
        Probe probe = table.get(probeId);
        StopListener listening = listener;
        if (thread.busy || listening == null) {
            Error abort = thread.abort;
            if (abort != null && probe.has(Role.STEP)) {
                throw abort;
            }
            if (thread.runsAnInput && !triggers.at(probe).isEmpty()) {
                tellOfInput(thread, probe, frameAt(probe, lineId, frameEpoch, values), payload);
            }
            return;
        }
        MockMask mask = MockMask.hide();
        Throwable raised;
        try {
            Frame frame = frameAt(probe, lineId, frameEpoch, values);
            raised = guarded(thread, listening, () -> decide(thread, listening, probe, frame, payload));
        } catch (StackOverflowError programIsAboutToOverflow) {
            return;
        } finally {
            mask.undo();
        }
        if (raised != null) {
            throw raised;
        }
    }

    private Frame frameAt(Probe probe, int lineId, int frameEpoch, @Nullable Object[] handedOver)
            throws ClassNotFoundException {
        @Nullable
        Object[] values =
                handedOver.length < probe.variables().size() ? stack.localsBelow(bridge.type(), probe) : handedOver;
        return Frame.at(probe.method().type(), probe, table.get(lineId), frameEpoch, values);
    }

    private void tellOfInput(Tracked thread, Probe probe, Frame frame, @Nullable Object payload) {
        MockMask mask = MockMask.hide();
        thread.runsAnInput = false;
        try {
            triggers.at(probe).stream()
                    .filter(Trigger::followsInputs)
                    .forEach(each -> each.stopsAt(probe, frame, payload));
        } finally {
            thread.runsAnInput = true;
            mask.undo();
        }
    }

    @SuppressWarnings("UnusedMethod") // Called by the recorder's bridge.
    private void writing(@Nullable Object target, @Nullable Object value, int site) throws Throwable {
        Tracked thread = current.get();
        StopListener listening = listener;
        Throwable raised = thread.busy || listening == null
                ? null
                : guarded(thread, listening, () -> {
                    List<Trigger> stopping = new ArrayList<>(0);
                    for (WriteTrigger watch : triggers.atWrites()) {
                        if (watch.isOn(target)
                                && recorder.sites().names(site, watch.field())
                                && watch.stopsBefore(value)) {
                            stopping.add(watch);
                        }
                    }
                    if (stopping.isEmpty()) {
                        return null;
                    }
                    List<Frame> frames = stack.framesBelow(recorder.bridge());
                    frames.removeIf(
                            frame -> frame.probe() == null && frame.location().type() == recorder.bridge());
                    return stop(thread, listening, new StopEvent(frames, stopping, null), 0);
                });
        if (raised != null) {
            throw raised;
        }
    }

    /** A fault of ours must not reach the user's code. Returns what the user asked to throw there. */
    private static @Nullable Throwable guarded(
            Tracked thread, StopListener listener, Supplier<@Nullable Throwable> work) {
        MockMask mask = MockMask.hide();
        thread.busy = true;
        try {
            return work.get();
        } catch (StackOverflowError programIsAboutToOverflow) {
            return null;
        } catch (RuntimeException | Error fault) {
            thread.move(null);
            listener.failed(fault);
            return null;
        } finally {
            thread.busy = false;
            mask.undo();
        }
    }

    private @Nullable Throwable decide(
            Tracked thread, StopListener listener, Probe probe, Frame frame, @Nullable Object payload) {
        IntSupplier depth = () -> stack.depthBelow(bridge.type());
        boolean atLine = !probe.has(Role.RETURN) && !probe.has(Role.THROW);
        if (atLine) {
            thread.writes.apply(frame, depth);
        }
        ActiveStep activeStep = thread.activeStep;
        if (activeStep != null && activeStep.command() instanceof Resume.Raise raise) {
            return activeStep.reaches(probe, frame.epoch(), depth) ? raise.exception() : null;
        }
        List<Trigger> stopping = new ArrayList<>(0);
        for (Trigger trigger : triggers.at(probe)) {
            if (trigger.stopsAt(probe, frame, payload)) {
                stopping.add(trigger);
            }
        }
        if (probe.has(Role.SUSPENDS) && endsAStepInResumed(probe, frame)) {
            return stop(thread, listener, new StopEvent(framesFrom(frame), stopping, null), 1);
        }
        boolean reached = activeStep != null && activeStep.reaches(probe, frame.epoch(), depth);
        if (reached && !atLine) {
            listener.returned(frame, Frame.fromSlot(payload, frame.location().returnDescriptor()));
            requireNonNull(activeStep).frameReturned(guards);
        }
        if (stopping.isEmpty() && !(reached && atLine)) {
            return null;
        }
        List<Frame> frames = framesFrom(frame);
        if (stopping.isEmpty() && activeStep != null && activeStep.hasOutlived(frames)) {
            thread.move(null);
            return null;
        }
        if (stopping.isEmpty() && activeStep != null && activeStep.isBeforeFurtherCall(frame)) {
            return stopBeforeCall(thread, listener, frames, activeStep.firstOlderFrame(frames));
        }
        return stop(
                thread,
                listener,
                new StopEvent(frames, stopping, probe.has(Role.THROW) ? (Throwable) payload : null),
                atLine ? 1 : 0);
    }

    /**
     * Ends a {@code finish} whose caller has begun another call. None of that call's lines has run, so the stop is in the
     * caller, and a step from there goes into the call.
     */
    private @Nullable Throwable stopBeforeCall(Tracked thread, StopListener listener, List<Frame> frames, int caller) {
        listener.stoppedWithinLine();
        Throwable raised =
                stop(thread, listener, new StopEvent(frames.subList(caller, frames.size()), List.of(), null), 0);
        ActiveStep next = thread.activeStep;
        return next != null && next.command() instanceof Resume.Step
                ? stop(thread, listener, new StopEvent(frames, List.of(), null), 1)
                : raised;
    }

    /** Frames from {@code firstDeferred} on are not at a line probe, so assignments to them have to wait. */
    private @Nullable Throwable stop(Tracked thread, StopListener listener, StopEvent stop, int firstDeferred) {
        List<Frame> frames = stop.frames();
        thread.move(null);
        thread.writes.show(frames, firstDeferred);
        Resume resume = listener.stopped(stop);
        thread.writes.collect(frames);
        int now = advanceEpoch();
        if (resume instanceof Resume.Step step && step.intoLibraries()) {
            probing.probeLibrary(Callees.of(frames.get(0).location(), transformer));
        }
        boolean moves =
                resume instanceof Resume.Raise raise ? raise.ignoresCatches() : !(resume instanceof Resume.Continue);
        if (moves) {
            thread.move(new ActiveStep(resume, frames, now));
        }
        return resume instanceof Resume.Raise raise ? raise.exception() : null;
    }

    /** The step may have begun on another thread. */
    private boolean endsAStepInResumed(Probe probe, Frame frame) {
        for (Tracked stepper : inCoroutines) {
            ActiveStep activeStep = stepper.activeStep;
            if (activeStep != null && activeStep.endsInResumed(probe, frame)) {
                stepper.move(null);
                return true;
            }
        }
        return false;
    }

    private synchronized int advanceEpoch() {
        bridge.setEpoch(++epoch);
        return epoch;
    }
}
