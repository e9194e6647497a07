package io.github.junitpry.internal.junit.run;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.explain.ChangedLines;
import io.github.junitpry.internal.debug.failure.Causes;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.stop.TestState;
import io.github.junitpry.internal.java.javac.JavaType;
import io.github.junitpry.internal.java.scope.ObjectScope;
import io.github.junitpry.internal.java.scope.Scope;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Does what the settings ask for when a test of any engine fails: its explanation, its page and its stop. */
public final class Failures {
    private final Run run;
    private final InstrumentedRun instrumented;
    /** With no prompt nobody edits, so git is asked once for all failures. */
    private @Nullable ChangedLines changes;

    Failures(Run run, InstrumentedRun instrumented) {
        this.run = run;
        this.instrumented = instrumented;
    }

    /** {@code title} tells the test from its other invocations. */
    public void handle(RunningTest test, String testId, String title, Throwable failure, boolean stops) {
        instrumented.probes().failed(failure);
        instrumented.recording().attemptFailed();
        if (isAssumption(failure) || test.wantsRetry()) {
            return;
        }
        if (run.inspectsFailures() && test.claim(Failures.class)) {
            instrumented.whileBusy(() -> inspect(test, testId, title, failure));
        }
        if (stops && run.isOn()) {
            instrumented.whileBusy(() -> stopAt(test, failure));
        }
    }

    /** By name, because an engine may bring only one of these. */
    private static boolean isAssumption(Throwable failure) {
        return Stream.<Class<?>>iterate(failure.getClass(), Objects::nonNull, Class::getSuperclass)
                .map(Class::getName)
                .anyMatch(name -> name.equals("org.opentest4j.TestAbortedException")
                        || name.endsWith(".AssumptionViolatedException"));
    }

    private synchronized void inspect(RunningTest test, String testId, String title, Throwable failure) {
        ExplanationSink sink = run.explanationSink();
        boolean isWanted = sink != null && sink.wants(testId, failure);
        // A page of a run that failed in another way would pass for the first one's.
        boolean leavesPage = run.isReporting() && (isWanted || !run.isSecondRun());
        if (!isWanted && !leavesPage) {
            return;
        }
        Debuggee debuggee = instrumented.debuggee();
        Position.Place place =
                new Position.Place(test.label(), debuggee.throwLog().originOf(failure), 0, null, failure);
        Class<?> home = place.frames().isEmpty()
                ? failure.getClass()
                : place.frames().get(0).location().type();
        Stop stop = new Stop(
                debuggee, new TestState(debuggee.agent(), 1, List.of()), instrumented.stops(), place, home, List.of());
        changes = changes == null || run.isOn()
                ? new ChangedLines(debuggee.recordings().since())
                : changes;
        stop.useChanges(changes);
        if (sink != null && isWanted) {
            sink.explain(testId, stop);
        }
        if (leavesPage) {
            run.pages().write(stop, testId, title);
        }
    }

    /** Opens a prompt on the frames that a failure has already left. */
    private void stopAt(RunningTest test, Throwable failure) {
        Debuggee debuggee = instrumented.debuggee();
        StopHandler stops = instrumented.stops();
        List<Frame> frames = debuggee.throwLog().originOf(failure);
        List<Object> instances = test.instances();
        Scope instance = frames.isEmpty()
                ? new ObjectScope(
                        instances.isEmpty() ? failure : instances.get(instances.size() - 1),
                        JavaType.OBJECT,
                        debuggee.scopeTools(test::instances))
                : null;
        stops.tellAtStop(new Event.Failed(test.label(), failure));
        if (instance != null) {
            stops.noticeAtStop("It came through no line of the project, so this prompt is on "
                    + (instances.isEmpty() ? "the exception." : "the test's instance."));
        }
        Causes.hint(failure, frames, debuggee.throwLog()).ifPresent(stops::noticeAtStop);
        debuggee.throwLog()
                .byThread()
                .tieTo(failure, test.startedAt(), thread -> !run.tests().isRunner(thread), debuggee.throwLog())
                .forEach(stops::noticeAtStop);
        instrumented.probes().adviceOn(failure).ifPresent(advice -> stops.noticeAtStop("Note: " + advice));
        test.noteAtFailure().ifPresent(stops::noticeAtStop);
        instrumented.recording().noticesOnFailure(test, frames).forEach(stops::noticeAtStop);
        Resume unused = stops.open(
                new Position.Place(test.label(), frames, 0, instance, failure),
                "the test has already failed, so these frames cannot go on. Set a breakpoint and type try-again.");
    }
}
