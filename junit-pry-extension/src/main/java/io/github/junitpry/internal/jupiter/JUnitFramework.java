package io.github.junitpry.internal.jupiter;

import io.github.junitpry.agent.instrument.Redirect;
import io.github.junitpry.internal.run.Debugging;
import io.github.junitpry.internal.run.Framework;
import io.github.junitpry.internal.run.HeadStart;
import io.github.junitpry.internal.run.Run;
import io.github.junitpry.internal.run.RunningTest;
import io.github.junitpry.internal.settings.SettingKey;
import io.github.junitpry.internal.source.ClassPath;
import io.github.junitpry.internal.source.Members;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.opentest4j.TestAbortedException;

/** What JUnit does for the run. It lasts for the JVM, over any number of test plans. */
final class JUnitFramework implements Framework {
    static final JUnitFramework INSTANCE = new JUnitFramework();

    /** Claimed by whichever of the settings and the annotations arms a test first. */
    static final Object FIRST_STOP = new Object();

    private final AtomicBoolean breakpointsSet = new AtomicBoolean();
    private final Set<String> patternsMatched = ConcurrentHashMap.newKeySet();
    private final Set<String> classesPlanned = ConcurrentHashMap.newKeySet();
    private final Set<String> dueToStop = ConcurrentHashMap.newKeySet();
    private volatile List<TestPattern> patterns = List.of();
    private volatile Map<String, String> parameters = Map.of();
    private volatile boolean aborted;

    static Run run(Supplier<Map<String, String>> parameters) {
        Run run = Run.current(parameters);
        run.useFramework(INSTANCE);
        return run;
    }

    /** A fault of ours must not fail a test. */
    static void guarded(Run run, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | LinkageError fault) {
            run.say("a stop was left out because of " + fault + ". The tests go on.");
        }
    }

    void planStarted(Run run, TestPlan plan, Map<String, String> given) {
        parameters = given;
        patterns = run.settings().list(SettingKey.TESTS, ",(?![^(]*\\))").stream()
                .map(TestPattern::new)
                .toList();
        if (ProjectScan.INSTANCE.findsCall()) {
            run.debugging();
        } else if (run.settings().is(SettingKey.ON_FAILURE, "true")) {
            run.watchForFailures();
        }

        for (TestIdentifier root : plan.getRoots()) {
            for (TestIdentifier test : plan.getDescendants(root)) {
                try {
                    noteIfDue(test, plan);
                } catch (JUnitException notAJavaMethod) {
                    // Another engine may name a method that reflection cannot find.
                }
            }
        }
        if (!dueToStop.isEmpty()) {
            HeadStart.begin();
        }
    }

    void planFinished(Run run) {
        for (TestPattern pattern : patterns) {
            if (!patternsMatched.contains(pattern.toString()) && !isForAnotherRun(pattern)) {
                run.say(
                        "junit.pry.tests: " + pattern
                                + " matches none of the tests that ran. Its forms are CartTest, CartTest#total and CartTest.java:17.");
            }
        }
    }

    /** A class that was not selected, or that another fork has, is no mistake. */
    private boolean isForAnotherRun(TestPattern pattern) {
        return ClassPath.of(Thread.currentThread().getContextClassLoader()).entries().stream()
                .filter(Files::isDirectory)
                .flatMap(folder -> ClassPath.list(folder).stream())
                .anyMatch(name -> !name.contains("$") && !classesPlanned.contains(name) && pattern.isIn(name));
    }

    /** The agent has to be in place before a test is prepared, for that test to be prepared again. */
    void classStarted(Run run, Class<?> testClass) {
        if (dueToStop.contains(testClass.getName())) {
            run.debugging();
        }
        if (run.settings().isSet(SettingKey.BREAK) && !breakpointsSet.getAndSet(true)) {
            Debugging debugging = run.debugging();
            if (debugging != null) {
                debugging.setBreakpoints(run.settings().list(SettingKey.BREAK, ";;"), testClass);
            }
        }
    }

    /** A class template, such as a parameterized class, shows its tests only as it runs. */
    private boolean hasStopsToCome(Class<?> template) {
        return patterns.stream()
                        .anyMatch(pattern -> pattern.isIn(template.getNestHost().getName()))
                || Members.hierarchy(template).stream()
                        .flatMap(Members::declared)
                        .anyMatch(WrittenStop::isOn);
    }

    private void noteIfDue(TestIdentifier test, TestPlan plan) {
        MethodSource method = TestNames.methodOf(test);
        if (test.getSource().orElse(null) instanceof ClassSource type
                && (WrittenStop.isOn(type.getJavaClass())
                        || (plan.getChildren(test).isEmpty() && hasStopsToCome(type.getJavaClass())))) {
            dueToStop.add(type.getClassName());
        }
        if (method != null) {
            List<TestPattern> matching =
                    patterns.stream().filter(pattern -> pattern.matches(method)).toList();
            matching.forEach(pattern -> patternsMatched.add(pattern.toString()));
            classesPlanned.add(method.getClassName().split("\\$", -1)[0]);
            if (!matching.isEmpty() || WrittenStop.isOn(method.getJavaMethod())) {
                dueToStop.add(method.getClassName());
            }
        }
    }

    /** Arms the stop of a test that {@code junit.pry.tests} names. Stops go by name, so it holds for fresh classes too. */
    void armChosen(Run run, RunningTest test, MethodSource source) {
        for (TestPattern pattern : patterns) {
            Debugging debugging = pattern.matches(source) ? run.debugging() : null;
            if (debugging != null && test.claim(FIRST_STOP)) {
                patternsMatched.add(pattern.toString());
                debugging.stopIn(test, source.getJavaMethod(), pattern.line(), "");
            }
        }
    }

    boolean isAborted() {
        return aborted;
    }

    InnerLauncher launcher() {
        return new InnerLauncher(parameters);
    }

    @Override
    public void prepare(Run run, Debugging debugging) {
        try {
            List<Redirect> redirects = new ArrayList<>(new Timeouts(debugging.clock()).redirects());
            redirects.addAll(new NodeCalls(this, run, debugging).redirects());
            debugging.agent().transformer().add(redirects);
        } catch (LinkageError e) {
            debugging
                    .agent()
                    .notices()
                    .once(
                            "This version of JUnit is not known (" + e
                                    + "), so time at a prompt counts against timeouts, failures do not stop, and try-again is off.");
        }
    }

    @Override
    public Throwable abortRun() {
        aborted = true;
        return new TestAbortedException("exit-program was typed at the junit-pry prompt");
    }
}
