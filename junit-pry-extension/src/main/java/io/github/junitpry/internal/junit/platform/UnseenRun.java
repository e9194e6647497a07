package io.github.junitpry.internal.junit.platform;

import io.github.junitpry.internal.debug.experiment.Outcome;
import io.github.junitpry.internal.junit.engine.InnerLauncher;
import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.spring.SpringContexts;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Runs one test of any engine on a trial's classes. */
record UnseenRun(JUnitFramework framework, InstrumentedRun instrumented) {
    Outcome.Status of(TestNode test, ClassLoader loader) {
        List<Outcome.Status> results = new CopyOnWriteArrayList<>(List.of(Outcome.Status.SKIPPED));
        TestExecutionListener listener = new TestExecutionListener() {
            @Override
            public void executionFinished(TestIdentifier each, TestExecutionResult result) {
                String key = TestNames.keyOf(each.getUniqueId());
                if (result.getStatus() == TestExecutionResult.Status.FAILED
                        && (test.key().startsWith(key) || key.startsWith(test.key()))) {
                    results.add(Outcome.Status.FAILED);
                } else if (result.getStatus() == TestExecutionResult.Status.SUCCESSFUL && key.equals(test.key())) {
                    results.add(Outcome.Status.PASSED);
                }
            }
        };
        InnerLauncher launcher = framework.innerLauncher();
        try {
            launcher.run(() -> launcher.requestFor(List.of(test)), loader, List.of(listener));
        } finally {
            SpringContexts.close(each -> each == loader, instrumented.agent().access());
        }
        return Collections.max(results);
    }
}
