package io.github.junitpry.internal.jupiter;

import io.github.junitpry.internal.run.Debugging;
import io.github.junitpry.internal.run.Run;
import io.github.junitpry.internal.run.RunningTest;
import io.github.junitpry.internal.settings.SettingKey;
import io.github.junitpry.internal.settings.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
    private final Set<String> classesChecked = ConcurrentHashMap.newKeySet();
    private List<TestPattern> patterns = List.of();
    private @Nullable Run run;

    /** Called by JUnit's service loader. */
    public PryListener() {}

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        Run started = JUnitFramework.run(() -> parameters(plan.getConfigurationParameters()));
        Settings settings = started.settings();
        run = started;
        if (settings.mode() == Settings.Mode.CI
                && (settings.isSet(SettingKey.TESTS) || settings.isSet(SettingKey.BREAK))) {
            started.say(
                    "the stops of junit.pry.tests and junit.pry.break were skipped on CI. junit.pry.enabled=true allows them.");
        }
        if (started.isOn()) {
            patterns = settings.list(SettingKey.TESTS, ",(?![^(]*\\))").stream()
                    .map(TestPattern::new)
                    .toList();
            JUnitFramework.guarded(started, () -> JUnitFramework.INSTANCE.planStarted(started, plan, patterns));
        }
    }

    private static Map<String, String> parameters(ConfigurationParameters given) {
        Map<String, String> parameters = new HashMap<>();
        for (String key : given.keySet()) {
            if (key.contains("junit.pry.")) {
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
        if (identifier.getSource().orElse(null) instanceof ClassSource type
                && classesChecked.add(type.getClassName())) {
            LoneAnnotations.warn(type.getJavaClass(), active);
            JUnitFramework.INSTANCE.classStarted(active, type.getJavaClass());
        }
        MethodSource source = TestNames.methodOf(identifier);
        if (source == null || !TestNames.isInvocation(identifier)) {
            return;
        }
        RunningTest test = active.tests()
                .begin(identifier.getUniqueId(), TestNames.label(source.getClassName(), source.getMethodName()));
        for (TestPattern pattern : patterns) {
            Debugging debugging = pattern.matches(source) ? active.debugging() : null;
            if (debugging != null && test.claim(JUnitFramework.FIRST_STOP)) {
                debugging.stopIn(test, source.getJavaMethod(), pattern.line(), "");
            }
        }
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
        }
    }
}
