package io.github.junitpry.internal.junit.run;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.Interception;
import io.github.junitpry.PryFrame;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.KotlinNames;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.install.AgentUnavailableException;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.agent.runtime.Trigger;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.ThreadIsolation;
import io.github.junitpry.internal.debug.breakpoint.BreakCondition;
import io.github.junitpry.internal.debug.breakpoint.Breakpoints;
import io.github.junitpry.internal.debug.breakpoint.CodePlace;
import io.github.junitpry.internal.debug.failure.Catchpoint;
import io.github.junitpry.internal.debug.failure.Interceptor;
import io.github.junitpry.internal.debug.failure.ThrowLog;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.stop.LiveRun;
import io.github.junitpry.internal.junit.spring.SpringContexts;
import java.io.File;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A run in which the agent is installed. */
public final class InstrumentedRun {
    /** The system property by which {@code pry run} says that a program is about to attach. */
    public static final String AWAITS_CLIENT = "io.github.junitpry.awaits-client";

    private final Run run;
    private final Debuggee debuggee;
    private final PromptClock clock;

    private final StopHandler stops;
    private final ProbeDemand probes;
    private final PropertyIsolation properties;
    private final TestRecording recording;
    private final Failures failures;

    private InstrumentedRun(Run run, Agent agent) {
        this.run = run;
        this.debuggee = new Debuggee(agent, sourceRoots(run));
        this.clock = new PromptClock(run.tests());

        this.probes = new ProbeDemand(agent, this::isInUse);
        this.properties = new PropertyIsolation(agent.hooks());
        this.recording = new TestRecording(run, debuggee, probes);
        this.stops = new StopHandler(run, debuggee, clock, probes, properties, recording);
        this.failures = new Failures(run, this);
        debuggee.breakpoints().beforeEach(probes::prepareStopAnywhere);
        List<String> packages = run.settings().list(SettingKey.STEP_INTO, ",");
        packages.forEach(name -> agent.project().addPackage(name.replaceFirst("\\.?\\*?$", "")));
        if (run.inspectsFailures() || run.settings().is(SettingKey.ON_FAILURE, "true")) {
            debuggee.throwLog().watch();
        }
        agent.debugger().listen(stops);
    }

    public Failures failures() {
        return failures;
    }

    private boolean isInUse() {
        return !debuggee.breakpoints().list().isEmpty() || !stops.isIdle();
    }

    /** Null, after one message, if it cannot be done. */
    static @Nullable InstrumentedRun start(Run run) {
        try {
            InstrumentedRun instrumented = new InstrumentedRun(run, Agent.installWithoutProbes());
            run.framework().prepare(run, instrumented);
            instrumented.agent().probing().start();
            return instrumented;
        } catch (AgentUnavailableException e) {
            run.say(e.getMessage() + " The tests run without stops.");
        } catch (RuntimeException | LinkageError fault) {
            run.say("cannot start (" + fault + "). The tests run without stops.");
        }
        return null;
    }

    public static List<Path> sourceRoots(Run run) {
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
        probes.prepareStopIn(type);
        boolean isKotlin = KotlinNames.isKotlin(type);
        Class<?> block = isKotlin ? CoroutineBody.of(method) : null;
        CodePlace entry = new CodePlace(
                test.label(),
                List.of(requireNonNullElse(block, type)),
                probe -> probe.has(Probe.Role.ENTRY)
                        && (block != null
                                ? probe.method().info().name().equals("invokeSuspend")
                                : probe.method().info().name().equals(method.getName())
                                        && probe.method().info().descriptor().equals(descriptor)));
        CodePlace atLine = new CodePlace(
                        test.label(),
                        isKotlin ? CoroutineBody.withLambdas(requireNonNullElse(block, type)) : List.of(type),
                        entry.matches())
                .onLine(line);
        agent().probing().probeLibrary(List.of(type));
        CodePlace place = line > 0 && !atLine.frames(agent()).isEmpty() ? atLine : entry;
        if (place.frames(agent()).isEmpty()) {
            agent().notices().drainTo(run::say);
            run.say("cannot stop in " + test.label() + ": it has no probes. The test runs as usual.");
            return;
        }
        arm(test, place, condition);
    }

