package io.github.junitpry.internal.run;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.agent.runtime.Stop;
import io.github.junitpry.agent.runtime.StopListener;
import io.github.junitpry.internal.breakpoint.Breakpoints;
import io.github.junitpry.internal.console.Screen;
import io.github.junitpry.internal.reload.Reloader;
import io.github.junitpry.internal.session.Position;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.session.Retries;
import io.github.junitpry.internal.session.Runner;
import io.github.junitpry.internal.session.Traces;
import io.github.junitpry.internal.session.Workbench;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import io.github.junitpry.internal.thread.Backstage;
import io.github.junitpry.internal.value.ValuePrinter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens a prompt for each stop, on the stopped thread, and follows that thread as it steps. */
public final class Stops implements StopListener, Runner {
    /** What one thread carries from one stop to the next. */
    private static final class Stepper {
        final List<Text> notes = new ArrayList<>();

        @Nullable
        RunningTest test;

        Resume step = new Resume.Continue();
        int stepsLeft;

        @Nullable
        String cannotStep;
    }

    private final Run run;
    private final Workbench bench;
    private final PromptClock clock;
    private final ProbeDemand probes;
    private final OwnProperties properties;
    private final Turns turns = new Turns();
    private final ThreadLocal<Stepper> steppers = ThreadLocal.withInitial(Stepper::new);
    private final Set<Thread> stepping = ConcurrentHashMap.newKeySet();
    private final SharedDesk desk;
    private volatile @Nullable Class<?> lastHome;

    Stops(Run run, Workbench bench, PromptClock clock, SharedDesk desk, ProbeDemand probes, OwnProperties properties) {
        this.run = run;
        this.probes = probes;
        this.properties = properties;
        this.bench = bench;
        this.clock = clock;
        this.desk = desk;
    }

    @Override
    public Resume stopped(Stop stop) {
        Stepper stepper = steppers.get();
        if (test().wantsRetry()) {
            stepper.notes.clear();
            return new Resume.Continue();
        }
        return Backstage.run(() -> promptUnlessStepping(stop, stepper));
    }

    private Resume promptUnlessStepping(Stop stop, Stepper stepper) {
        if (stop.triggers().isEmpty() && stepper.stepsLeft > 0 && stepping.contains(Thread.currentThread())) {
            stepper.stepsLeft--;
            return stepper.step instanceof Resume.Next ? new Resume.Next(0) : stepper.step;
        }
        Breakpoints.of(bench).announce(stop.triggers()).forEach(line -> noteAtStop(Text.of(Style.NOTE, line)));
        Throwable thrown = stop.exception();
        if (thrown != null) {
            noteAtStop(Text.of(Style.ERROR, Traces.headline(thrown)));
        }
        String cannotStep = null;
        if (stop.frames().get(0).probe() == null) {
            cannotStep =
                    "this method was already running when it got its probes, so its locals are read-only and it cannot be stepped."
                            + " Start the JVM with " + Agent.startFlag() + " for both.";
            noteAtStop(Text.of(Style.NOTE, "Note: " + cannotStep));
        }
        return open(
                new Position.Place(stop.frames().get(0).location().label(), stop.frames(), 0, null, thrown),
                cannotStep);
    }

    /** Opens a prompt on this thread. {@code cannotStep} says why not, if it cannot be stepped. */
    public Resume open(Position.Place place, @Nullable String cannotStep) {
        Stepper stepper = steppers.get();
        Thread thread = Thread.currentThread();
        stepper.stepsLeft = 0;
        stepper.cannotStep = cannotStep;
        stepping.remove(thread);
        return clock.whileStopped(() -> {
            if (!turns.take(run.tests().startedBy(thread) == null)) {
                desk.screen()
                        .note("Thread " + thread.getName() + " did not stop at " + place.name()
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
        desk.hold();
        Screen screen = desk.screen();
        bench.agent().notices().drainTo(screen::note);
        stepper.notes.forEach(screen::line);
        stepper.notes.clear();
        Class<?> home = home(place, test);
        Reloader.of(bench).watch(home);
        Resume resume = new Repl(bench, desk.open(), test.state(run.settings()), this, place, home).run();
        boolean mayBePaused =
                screen.console().isKeyboard() && (resume instanceof Resume.Next || resume instanceof Resume.Until);
        if (resume instanceof Resume.Step || resume instanceof Resume.Finish) {
            probes.prepareStopAnywhere();
        } else if (mayBePaused) {
            bench.agent().probing().addLineProbes();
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
                .orElseGet(() -> place.frames().get(0).location().type());
        lastHome = home;
        return home;
    }

    private void goOn(Resume resume, Stepper stepper) {
        Thread thread = Thread.currentThread();
        stepper.step = resume;
        if (!(resume instanceof Resume.Continue || resume instanceof Resume.Raise)) {
            stepping.add(thread);
        }
        desk.onInterrupt(this::pause);
        turns.give();
        releaseIfIdle();
    }

    private void pause() {
        desk.screen()
                .note(
                        "Pausing at the next line of the project. If the test is waiting in a library, that has to return first.");
        for (Thread thread : stepping) {
            bench.agent().debugger().pause(thread);
        }
        stepping.clear();
    }

    private void testEnded(Thread thread) {
        bench.agent().debugger().release(thread);
        stepping.remove(thread);
        turns.ifIdle(desk::restoreOutput);
        releaseIfIdle();
    }

    boolean isIdle() {
        return stepping.isEmpty() && turns.isIdle();
    }

    private void releaseIfIdle() {
        turns.ifIdle(() -> {
            if (stepping.isEmpty()) {
                desk.release();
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
        desk.screen()
                .line(Text.of(Style.NOTE, "returned: ")
                        .add(isVoid ? Text.of("void") : bench.glance(value, ValuePrinter.FULL)));
    }

    @Override
    public void stoppedWithinLine() {
        noteAtStop(Text.of(Style.NOTE, "The marked line has partly run, and is about to make another call."));
    }

    @Override
    public void failed(Throwable fault) {
        run.say("a fault of ours ended a stop, and the test goes on: " + Traces.headline(fault)
                + Stream.of(fault.getStackTrace())
                        .limit(3)
                        .map(frame -> "\n    at " + frame)
                        .collect(joining()));
    }

    @Override
    public Retries retries() {
        Retries retries = test().retries();
        if (retries == null) {
            throw new Mistake(
                    "this stop is not inside a Jupiter test, so there is no test to run. reload still loads edits.");
        }
        return retries;
    }

    /** Another thread than the test's goes on as it was, because the test may be waiting for it. */
    @Override
    public Resume tryAgain() {
        Throwable end = retries().endOfAttempt();
        RunningTest test = test();
        test.askForRetry();
        desk.screen().note("Trying " + test.label() + " again.");
        return test.thread() == Thread.currentThread() || steppers.get().test == test
                ? new Resume.Raise(end, true)
                : new Resume.Continue();
    }

    @Override
    public void checkCanStep() {
        String reason = steppers.get().cannotStep;
        if (reason != null) {
            throw new Mistake(reason);
        }
    }

    @Override
    public void repeatStep(int times) {
        steppers.get().stepsLeft = times;
    }

    @Override
    public void disable() {
        run.disable();
        probes.keepNone();
    }

    @Override
    public Throwable abortRun() {
        run.disable();
        return run.framework().abortRun();
    }

    @Override
    public Collection<Thread> waitingThreads() {
        return turns.waiting();
    }

    @Override
    public void noteAtStop(Text note) {
        steppers.get().notes.add(note);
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
