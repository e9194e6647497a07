package io.github.junitpry.internal.junit.platform;

import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.settings.Settings;
import io.github.junitpry.internal.base.settings.StartProperties;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.junit.due.DueStops;
import io.github.junitpry.internal.junit.due.ProjectScan;
import io.github.junitpry.internal.junit.due.PryCalls;
import io.github.junitpry.internal.junit.due.TestPattern;
import io.github.junitpry.internal.junit.engine.InnerLauncher;
import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.junit.run.Framework;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.run.Run;
import io.github.junitpry.internal.junit.run.RunningTest;
import io.github.junitpry.internal.junit.run.ThisJvm;
import io.github.junitpry.internal.project.source.ClassFinder;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.TestPlan;
import org.opentest4j.TestAbortedException;

/**
 * The JUnit implementation of {@code Framework}. It lasts for the JVM, across any number of test plans and listener
 * instances.
 */
final class JUnitFramework implements Framework {
    static final JUnitFramework INSTANCE = new JUnitFramework();

    /** Claimed by whichever of the settings and the annotations arms a test first. */
    static final Object FIRST_STOP = new Object();

    private final ProjectScan scan = new ProjectScan();
    private final AtomicBoolean lookedAhead = new AtomicBoolean();
    private final AtomicBoolean breakpointsSet = new AtomicBoolean();
    private @Nullable DueStops due;
    private volatile Map<String, String> parameters = Map.of();
    private volatile boolean aborted;
    private volatile boolean isSkipping;
    private final BuildRun build = new BuildRun(this);
    private @Nullable OtherEngines otherEngines;

    static Run run(Supplier<Map<String, String>> parameters) {
        Run run = ThisJvm.run(parameters);
        run.useFramework(INSTANCE);
        return run;
    }

    /** A fault of ours must not fail a test, and the test's mocks must not see our work. */
    static void guarded(Run run, Runnable work) {
        guardedOrNull(run, () -> {
            work.run();
            return true;
        });
    }

    static <T> @Nullable T guardedOrNull(Run run, Supplier<@Nullable T> work) {
        try {
            return run.masked(work);
        } catch (RuntimeException | Error fault) {
            run.say("a stop was left out because of " + fault + ". The tests go on.");
            return null;
        }
    }

    /** Uses the time that discovery takes. An annotated test may not be among those that run, so the agent does not yet attach for it. */
    void lookAhead() {
        if (!lookedAhead.getAndSet(true)) {
            Background.start("look ahead", () -> {
                try {
                    Settings settings = Settings.beforeJUnit();
                    if (settings.mode() == Settings.Mode.ON && System.getProperty(SettingKey.TESTS.key()) != null) {
                        ThisJvm.earlyStartUp().begin();
                    } else if (settings.mode() == Settings.Mode.ON && scan.findsMention()) {
                        ThisJvm.earlyStartUp().prepare();
                    }
                } catch (RuntimeException
                        | LinkageError onlyTimeIsLost) { // The stop does the same work, and reports what goes wrong.
                }
            });
        }
    }

    BuildRun build() {
        return build;
    }

    synchronized OtherEngines otherEngines() {
        if (otherEngines == null) {
            otherEngines = new OtherEngines(this);
        }
        return otherEngines;
    }

    void setParameters(Map<String, String> all) {
        parameters = all;
    }

    void planStarted(Run run, TestPlan plan) {
        PryCalls calls = new PryCalls(scan.callers());
        synchronized (this) {
            if (due == null) {
                due = new DueStops(TestPattern.allIn(run.settings().text(SettingKey.TESTS)), calls);
            }
        }
        boolean recordsAll =
                run.inspectsFailures() || (run.isOn() && run.settings().is(SettingKey.RECORD, "true"));
        boolean callsAnywhere = run.isOn() && calls.isOutsideTests();
        InstrumentedRun instrumented =
                callsAnywhere || recordsAll || run.settings().is(SettingKey.ON_FAILURE, "true") ? run.followed() : null;
        if (instrumented != null) {
            // A whole suite pays for these, so failures get the fewest probes that will do.
            instrumented
                    .probes()
                    .keepAtLeast(
                            callsAnywhere
                                    ? ProbePurpose.PROJECT
                                    : recordsAll ? ProbePurpose.PROJECT_RECORDED : ProbePurpose.PROJECT_THROWS);
        }
        due().addAll(plan);
        if (run.isOn() && due().areToCome()) {
            ThisJvm.earlyStartUp().begin();
        }
    }

