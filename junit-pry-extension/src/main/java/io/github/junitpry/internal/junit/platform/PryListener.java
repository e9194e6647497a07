package io.github.junitpry.internal.junit.platform;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.settings.Settings;
import io.github.junitpry.internal.junit.due.TestNames;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.run.Run;
import io.github.junitpry.internal.junit.run.RunningTest;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Follows every test run that has junit-pry on its class path, for the stops that no annotation asks for. It registers
 * no extension, and does next to nothing until a stop is due.
 */
public final class PryListener implements TestExecutionListener {

    private volatile @Nullable Run run;
    private boolean isInner;

    /** Called by JUnit's service loader, before tests are discovered. */
    public PryListener() {
        // Maven also discovers tests in its own JVM, through a loader of its own. Nothing may happen there.
        if (PryListener.class.getClassLoader() == ClassLoader.getSystemClassLoader()) {
            JUnitFramework.INSTANCE.lookAhead();
        }
    }

    /** For a run on fresh classes, inside one that has started. */
    PryListener(Run run) {
        this.run = run;
        this.isInner = true;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        if (isInner) {
            return;
        }
        try {
            Map<String, String> parameters = parametersOf(plan);
            Run started = JUnitFramework.run(() -> parameters);
            run = started;
            guarded(active -> planStarted(plan, parameters, active));
        } catch (RuntimeException | Error fault) {
            System.err.println("junit-pry: cannot start (" + fault + "). The tests run without stops.");
        }
    }

    private static void planStarted(TestPlan plan, Map<String, String> parameters, Run started) {
        started.setPlanRunning(true);
        Settings settings = started.settings();
        if (settings.mode() == Settings.Mode.CI
                && (settings.isSet(SettingKey.TESTS)
                        || settings.isSet(SettingKey.BREAK)
                        || settings.is(SettingKey.ON_FAILURE, "true"))) {
            started.say("the stops that the settings ask for were skipped on CI. junit.pry.enabled=true allows them.");
        }
        if (started.isFollowed()) {
            JUnitFramework.INSTANCE.planStarted(started, plan, parameters);
        }
    }

    private static Map<String, String> parametersOf(TestPlan plan) {
        Map<String, String> parameters = new HashMap<>();
        try {
            ConfigurationParameters given = plan.getConfigurationParameters();
            for (String key : given.keySet()) {
                if (key.contains("junit.")) {
                    parameters.put(key, given.get(key).orElse(""));
                }
            }
        } catch (LinkageError oldLauncher) {
            // Surefire 2.22 brings one from 2018. System properties and junit-platform.properties are read all the
            // same.
        }
        return parameters;
    }

    /** An old launcher lets what a listener throws end the whole run. */
    private void guarded(Consumer<Run> work) {
        Run active = run;
        if (active != null) {
            JUnitFramework.guarded(active, () -> work.accept(active));
        }
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        guarded(active -> started(identifier, active));
    }

    private static void started(TestIdentifier identifier, Run active) {
        if (!active.isOn() && active.started() == null) {
            return;
        }
        if (identifier.getSource().orElse(null) instanceof ClassSource type
                && !TestNames.isDynamic(identifier.getUniqueId())) {
            MisplacedAnnotations.warn(type.getJavaClass(), active);
            JUnitFramework.INSTANCE.classStarted(active, identifier.getUniqueId(), type.getJavaClass());
        }
        MethodSource source = TestNames.methodOf(identifier);
        if (source != null && TestNames.isInvocation(identifier)) {
            RunningTest test = active.tests()
                    .begin(
                            TestNames.keyOf(identifier.getUniqueId()),
                            TestNames.label(source.getClassName(), source.getMethodName()));
            JUnitFramework.INSTANCE.armChosen(active, test, source);
        }
    }

    @Override
    public void executionSkipped(TestIdentifier identifier, String reason) {
        guarded(active -> JUnitFramework.INSTANCE.due().ended(identifier));
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        guarded(active -> {
            // With no test under this id, it still ends what was stopped outside any.
            active.tests().end(TestNames.isInvocation(identifier) ? TestNames.keyOf(identifier.getUniqueId()) : "");
            if (!isInner) {
                JUnitFramework.INSTANCE.due().ended(identifier);
            }
            InstrumentedRun instrumented = active.started();
            if (instrumented != null) {
                if (active.isReporting() && !isInner && result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
                    instrumented.reports().passed(TestNames.keyOf(identifier.getUniqueId()));
                }
                result.getThrowable().flatMap(instrumented.probes()::adviceOn).ifPresent(active::say);
            }
        });
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        if (!isInner) {
            guarded(active -> {
                JUnitFramework.INSTANCE.planFinished(active);
                active.setPlanRunning(false);
            });
        }
    }
}
