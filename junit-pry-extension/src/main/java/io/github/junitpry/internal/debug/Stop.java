package io.github.junitpry.internal.debug;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.instrument.ProbeInstaller;
import io.github.junitpry.agent.record.PastView;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.debug.breakpoint.Breakpoints;
import io.github.junitpry.internal.debug.explain.ChangedLines;
import io.github.junitpry.internal.debug.fix.NewTests;
import io.github.junitpry.internal.debug.fix.Pins;
import io.github.junitpry.internal.debug.fix.Reloads;
import io.github.junitpry.internal.debug.look.CodeLookup;
import io.github.junitpry.internal.debug.look.CodeSearch;
import io.github.junitpry.internal.debug.look.Exceptions;
import io.github.junitpry.internal.debug.look.Threads;
import io.github.junitpry.internal.debug.past.TimeTravel;
import io.github.junitpry.internal.debug.prove.Proof;
import io.github.junitpry.internal.debug.prove.Prover;
import io.github.junitpry.internal.debug.query.RecordingQueries;
import io.github.junitpry.internal.debug.stop.BreakpointSetter;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.stop.ForwardMoves;
import io.github.junitpry.internal.debug.stop.Interruption;
import io.github.junitpry.internal.debug.stop.LiveRun;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.stop.Recordings;
import io.github.junitpry.internal.debug.stop.ResumeControl;
import io.github.junitpry.internal.debug.stop.RunControl;
import io.github.junitpry.internal.debug.stop.TestState;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.project.source.Sources;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The debugger's operations at one stop, or on a served object. Use it on the stopped thread. */
public final class Stop {
    private final Debuggee debuggee;
    private final TestState memory;
    private final RunControl run;
    private final List<Event> events;
    private final Position position;
    private final Evaluation evaluation;
    private final ResumeControl control;
    private @Nullable RecordingQueries questions;
    private final Interruption interruption;
    private final TimeTravel travel;

    /** {@code home} is a class of the project, whose loader sees all that the user may name. */
    public Stop(
            Debuggee debuggee,
            TestState memory,
            RunControl run,
            Position.Place place,
            Class<?> home,
            List<Event> events) {
        this.debuggee = debuggee;
        this.memory = memory;
        this.run = run;
        this.events = events;
        this.position = new Position(place, debuggee.scopeTools(this::testInstances));

        this.evaluation = new Evaluation(debuggee, memory, position, home, run);
        this.travel = new TimeTravel(debuggee, position, evaluation);
        this.control = new ResumeControl(run, position, debuggee.breakpoints());
        this.interruption = new Interruption(
                debuggee.engine().cancellation(), debuggee.agent().debugger(), run);
        memory.specials()
                .setSides(() -> place.exception() == null
                        ? List.of()
                        : questions().sidesOfFailure(requireNonNull(place.exception())));
    }

    private List<Object> testInstances() {
        PastView past = RecordedThread.pastOfPrompt();
        return past == null
                ? run.testInstances()
                : run.testInstances().stream()
                        .map(each -> requireNonNull(past.seen(each)))
                        .toList();
    }

    /** What led here. */
    public List<Event> events() {
        return events;
    }

    /** The same object at each stop of one test. */
    public TestState memory() {
        return memory;
    }

    public Position position() {
        return position;
    }

    public Evaluation evaluation() {
        return evaluation;
    }

    public ResumeControl control() {
        return control;
    }

    public TimeTravel travel() {
        return travel;
    }

    /** The forward commands for the current position: they move the live thread, or the view of its past. */
    public ForwardMoves forwardMoves() {
        return travel.isInThePast() ? travel.moves() : control;
    }

    public RecordingQueries questions() {
        if (questions == null) {
            useChanges(new ChangedLines(debuggee.recordings().since()));
        }
        return requireNonNull(questions);
    }

    /** Lets stops between which no file is edited share what git has said. Call it before any question. */
    public void useChanges(ChangedLines changes) {
        questions = new RecordingQueries(debuggee, travel, position, evaluation, changes);
    }

    /** Runs the failed test again, many times, on classes of its own. */
    public Proof prove(Prover.Progress progress) throws IOException {
        return new Prover(debuggee.reloader(), control.retries(), questions().evidence(), progress).prove();
    }

    /** Whether the stop is in an input that {@code debug} runs. */
    public boolean isInAnInput() {
        return run.isInAnInput();
    }

    public LiveRun liveRun() {
        return new LiveRun(debuggee, run, evaluation.home());
    }

    public Interruption interruption() {
        return interruption;
    }

    public Values values() {
        return debuggee.values();
    }

    public Sources sources() {
        return debuggee.sources();
    }

    public Breakpoints breakpoints() {
        return debuggee.breakpoints();
    }

    public BreakpointSetter breakpointSetter() {
        return new BreakpointSetter(debuggee, evaluation, position, run);
    }

    public CodeLookup code() {
        return new CodeLookup(evaluation, position, debuggee.sources());
    }

    public CodeSearch search() {
        return new CodeSearch(evaluation.classes());
    }

    public Exceptions exceptions() {
        return new Exceptions(
                evaluation, position, debuggee.throwLog(), debuggee.agent().project());
    }

    public Threads threads() {
        return new Threads(liveRun());
    }

    public Reloads reloads() {
        return new Reloads(debuggee.reloader(), debuggee.sourceWriter(), memory, control, evaluation.home());
    }

    public Pins pins() {
        return new Pins(evaluation, position, code(), memory.changes(), debuggee);
    }

    public NewTests newTests() {
        return new NewTests(memory.draft(), evaluation, code(), control, debuggee);
    }

    /** Tells the debugger that someone has yet to type, so that it can do now what a step would wait for. */
    public void useIdleTime() {
        ProbeInstaller probing = debuggee.agent().probing();
        Recordings recordings = debuggee.recordings();
        if (probing.lacksLineProbes() || recordings.isUnprepared()) {
            Background.start("line probes", () -> {
                probing.addLineProbes();
                recordings.prepareAhead();
            });
        }
    }
}
