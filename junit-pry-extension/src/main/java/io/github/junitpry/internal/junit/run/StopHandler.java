package io.github.junitpry.internal.junit.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.agent.runtime.StopEvent;
import io.github.junitpry.agent.runtime.StopListener;
import io.github.junitpry.agent.runtime.Trigger;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.ThreadIsolation;
import io.github.junitpry.internal.debug.FrontEnd;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.breakpoint.Watchpoint;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.stop.GeneratedMethods;
import io.github.junitpry.internal.debug.stop.NextAttempt;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.stop.Recordings;
import io.github.junitpry.internal.debug.stop.Retries;
import io.github.junitpry.internal.debug.stop.RunControl;
import io.github.junitpry.internal.debug.value.StackTraces;
import io.github.junitpry.internal.java.context.GeneratedNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hands each stop to the front end, on the stopped thread, and follows that thread as it steps. */
public final class StopHandler implements StopListener, RunControl {
    /** What one thread carries from one stop to the next. */
    private static final class Stepper {
        final List<Event> notes = new ArrayList<>();

        @Nullable
        RunningTest test;

        Resume step = new Resume.Continue();
        int stepsLeft;

        @Nullable
        String cannotStep;

        int inputsEntered;
        boolean hasStoppedInInput;

        @Nullable
        Resume endOfAttempt;
    }

    private static final String PAUSING =
            "Pausing at the next line of the project. If the test is waiting in a library, that has to return first.";

    private final AtomicReference<@Nullable PauseRequest> pauseRequest = new AtomicReference<>();
    private final Run run;
    private final Debuggee debuggee;
    private final PromptClock clock;
    private final ProbeDemand probes;
    private final PropertyIsolation properties;
    private final TestRecording recording;
    private final PromptLock turns = new PromptLock();
    private final ThreadLocal<Stepper> steppers = ThreadLocal.withInitial(Stepper::new);
    private final Set<Thread> stepping = ConcurrentHashMap.newKeySet();
    private final Map<Thread, List<Frame>> waiting = new ConcurrentHashMap<>();
    private final FrontEnd frontEnd;
    private volatile @Nullable Class<?> lastHome;

    StopHandler(
            Run run,
            Debuggee debuggee,
            PromptClock clock,
            ProbeDemand probes,
            PropertyIsolation properties,
            TestRecording recording) {
        this.recording = recording;
        this.run = run;
        this.probes = probes;
        this.properties = properties;
        this.debuggee = debuggee;
        this.clock = clock;
        this.frontEnd = run.frontEnd();
    }

    @Override
    public Resume stopped(StopEvent stop) {
        Stepper stepper = steppers.get();
        if (test().wantsRetry() || recording.passesOver(test(), stop, this::noticeAtStop)) {
            stepper.notes.clear();
            return new Resume.Continue();
        }
        return ThreadIsolation.run(() -> promptUnlessStepping(stop, stepper));
    }

    private Resume promptUnlessStepping(StopEvent stop, Stepper stepper) {
        if (stop.triggers().isEmpty()
                && stepper.step instanceof Resume.Step
                && new GeneratedMethods(debuggee.sources()).has(stop.frames().get(0))) {
            return stepper.step;
        }
        if (stop.triggers().isEmpty() && stepper.stepsLeft > 0 && stepping.contains(Thread.currentThread())) {
            stepper.stepsLeft--;
            recording.stepsOn();
            return stepper.step instanceof Resume.Next ? new Resume.Next(0) : stepper.step;
        }
        debuggee.breakpoints()
                .announce(stop.triggers())
                .forEach((number, hit) -> tellAtStop(new Event.Hit(number, hit)));
        for (Trigger trigger : stop.triggers()) {
            if (trigger instanceof Watchpoint watch) {
                tellAtStop(new Event.Writing(watch.takeWrite()));
            } else if (trigger instanceof PauseRequest) {
                tellAtStop(new Event.Paused());
            }
        }
        Throwable thrown = stop.exception();
        if (thrown != null) {
            tellAtStop(new Event.Thrown(thrown));
        }
        String cannotStep = null;
        if (stop.frames().get(0).probe() == null) {
            cannotStep =
                    "this method was already running when it got its probes, so its locals are read-only and it cannot be stepped."
                            + " Start the JVM with " + Agent.startFlag() + " for both.";
            noticeAtStop("Note: " + cannotStep);
        }
        return open(
                new Position.Place(
                        stop.frames().get(0).location().label(),
                        stepper.inputsEntered == 0 ? stop.frames() : calledByInput(stop.frames()),
                        0,
                        null,
                        thrown),
                cannotStep);
    }