    void planFinished(Run run) {
        for (TestPattern pattern : due().userErrors()) {
            run.say(
                    "junit.pry.tests: " + pattern
                            + " matches none of the tests that ran. Its forms are CartTest, CartTest#total and CartTest.java:17.");
        }
    }

    synchronized DueStops due() {
        return due != null ? due : new DueStops(List.of(), new PryCalls(List.of()));
    }

    /** The agent has to be in place before a test is prepared, for that test to be prepared again. */
    void classStarted(Run run, String uniqueId, Class<?> testClass) {
        boolean awaitsClient =
                !StartProperties.get(InstrumentedRun.AWAITS_CLIENT).isEmpty();
        boolean setsBreakpoints = run.isOn()
                && (awaitsClient || run.settings().isSet(SettingKey.BREAK))
                && !breakpointsSet.getAndSet(true);
        boolean isDue = run.isOn() && due().areWithin(uniqueId);
        InstrumentedRun instrumented = isDue || setsBreakpoints ? run.instrumented() : run.started();
        if (instrumented == null) {
            return;
        }
        if (setsBreakpoints) {
            instrumented.setBreakpoints(run.settings().list(SettingKey.BREAK, ";;"), testClass);
        }
        if (setsBreakpoints && awaitsClient) {
            instrumented.awaitClient(testClass);
        }
        if (isDue) {
            // Its fixtures may start threads, whose running methods could not gain probes later.
            instrumented.probes().prepareStopIn(testClass);
        } else {
            instrumented.probes().relax(run.isOn() && due().areToCome());
        }
        if (TestNames.isJupiters(uniqueId)) {
            new JupiterRun(this, run, instrumented).watchCurrentTask(uniqueId);
        }
    }

    /**
     * Arms the stop of a test that {@code junit.pry.tests} names, and returns whether it does. Stops go by name, so it holds
     * for fresh classes too.
     */
    boolean armChosen(Run run, RunningTest test, TestNode node) {
        TestPattern pattern = run.settings().isSet(SettingKey.TESTS)
                ? due().matching(node).stream().findFirst().orElse(null)
                : null;
        InstrumentedRun instrumented = pattern == null ? null : run.instrumented();
        if (pattern == null || instrumented == null || !test.claim(FIRST_STOP)) {
            return false;
        }
        Method method = node.engine().methodOf(node);
        if (!TestNames.isJupiters(node.id())) {
            // Only Jupiter tells beforehand whether a test has a timeout.
            instrumented.probes().stopClocks();
        }
        if (method == null) {
            instrumented.stopInAnyMethod(test, classAround(node), pattern.line());
            return true;
        }
        int line = pattern.line() == 0
                ? 0
                : instrumented
                        .debuggee()
                        .sources()
                        .movedLine(
                                pattern.line(),
                                due().builtClassOf(pattern, node).orElseThrow(),
                                method.getDeclaringClass());
        instrumented.stopIn(test, method, line, "");
        return true;
    }

    private static @Nullable Class<?> classAround(TestNode node) {
        return node.name().isInClass()
                ? ClassFinder.load(
                                node.name().container(), Thread.currentThread().getContextClassLoader())
                        .orElse(null)
                : null;
    }

    /** Whether Jupiter's remaining tests are skipped. */
    boolean isAborted() {
        return aborted || isSkipping;
    }

    void setSkipping(boolean skips) {
        isSkipping = skips;
    }

    InnerLauncher innerLauncher() {
        return new InnerLauncher(parameters, build.session());
    }

    @Override
    public void prepare(Run run, InstrumentedRun instrumented) {
        instrumented.probes().setClockHooks(new Timeouts(instrumented.clock()).hooks());
    }

    @Override
    public Throwable abortRun() {
        aborted = true;
        return new TestAbortedException(WatchedNode.ABORTED);
    }
}
