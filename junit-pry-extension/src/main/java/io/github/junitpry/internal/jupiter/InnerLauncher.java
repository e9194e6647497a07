package io.github.junitpry.internal.jupiter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.opentest4j.TestAbortedException;

/** Runs one test from another class loader, inside the run. Nothing of it reaches the build's reports. */
record InnerLauncher(Map<String, String> parameters) {
    /** Returns why it did not pass. */
    Optional<Throwable> run(UniqueId test, ClassLoader loader) {
        List<Throwable> failures = new ArrayList<>();
        AtomicBoolean started = new AtomicBoolean();
        TestExecutionListener listener = new TestExecutionListener() {
            @Override
            public void executionSkipped(TestIdentifier identifier, String reason) {
                failures.add(new TestAbortedException(reason));
            }

            @Override
            public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
                started.compareAndSet(false, identifier.getUniqueIdObject().equals(test));
                result.getThrowable().ifPresent(failures::add);
            }
        };
        Thread thread = Thread.currentThread();
        ClassLoader outer = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            LauncherConfig alone = LauncherConfig.builder()
                    .enableTestExecutionListenerAutoRegistration(false)
                    .enableLauncherSessionListenerAutoRegistration(false)
                    .enableLauncherDiscoveryListenerAutoRegistration(false)
                    .enablePostDiscoveryFilterAutoRegistration(false)
                    .build();
            LauncherFactory.create(alone)
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(DiscoverySelectors.selectUniqueId(test))
                                    .filters(EngineFilter.includeEngines("junit-jupiter"))
                                    .configurationParameters(parameters)
                                    .configurationParameter("junit.jupiter.execution.parallel.enabled", "false")
                                    .build(),
                            listener);
        } catch (RuntimeException undiscovered) {
            failures.add(gone(test, undiscovered));
        } finally {
            thread.setContextClassLoader(outer);
        }
        return failures.isEmpty() && !started.get()
                ? Optional.of(gone(test, null))
                : failures.stream().findFirst();
    }

    private static Throwable gone(UniqueId test, @Nullable Throwable cause) {
        return new IllegalStateException("After the edit there is no test " + test + ". Run the build again.", cause);
    }
}