    private static List<Frame> calledByInput(List<Frame> frames) {
        return frames.stream()
                .takeWhile(frame -> !ProjectCode.isOurs(frame.location().type().getName()))
                .filter(frame -> frame.isProject()
                        || !GeneratedNames.isGenerated(frame.location().type().getName()))
                .toList();
    }

    @Override
    public <T> T stepInto(Supplier<T> input) {
        Stepper stepper = steppers.get();
        String cannotStep = stepper.cannotStep;
        probes.prepareStopAnywhere();
        stepper.step = new Resume.Step(false);
        stepper.hasStoppedInInput = false;
        stepper.inputsEntered++;
        try {
            T result = debuggee.agent().debugger().stepInto(input);
            if (!stepper.hasStoppedInInput) {
                notice("That ran no line of the project.");
            }
            return result;
        } finally {
            stepper.inputsEntered--;
            stepper.cannotStep = cannotStep;
            stepper.stepsLeft = 0;
            stepping.remove(Thread.currentThread());
        }
    }

    @Override
    public boolean isInAnInput() {
        return steppers.get().inputsEntered > 0;
    }

    @Override
    public @Nullable Resume endOfAttempt() {
        return steppers.get().endOfAttempt;
    }

    /** Opens a prompt on this thread. {@code cannotStep} says why not, if it cannot be stepped. */
    public Resume open(Position.Place place, @Nullable String cannotStep) {
        Stepper stepper = steppers.get();
        Thread thread = Thread.currentThread();
        stepper.stepsLeft = 0;
        stepper.cannotStep = cannotStep;
        stepping.remove(thread);
        PauseRequest answered = pauseRequest.getAndSet(null);
        if (answered != null) {
            debuggee.agent().debugger().remove(answered);
        }
        return clock.whileStopped(() -> {
            waiting.put(thread, place.frames());
            boolean hasTurn = turns.take(run.tests().startedBy(thread) == null);
            waiting.remove(thread);
            if (!hasTurn) {
                notice("Thread " + thread.getName() + " did not stop at " + place.name()
                        + ", because the input is waiting for it.");
                stepper.notes.clear();
                return new Resume.Continue();
            }

            Resume resume = new Resume.Continue();
            try {
                resume = run.isOn() ? prompt(place, stepper) : resume;
                return resume;
            } finally {
                goOn(resume, stepper);
            }
        });
    }

    private Resume prompt(Position.Place place, Stepper stepper) {
        RunningTest test = test();
        Thread thread = Thread.currentThread();
        if (test.claim(thread)) {
            test.atEnd(() -> testEnded(thread));
        }
        properties.restoreIfChanged();
        List<Event> events = new ArrayList<>();
        debuggee.agent().notices().drainTo(notice -> events.add(new Event.Notice(notice)));
        events.addAll(stepper.notes);
        stepper.notes.clear();
        Class<?> home = home(place, test);
        debuggee.reloader().watch(home);
        Stop stop = new Stop(debuggee, test.memory(debuggee.agent(), run.settings()), this, place, home, events);
        Recordings.Pause pause = debuggee.recordings().pause(place.frames());
        try {
            frontEnd.attend(stop);
        } finally {
            stop.travel().end();
        }
        Resume resume = stop.control().decision();
        boolean mayBePaused = frontEnd.canPause() && (resume instanceof Resume.Next || resume instanceof Resume.Until);
        if (resume instanceof Resume.Step || resume instanceof Resume.Finish) {
            probes.prepareStopAnywhere();
        } else if (mayBePaused) {
            debuggee.agent().probing().addLineProbes();
        }
        stepper.hasStoppedInInput = true;
        stepper.endOfAttempt =
                stepper.inputsEntered > 0 && resume instanceof Resume.Raise raise && raise.ignoresCatches()
                        ? resume
                        : null;
        if (stepper.cannotStep == null && run.isOn() && stepper.inputsEntered == 0) {
            recording.resume(test, pause, resume);
        }
        return resume;
    }

    private Class<?> home(Position.Place place, RunningTest test) {
        Stream<Class<?>> outermostFirst = IntStream.range(0, place.frames().size())
                .mapToObj(i -> place.frames().get(place.frames().size() - 1 - i))
                .filter(Frame::isProject)
                .map(frame -> frame.location().type());
        Class<?> home = Stream.of(
                        outermostFirst,
                        test.instances().stream().<Class<?>>map(Object::getClass),
                        Stream.<Class<?>>ofNullable(lastHome))
                .flatMap(Function.identity())
                .findFirst()
                .orElseGet(() -> place.frames().isEmpty()
                        ? requireNonNull(test.retries()).testClass()
                        : place.frames().get(0).location().type());
        lastHome = home;
        return home;
    }

