package io.github.junitpry.internal.junit.platform;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.settings.Settings;
import io.github.junitpry.internal.junit.due.ProjectScan;
import io.github.junitpry.internal.junit.engine.Engine;
import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.run.Run;
import io.github.junitpry.internal.junit.run.RunningTest;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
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
    private volatile @Nullable TestPlan plan;
    private volatile boolean isTheBuilds;
    /** By the id of a class, or of a feature file: what ends its recording. */
    private final Map<String, Runnable> classRecordings = new ConcurrentHashMap<>();

    /** Called by JUnit's service loader, before tests are discovered. */
    public PryListener() {
        // Maven also discovers tests in its own JVM, through a loader of its own. Nothing may happen there.
        if (PryListener.class.getClassLoader() == ClassLoader.getSystemClassLoader()) {
            JUnitFramework.INSTANCE.lookAhead();
        }
    }

    /** For a run on fresh classes or a second run, inside one that has started. */
    PryListener(Run run) {
        this.run = run;
        this.isInner = true;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        this.plan = plan;
        if (isInner) {
            return;
        }
        try {
            Map<String, String> parameters = parametersOf(plan);
            Run started = JUnitFramework.run(() -> parameters);
            run = started;
            guarded(active -> {
                isTheBuilds = JUnitFramework.INSTANCE.build().planStarted(active, plan);
                if (isTheBuilds) {
                    JUnitFramework.INSTANCE.setParameters(parameters);
                }
                planStarted(plan, active);
            });
        } catch (RuntimeException | Error fault) {
            System.err.println("junit-pry: cannot start (" + fault + "). The tests run without stops.");
        }
    }

    private static void planStarted(TestPlan plan, Run started) {
        started.setPlanRunning(true);
        Settings settings = started.settings();
        if (settings.mode() == Settings.Mode.CI
                && (settings.isSet(SettingKey.TESTS)
                        || settings.isSet(SettingKey.BREAK)
                        || settings.is(SettingKey.ON_FAILURE, "true"))) {
            started.say("the stops that the settings ask for were skipped on CI. junit.pry.enabled=true allows them.");
        }
        if (started.isFollowed()) {
            JUnitFramework.INSTANCE.planStarted(started, plan);
        }
    }

    private static Map<String, String> parametersOf(TestPlan plan) {
        Map<String, String> parameters = new HashMap<>();
        try {
            ConfigurationParameters given = plan.getConfigurationParameters();
            for (String key : given.keySet()) {
                // A file in UTF-16 gives keys of control characters, which JUnit refuses to look up.
                if (!key.trim().isEmpty()) {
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

    private void started(TestIdentifier identifier, Run active) {
        if (!active.isOn() && active.started() == null) {
            return;
        }
        JUnitFramework framework = JUnitFramework.INSTANCE;
        String id = identifier.getUniqueId();
        boolean isOtherEngines = TestNames.isOtherEngines(id);
        boolean isTopLevel = TestNames.isTopLevel(id) && (isOtherEngines || TestNames.isJupiters(id));
        if (isTopLevel && active.isExplaining() && (isTheBuilds || isInner)) {
            classRecordings.put(id, requireNonNull(active.started()).recording().holdForClass());
        }
        if (identifier.getSource().orElse(null) instanceof ClassSource type
                && !TestNames.isDynamic(id)
                && (isTopLevel || !isOtherEngines)) {
            MisplacedAnnotations.warn(type.getJavaClass(), active, isOtherEngines ? Engine.of(id) : null);
            framework.classStarted(active, id, type.getJavaClass());
        } else if (isTopLevel) {
            framework.classStarted(active, id, ProjectScan.anyClass().orElse(PryListener.class));
        }
        MethodSource source = TestNames.methodOf(identifier);
        InstrumentedRun instrumented = active.started();
        if (isOtherEngines && instrumented != null) {
            framework.otherEngines().started(active, instrumented, identifier, nodeOf(identifier));
        } else if (!isOtherEngines && source != null && TestNames.isInvocation(identifier)) {
            RunningTest test = active.tests()
                    .begin(TestNames.keyOf(id), TestNames.label(source.getClassName(), source.getMethodName()));
            if (active.settings().isSet(SettingKey.TESTS)) {
                framework.armChosen(active, test, nodeOf(identifier));
            }
        }
    }

    private TestNode nodeOf(TestIdentifier identifier) {
        return TestNode.of(identifier, requireNonNull(plan));
    }

    @Override
    public void executionSkipped(TestIdentifier identifier, String reason) {
        guarded(active -> JUnitFramework.INSTANCE.due().ended(identifier));
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        guarded(active -> {
            boolean isOtherEngines = TestNames.isOtherEngines(identifier.getUniqueId());
            if (isOtherEngines && active.started() != null) {
                // Where stops are on, the hook has done this already.
                TestExecutionResult unused =
                        JUnitFramework.INSTANCE.otherEngines().finishing(identifier, result);
            }
            // With no test under this id, it still ends what was stopped outside any.
            active.tests()
                    .end(
                            !isOtherEngines && TestNames.isInvocation(identifier)
                                    ? TestNames.keyOf(identifier.getUniqueId())
                                    : "");
            Optional.ofNullable(classRecordings.remove(identifier.getUniqueId()))
                    .ifPresent(Runnable::run);
            if (isTheBuilds) {
                JUnitFramework.INSTANCE.build().ended(active, requireNonNull(plan), identifier, result);
            }
            if (!isInner) {
                JUnitFramework.INSTANCE.due().ended(identifier);
            }
            InstrumentedRun instrumented = active.started();
            if (instrumented != null && !active.isSecondRun()) {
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
        if (isTheBuilds) {
            JUnitFramework.INSTANCE.build().planFinished();
        }
    }
}
