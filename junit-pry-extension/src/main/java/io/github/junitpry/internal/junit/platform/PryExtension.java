package io.github.junitpry.internal.junit.platform;

import io.github.junitpry.agent.instrument.UnprobedLoader;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.junit.due.StopAnnotation;
import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.run.Run;
import io.github.junitpry.internal.junit.run.RunningTest;
import io.github.junitpry.internal.junit.run.ThisJvm;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Arms the stop of an annotated test, after its {@code @BeforeEach} methods. Where a run is watched, its own instance does
 * that, because JUnit may have made this one from a second copy of this library.
 */
public final class PryExtension implements BeforeTestExecutionCallback, AfterTestExecutionCallback {
    private static final ExtensionContext.Namespace OURS =
            ExtensionContext.Namespace.create(PryExtension.class.getName());
    private static final String WATCHED = "watched";

    private final boolean isTheRuns;

    /** Called by JUnit, for each of our annotations. */
    public PryExtension() {
        this(false);
    }

    private PryExtension(boolean isTheRuns) {
        this.isTheRuns = isTheRuns;
    }

    /** The instance for one test of a watched run. Any other then does nothing for that test. */
    static PryExtension takingOver(ExtensionContext context) {
        context.getStore(OURS).put(WATCHED, context.getUniqueId());
        return new PryExtension(true);
    }

    @Override
    public void beforeTestExecution(ExtensionContext context) {
        if ((!isTheRuns && context.getUniqueId().equals(context.getStore(OURS).get(WATCHED)))
                || context.getRequiredTestClass().getClassLoader() instanceof UnprobedLoader) {
            return;
        }
        Run run = JUnitFramework.run(() -> parameters(context));
        run.masked(() -> {
            armIfAllowed(run, context);
            return null;
        });
    }

    private static void armIfAllowed(Run run, ExtensionContext context) {
        List<Class<?>> classes = StopAnnotation.classesOf(context);
        Method method = context.getRequiredTestMethod();
        StopAnnotation stop = StopAnnotation.of(method, classes).orElse(null);
        String label = TestNames.label(context.getRequiredTestClass().getName(), method.getName());
        if (stop == null && (StopAnnotation.onFailure(List.of(method)) || StopAnnotation.onFailure(classes))) {
            run.allowsWrittenStop("@PryOnFailure", label);
        }
        if (stop == null || !run.allowsWrittenStop(stop.annotation(), label)) {
            return;
        }
        JUnitFramework.guarded(run, () -> {
            String id = TestNames.keyOf(context.getUniqueId());
            RunningTest test = run.tests().find(id);
            if (test == null) {
                // A launcher may have been built without listeners.
                test = run.tests().begin(id, label);
                context.getStore(OURS).put(id, id);
            }
            test.setInstances(context.getRequiredTestInstances().getAllInstances());
            test.addInputs(stop.inputs());
            InstrumentedRun instrumented = run.instrumented();
            if (instrumented != null && test.claim(JUnitFramework.FIRST_STOP)) {
                instrumented.stopIn(test, method, 0, stop.when());
            }
        });
    }

    @Override
    public void afterTestExecution(ExtensionContext context) {
        if (!isTheRuns && context.getStore(OURS).remove(TestNames.keyOf(context.getUniqueId())) instanceof String id) {
            JUnitFramework.guarded(ThisJvm.run(), () -> ThisJvm.run().tests().end(id));
        }
    }

    private static Map<String, String> parameters(ExtensionContext context) {
        Map<String, String> parameters = new HashMap<>();
        for (SettingKey setting : SettingKey.values()) {
            context.getConfigurationParameter(setting.key()).ifPresent(value -> parameters.put(setting.key(), value));
        }
        return parameters;
    }
}