    private void goOn(Resume resume, Stepper stepper) {
        Thread thread = Thread.currentThread();
        stepper.step = resume;
        if (!(resume instanceof Resume.Continue || resume instanceof Resume.Raise)) {
            stepping.add(thread);
        }
        frontEnd.onPause(this::pauseSteps);
        turns.give();
        releaseIfIdle();
    }

    @Override
    public void pause() {
        notice(PAUSING);
        PauseRequest request = new PauseRequest();
        if (pauseRequest.compareAndSet(null, request)) {
            debuggee.agent().debugger().add(request);
            probes.prepareStopAnywhere();
        }
    }

    @Override
    public @Nullable Thread stoppedThread() {
        return turns.holder();
    }

    private void pauseSteps() {
        notice(PAUSING);
        for (Thread thread : stepping) {
            debuggee.agent().debugger().pause(thread);
        }
        stepping.clear();
    }

    private void testEnded(Thread thread) {
        debuggee.agent().debugger().release(thread);
        stepping.remove(thread);
        turns.ifIdle(frontEnd::testEnded);
        releaseIfIdle();
    }

    boolean isIdle() {
        return stepping.isEmpty() && turns.isIdle();
    }

    private void releaseIfIdle() {
        turns.ifIdle(() -> {
            if (stepping.isEmpty()) {
                frontEnd.idle();
            }
        });
    }

    /** Ties this thread to a test that another thread started. */
    void adopt(RunningTest test) {
        Stepper stepper = steppers.get();
        stepper.test = test;
        test.atEnd(() -> stepper.test = null);
    }

    private RunningTest test() {
        RunningTest adopted = steppers.get().test;
        return adopted != null ? adopted : run.tests().of(Thread.currentThread());
    }

    @Override
    public void returned(Frame frame, @Nullable Object value) {
        boolean isVoid = frame.location().returnDescriptor().equals("V");
        frontEnd.show(new Event.Returned(isVoid ? null : debuggee.values().inPassing(value)));
    }

    @Override
    public void stoppedWithinLine() {
        noticeAtStop("The marked line has partly run, and is about to make another call.");
    }

    @Override
    public void failed(Throwable fault) {
        run.say("a fault of ours ended a stop, and the test goes on: " + StackTraces.headline(fault)
                + Stream.of(fault.getStackTrace())
                        .limit(3)
                        .map(frame -> "\n    at " + frame)
                        .collect(joining()));
    }

    @Override
    public Retries retries() {
        Retries retries = test().retries();
        if (retries == null) {
            throw new UserException(
                    UserException.Code.NO_TEST,
                    "this stop is not inside a test, so there is no test to run.",
                    "reload still loads edits.");
        }
        return retries;
    }

    /** Another thread than the test's goes on as it was, because the test may be waiting for it. */
    @Override
    public Resume tryAgain(NextAttempt nextAttempt) {
        Throwable end = retries().endOfAttempt();
        RunningTest test = test();
        test.askForRetry();
        recording.requestAttempt(test, nextAttempt);
        notice("Trying " + test.label() + " again.");
        return test.thread() == Thread.currentThread() || steppers.get().test == test
                ? new Resume.Raise(end, true)
                : new Resume.Continue();
    }

    @Override
    public void checkCanStep() {
        String reason = steppers.get().cannotStep;
        if (reason != null) {
            throw new UserException(reason);
        }
    }

    @Override
    public void repeatStep(int times) {
        steppers.get().stepsLeft = times;
    }

    @Override
    public void disable() {
        run.disable();
        if (!run.inspectsFailures()) {
            probes.keepNone();
        }
    }

    @Override
    public Throwable abortRun() {
        run.disable();
        return run.framework().abortRun();
    }

    @Override
    public Map<Thread, List<Frame>> waitingThreads() {
        return Map.copyOf(waiting);
    }

    @Override
    public void reportAtStop(String problem) {
        tellAtStop(new Event.Problem(problem));
    }

    void noticeAtStop(String text) {
        tellAtStop(new Event.Notice(text));
    }

    /** Keeps it for the current thread's next stop. */
    void tellAtStop(Event event) {
        steppers.get().notes.add(event);
    }

    private void notice(String text) {
        frontEnd.show(new Event.Notice(text));
    }

    @Override
    public void setEvaluating(boolean evaluating) {
        turns.setEvaluating(evaluating);
        // The input before may have changed them.
        properties.restoreIfChanged();
    }

    @Override
    public List<Object> testInstances() {
        return test().instances();
    }
}
