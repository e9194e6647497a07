package io.github.junitpry.internal.run;

import static java.lang.invoke.MethodType.methodType;

import io.github.junitpry.Interception;
import io.github.junitpry.PryFrame;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.install.AgentUnavailableException;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.runtime.Trigger;
import io.github.junitpry.internal.breakpoint.Breakpoints;
import io.github.junitpry.internal.breakpoint.Conditions;
import io.github.junitpry.internal.breakpoint.Spot;
import io.github.junitpry.internal.eval.Declarations;
import io.github.junitpry.internal.failure.Catchpoint;
import io.github.junitpry.internal.failure.Causes;
import io.github.junitpry.internal.failure.Interceptor;
import io.github.junitpry.internal.failure.ThrowLog;
import io.github.junitpry.internal.javac.JavaType;
import io.github.junitpry.internal.scope.ObjectScope;
import io.github.junitpry.internal.scope.Scope;
import io.github.junitpry.internal.session.Position;
import io.github.junitpry.internal.session.Traces;
import io.github.junitpry.internal.session.Workbench;
import io.github.junitpry.internal.settings.SettingKey;
import io.github.junitpry.internal.source.ClassFinder;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import io.github.junitpry.internal.thread.Backstage;
import java.io.File;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A run in which the agent is installed. */
public final class Debugging {
    private final Run run;
    private final Workbench bench;
    private final PromptClock clock;
    private final SharedDesk desk;
    private final Stops stops;
    private final ProbeDemand probes;
    private final OwnProperties properties;

    private Debugging(Run run, Agent agent) {
        this.run = run;
        this.bench = new Workbench(agent, run.settings(), sourceRoots(run));
        this.clock = new PromptClock(run.tests());
        this.desk = new SharedDesk(run);
        this.probes = new ProbeDemand(agent, this::isInUse);
        this.properties = new OwnProperties(agent.hooks());
        this.stops = new Stops(run, bench, clock, desk, probes, properties);
        Breakpoints.of(bench).beforeEach(probes::prepareStopAnywhere);
        List<String> packages = run.settings().list(SettingKey.STEP_INTO, ",");
        packages.forEach(name -> agent.project().addPackage(name.replaceFirst("\\.?\\*?$", "")));
        if (run.settings().is(SettingKey.ON_FAILURE, "true")) {
            ThrowLog.of(bench).watch();
        }
        agent.debugger().listen(stops);
    }

    private boolean isInUse() {
        return !Breakpoints.of(bench).list().isEmpty() || !stops.isIdle();
    }

    /** Null, after one message, if it cannot be done. */
    static @Nullable Debugging start(Run run) {
        try {
            Debugging debugging = new Debugging(run, Agent.installWithoutProbes());
            run.framework().prepare(run, debugging);
            debugging.agent().probing().start();
            return debugging;
        } catch (AgentUnavailableException e) {
            run.say(e.getMessage() + " The tests run without stops.");
        } catch (RuntimeException | LinkageError fault) {
            run.say("cannot start (" + fault + "). The tests run without stops.");
        }
        return null;
    }

    private static List<Path> sourceRoots(Run run) {
        List<Path> roots = run.settings().list(SettingKey.SOURCES, "[," + File.pathSeparator + "]").stream()
                .map(name -> new File(name).toPath())
                .toList();
        roots.stream()
                .filter(root -> !Files.exists(root))
                .forEach(root ->
                        run.say("junit.pry.sources names " + root.toAbsolutePath() + ", which does not exist."));
        return roots;
    }

    /**
     * Stops once in a test's method, on its first line or on {@code line} if that is above 0.
     *
     * @param condition Java, or empty
     */
    public void stopIn(RunningTest test, Method method, int line, String condition) {
        Class<?> type = method.getDeclaringClass();
        String descriptor =
                methodType(method.getReturnType(), method.getParameterTypes()).toMethodDescriptorString();
        Spot entry = new Spot(
                test.label(),
                List.of(type),
                probe -> probe.has(Probe.Role.ENTRY)
                        && probe.method().info().name().equals(method.getName())
                        && probe.method().info().descriptor().equals(descriptor));
        Spot atLine = entry.onLine(line);
        probes.prepareStopIn(type);
        agent().probing().probeLibrary(List.of(type));
        Spot spot = line > 0 && !atLine.frames(agent()).isEmpty() ? atLine : entry;
        if (spot.frames(agent()).isEmpty()) {
            agent().notices().drainTo(run::say);
            run.say("cannot stop in " + test.label() + ": it has no probes. The test runs as usual.");
            return;
        }
        Trigger trigger = new FirstStop(test, spot, condition, run.tests(), this);
        agent().debugger().add(trigger);
        test.atEnd(() -> agent().debugger().remove(trigger));
    }