    /**
     * Stops once in a test that is no method: at a line of its class if that is above 0, else at the first line of the
     * project that it runs.
     */
    public void stopInAnyMethod(RunningTest test, @Nullable Class<?> type, int line) {
        probes.prepareStopAnywhere();
        CodePlace anywhere = CodePlace.firstLineOfAnyMethod(test.label());
        arm(
                test,
                type == null || line == 0
                        ? anywhere
                        : new CodePlace(test.label(), CoroutineBody.withLambdas(type), anywhere.matches()).onLine(line),
                "");
    }

    private void arm(RunningTest test, CodePlace place, String condition) {
        Trigger trigger = new FirstStop(test, place, condition, run.tests(), this);
        agent().debugger().add(trigger);
        test.atEnd(() -> agent().debugger().remove(trigger));
    }

    /** Sets the breakpoints of {@code junit.pry.break}. {@code home} is a test class. */
    public void setBreakpoints(List<String> places, Class<?> home) {
        properties.restoreIfChanged();
        for (String place : places) {
            try {
                new LiveRun(debuggee, stops, home)
                        .setBreakpoint(place.replace("--once", "").strip(), place.contains("--once"));
            } catch (UserException userError) {
                run.say("junit.pry.break: " + userError.getMessage());
            }
        }
    }

    /** Waits for the program that has started this run to set its breakpoints. It may set more, or pause, at any time. */
    public void awaitClient(Class<?> home) {
        probes.keepAtLeast(ProbePurpose.PROJECT);
        run.frontEnd().awaitItsClient(new LiveRun(debuggee, stops, home));
    }

    /** Keeps the frames of exceptions until the result is run. */
    public Runnable watchThrows() {
        ThrowLog log = debuggee.throwLog();
        log.watch();
        return () -> {
            log.stopWatching();
            if (run.tests().count() <= 1) {
                log.clear();
            }
        };
    }

    /** Runs our code on a test's thread, where it fires no probe and meets none of the test's state. */
    void whileBusy(Runnable work) {
        agent().debugger()
                .whileBusy(() -> ThreadIsolation.run(() -> {
                    properties.restoreIfChanged();
                    work.run();
                    return true;
                }));
    }

    Interception intercept(BiPredicate<PryFrame, Throwable> predicate) {
        Breakpoints breakpoints = debuggee.breakpoints();
        ThrowLog log = debuggee.throwLog();
        log.watch();
        int number = breakpoints.add(
                new Catchpoint("Pry.intercept", new Interceptor(predicate, agent().debugger(), stops::reportAtStop)),
                false);
        AtomicBoolean open = new AtomicBoolean(true);
        return () -> {
            if (open.getAndSet(false)) {
                breakpoints.deleteIfPresent(number);
                log.stopWatching();
            }
        };
    }

    BreakCondition condition(String text, List<Frame> frames, Class<?> home) {
        properties.restoreIfChanged();
        return new LiveRun(debuggee, stops, home).condition(text, frames);
    }

    void stopInCallerOf(Class<?> entry) {
        agent().debugger().stopInCallerOf(entry);
    }

    /** Call it before a test is tried again, or runs on fresh classes. */
    public void dropStaleContexts() {
        ClassLoader fresh = debuggee.reloader().freshLoader();
        SpringContexts.forgetFailures(agent().access());
        // A test that runs in parallel may be using one.
        if (fresh != null && run.tests().count() <= 1) {
            SpringContexts.close(loader -> loader != fresh, agent().access());
        }
    }

    /** Whether any code has been edited at a prompt. */
    public boolean hasEdits() {
        return agent().transformer().hasEdits() || debuggee.reloader().freshLoader() != null;
    }

    public Agent agent() {
        return debuggee.agent();
    }

    public Debuggee debuggee() {
        return debuggee;
    }

    public TestRecording recording() {
        return recording;
    }

    public ProbeDemand probes() {
        return probes;
    }

    public PromptClock clock() {
        return clock;
    }

    /** Says something that the build should keep with the result of the current test. */
    public void announce(String message) {
        run.frontEnd().show(new Event.Logged(message));
        run.print(message);
    }

    StopHandler stops() {
        return stops;
    }
}
