package io.github.junitpry.internal.jupiter;

import io.github.junitpry.internal.run.Debugging;
import io.github.junitpry.internal.run.Run;
import io.github.junitpry.internal.run.RunningTest;
import io.github.junitpry.internal.settings.SettingKey;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Arms the stop of an annotated test, after its {@code @BeforeEach} methods. */
public final class PryExtension implements BeforeTestExecutionCallback, AfterTestExecutionCallback {
    private static final ExtensionContext.Namespace OURS = ExtensionContext.Namespace.create(PryExtension.class);

    @Override
    public void beforeTestExecution(ExtensionContext context) {
        List<ExtensionContext> contexts = WrittenStop.withParents(context);
        List<Class<?>> classes =
                contexts.stream().flatMap(each -> each.getTestClass().stream()).toList();
        Method method = context.getRequiredTestMethod();
        WrittenStop stop = WrittenStop.of(method, classes).orElse(null);
        Run run = JUnitFramework.run(() -> parameters(context));
        String label = TestNames.label(context.getRequiredTestClass().getName(), method.getName());
        if (stop == null && WrittenStop.onFailure(contexts)) {
            run.allowsWrittenStop("@PryOnFailure", label);
        }
        if (stop == null || !run.allowsWrittenStop(stop.annotation(), label)) {
            return;
        }
        JUnitFramework.guarded(run, () -> {
            RunningTest test = run.tests().find(context.getUniqueId());
            if (test == null) {
                // A launcher may have been built without listeners.
                test = run.tests().begin(context.getUniqueId(), label);
                context.getStore(OURS).put(context.getUniqueId(), test);
            }
            test.setInstances(context.getRequiredTestInstances().getAllInstances());
            test.addInputs(stop.inputs());
            Debugging debugging = run.debugging();
            if (debugging != null && test.claim(JUnitFramework.FIRST_STOP)) {
                debugging.stopIn(test, method, 0, stop.when());
            }
        });
    }

    @Override
    public void afterTestExecution(ExtensionContext context) {
        if (context.getStore(OURS).remove(context.getUniqueId()) != null) {
            JUnitFramework.guarded(Run.current(), () -> Run.current().tests().end(context.getUniqueId()));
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