    /** Sets the breakpoints of {@code junit.pry.break}. {@code home} is a test class. */
    public void setBreakpoints(List<String> places, Class<?> home) {
        ClassFinder finder = bench.classesSeenBy(home);
        for (String place : places) {
            try {
                Breakpoints.of(bench)
                        .set(
                                place.replace("--once", "").strip(),
                                place.contains("--once"),
                                text -> Spot.parse(text, null, finder::named, finder, agent()),
                                (text, frames) -> conditions(text, frames, home));
            } catch (Mistake mistake) {
                run.say("junit.pry.break: " + mistake.getMessage());
            }
        }
    }

    /** Keeps the frames of exceptions until the result is run. */
    public Runnable watchThrows() {
        ThrowLog log = ThrowLog.of(bench);
        log.watch();
        return () -> {
            log.stopWatching();
            if (run.tests().count() <= 1) {
                log.clear();
            }
        };
    }

    /** Opens a prompt on the frames that a failure has already left. */
    public void stopAtFailure(RunningTest test, Throwable failure) {
        if (!run.isOn() || test.wantsRetry()) {
            return;
        }
        agent().debugger()
                .whileBusy(() -> Backstage.run(() -> {
                    List<Frame> frames = ThrowLog.of(bench).originOf(failure);
                    List<Object> instances = test.instances();
                    Scope instance = frames.isEmpty()
                            ? new ObjectScope(
                                    instances.isEmpty() ? failure : instances.get(instances.size() - 1),
                                    JavaType.OBJECT,
                                    bench.scopeTools(test::instances))
                            : null;
                    stops.noteAtStop(new Text()
                            .newline()
                            .add(test.label() + " failed: ")
                            .add(Style.ERROR, Traces.headline(failure)));
                    if (instance != null) {
                        stops.noteAtStop(Text.of(
                                Style.NOTE,
                                "It came through no line of the project, so this prompt is on the test's instance."));
                    }
                    Causes.hint(failure, frames, ThrowLog.of(bench))
                            .ifPresent(hint -> stops.noteAtStop(Text.of(Style.NOTE, hint)));
                    probes.adviceOn(failure)
                            .ifPresent(advice -> stops.noteAtStop(Text.of(Style.NOTE, "Note: " + advice)));
                    return stops.open(
                            new Position.Place(test.label(), frames, 0, instance, failure),
                            "the test has already failed, so these frames cannot go on. Set a breakpoint and type try-again.");
                }));
    }

    Interception intercept(BiPredicate<PryFrame, Throwable> predicate) {
        Breakpoints breakpoints = Breakpoints.of(bench);
        ThrowLog log = ThrowLog.of(bench);
        log.watch();
        int number = breakpoints.add(
                new Catchpoint("Pry.intercept", new Interceptor(predicate, agent().debugger(), stops)), false);
        AtomicBoolean open = new AtomicBoolean(true);
        return () -> {
            if (open.getAndSet(false)) {
                breakpoints.deleteIfPresent(number);
                log.stopWatching();
            }
        };
    }

    Conditions conditions(String text, List<Frame> frames, Class<?> home) {
        properties.restoreIfChanged();
        return new Conditions(text, frames, bench, stops, new Declarations(), home);
    }

    void stopInCallerOf(Class<?> entry) {
        agent().debugger().stopInCallerOf(entry);
    }

    public Agent agent() {
        return bench.agent();
    }

    public Workbench bench() {
        return bench;
    }

    public ProbeDemand probes() {
        return probes;
    }

    public PromptClock clock() {
        return clock;
    }

    /** Says something that the build should keep with the result of the current test. */
    public void announce(String message) {
        desk.announce(message);
    }

    SharedDesk desk() {
        return desk;
    }

    Stops stops() {
        return stops;
    }
}
