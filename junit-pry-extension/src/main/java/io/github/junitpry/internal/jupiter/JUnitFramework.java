package io.github.junitpry.internal.jupiter;

import io.github.junitpry.agent.probe.Purpose;
import io.github.junitpry.internal.run.Debugging;
import io.github.junitpry.internal.run.Framework;
import io.github.junitpry.internal.run.HeadStart;
import io.github.junitpry.internal.run.Run;
import io.github.junitpry.internal.run.RunningTest;
import io.github.junitpry.internal.settings.SettingKey;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestPlan;
import org.opentest4j.TestAbortedException;

/** What JUnit does for the run. It lasts for the JVM, over any number of test plans. */
final class JUnitFramework implements Framework {
    static final JUnitFramework INSTANCE = new JUnitFramework();

    /** Claimed by whichever of the settings and the annotations arms a test first. */
    static final Object FIRST_STOP = new Object();

    private final AtomicBoolean breakpointsSet = new AtomicBoolean();
    private @Nullable DueStops due;
    private volatile Map<String, String> parameters = Map.of();
    private volatile boolean aborted;

    static Run run(Supplier<Map<String, String>> parameters) {
        Run run = Run.current(parameters);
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

    void planStarted(Run run, TestPlan plan, Map<String, String> given) {
        parameters = given;
        PryCalls calls = new PryCalls(ProjectScan.INSTANCE.callers());
        synchronized (this) {
            if (due == null) {
                due = new DueStops(
                        run.settings().list(SettingKey.TESTS, ",(?![^(]*\\))").stream()
                                .map(TestPattern::new)
                                .toList(),
                        calls);
            }
        }
        Debugging debugging =
                calls.isOutsideTests() || run.settings().is(SettingKey.ON_FAILURE, "true") ? run.debugging() : null;
        if (debugging != null) {
            // A whole suite pays for these, so failures get the fewest probes that will do.
            debugging.probes().keepAtLeast(calls.isOutsideTests() ? Purpose.PROJECT : Purpose.PROJECT_THROWS);
        }
        due().addAll(plan);
        if (due().areToCome()) {
            HeadStart.begin();
        }
    }

    void planFinished(Run run) {
        for (TestPattern pattern : due().mistakes()) {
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
        boolean setsBreakpoints =
                run.isOn() && run.settings().isSet(SettingKey.BREAK) && !breakpointsSet.getAndSet(true);
        boolean isDue = run.isOn() && due().areWithin(uniqueId);
        Debugging debugging = isDue || setsBreakpoints ? run.debugging() : run.started();
        if (debugging == null) {
            return;
        }
        if (setsBreakpoints) {
            debugging.setBreakpoints(run.settings().list(SettingKey.BREAK, ";;"), testClass);
        }
        if (isDue) {
            // Its fixtures may start threads, whose running methods could not gain probes later.
            debugging.probes().prepareStopIn(testClass);
        } else {
            debugging.probes().relax(run.isOn() && due().areToCome());
        }
        new JupiterRun(this, run, debugging).watchCurrentTask(uniqueId);
    }

    /** Arms the stop of a test that {@code junit.pry.tests} names. Stops go by name, so it holds for fresh classes too. */
    void armChosen(Run run, RunningTest test, MethodSource source) {
        for (TestPattern pattern : due().matching(source)) {
            Debugging debugging = run.debugging();
            if (debugging != null && test.claim(FIRST_STOP)) {
                Method method = source.getJavaMethod();
                int line = pattern.line() == 0
                        ? 0
                        : debugging
                                .bench()
                                .sources()
                                .movedLine(
                                        pattern.line(),
                                        due().builtClassOf(pattern, source).orElseThrow(),
                                        method.getDeclaringClass());
                debugging.stopIn(test, method, line, "");
            }
        }
    }

    boolean isAborted() {
        return aborted;
    }

    Map<String, String> parameters() {
        return parameters;
    }

    @Override
    public void prepare(Run run, Debugging debugging) {
        debugging.probes().setClockHooks(new Timeouts(debugging.clock()).hooks());
    }

    @Override
    public Throwable abortRun() {
        aborted = true;
        return new TestAbortedException(WatchedNode.ABORTED);
    }
}
