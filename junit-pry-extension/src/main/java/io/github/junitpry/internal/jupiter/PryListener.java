package io.github.junitpry.internal.jupiter;

import io.github.junitpry.internal.run.HeadStart;
import io.github.junitpry.internal.run.Run;
import io.github.junitpry.internal.run.RunningTest;
import io.github.junitpry.internal.settings.SettingKey;
import io.github.junitpry.internal.settings.Settings;
import io.github.junitpry.internal.thread.Background;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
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

    private static final AtomicBoolean LOOKED_AHEAD = new AtomicBoolean();

    private @Nullable Run run;

    /** Called by JUnit's service loader, before tests are discovered. */
    public PryListener() {
        // Maven also discovers tests in its own JVM, through a loader of its own. Nothing may happen there.
        if (PryListener.class.getClassLoader() == ClassLoader.getSystemClassLoader() && !LOOKED_AHEAD.getAndSet(true)) {
            Background.start("look ahead", PryListener::lookAhead);
        }
    }

    /** Uses the time that discovery takes. An annotated test may not be among those that run, so the agent does not yet attach for it. */
    private static void lookAhead() {
        try {
            Settings settings = Settings.beforeJUnit();
            if (settings.mode() == Settings.Mode.ON && System.getProperty(SettingKey.TESTS.key()) != null) {
                HeadStart.begin();
            } else if (settings.mode() == Settings.Mode.ON && ProjectScan.INSTANCE.findsMention()) {
                HeadStart.prepare();
            }
        } catch (RuntimeException | LinkageError onlyTimeIsLost) {
            // The stop does the same work, and reports what goes wrong.
        }
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        Map<String, String> parameters = parameters(plan.getConfigurationParameters());
        Run started = JUnitFramework.run(() -> parameters);
        started.setPlanRunning(true);
        Settings settings = started.settings();
        run = started;
        if (settings.mode() == Settings.Mode.CI
                && (settings.isSet(SettingKey.TESTS)
                        || settings.isSet(SettingKey.BREAK)
                        || settings.is(SettingKey.ON_FAILURE, "true"))) {
            started.say("the stops that the settings ask for were skipped on CI. junit.pry.enabled=true allows them.");
        }
        if (started.isOn()) {
            JUnitFramework.guarded(started, () -> JUnitFramework.INSTANCE.planStarted(started, plan, parameters));
        }
    }

    private static Map<String, String> parameters(ConfigurationParameters given) {
        Map<String, String> parameters = new HashMap<>();
        for (String key : given.keySet()) {
            if (key.contains("junit.")) {
                parameters.put(key, given.get(key).orElse(""));
            }
        }
        return parameters;
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        Run active = run;
        if (active != null && active.isOn()) {
            JUnitFramework.guarded(active, () -> started(identifier, active));
        }
    }

    private void started(TestIdentifier identifier, Run active) {
        if (identifier.getSource().orElse(null) instanceof ClassSource type) {
            LoneAnnotations.warn(type.getJavaClass(), active);
            JUnitFramework.INSTANCE.classStarted(active, type.getJavaClass());
        }
        MethodSource source = TestNames.methodOf(identifier);
        if (source == null || !TestNames.isInvocation(identifier)) {
            return;
        }
        RunningTest test = active.tests()
                .begin(identifier.getUniqueId(), TestNames.label(source.getClassName(), source.getMethodName()));
        JUnitFramework.INSTANCE.armChosen(active, test, source);
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        Run active = run;
        if (active != null) {
            JUnitFramework.guarded(active, () -> active.tests().end(identifier.getUniqueId()));
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        Run active = run;
        if (active != null) {
            JUnitFramework.INSTANCE.planFinished(active);
            active.setPlanRunning(false);
        }
    }
}
