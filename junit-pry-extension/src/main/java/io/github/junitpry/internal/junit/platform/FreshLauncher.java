package io.github.junitpry.internal.junit.platform;

import io.github.junitpry.internal.junit.engine.InnerLauncher;
import io.github.junitpry.internal.junit.engine.TestNames;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/**
 * Runs Jupiter's tests from another class loader, inside the run.
 *
 * @param around the context of the tests' container, which knows the parameters that a suite adds
 */
record FreshLauncher(InnerLauncher launcher, @Nullable ExtensionContext around) {
    private static final String PARALLEL = "junit.jupiter.execution.parallel.enabled";

    /** Runs what the build chose of a node, which may be a single test. */
    FreshRun run(TestDescriptor node, ClassLoader loader, List<TestExecutionListener> listeners) {
        return run(node, loader, listeners, new FreshRun(node.getUniqueId(), null));
    }

    /** Runs all invocations of a template, the last of which then stands for this one. */
    FreshRun runTemplateOf(TestDescriptor invocation, ClassLoader loader, List<TestExecutionListener> listeners) {
        UniqueId template = invocation.getUniqueId().removeLastSegment();
        return run(
                new FreshRun.Reported(template, invocation.getDisplayName()),
                loader,
                listeners,
                new FreshRun(invocation.getUniqueId(), template));
    }

    private FreshRun run(
            TestDescriptor node, ClassLoader loader, List<TestExecutionListener> listeners, FreshRun results) {
        List<TestExecutionListener> all = new ArrayList<>(listeners);
        all.add(results);
        try {
            launcher.run(() -> request(node), loader, all);
        } catch (RuntimeException | LinkageError undiscovered) {
            results.failedOutside(new IllegalStateException(
                    node.getDisplayName() + " cannot be run after the edit (" + undiscovered
                            + "). Run the build again.",
                    undiscovered));
        }
        return results;
    }

    private LauncherDiscoveryRequestBuilder request(TestDescriptor node) {
        List<String> chosen = Stream.concat(Stream.of(node), node.getDescendants().stream())
                .filter(each -> each.getChildren().isEmpty())
                .map(each -> TestNames.keyOf(each.getUniqueId()))
                .toList();
        PostDiscoveryFilter wasChosen = test -> {
            String key = TestNames.keyOf(test.getUniqueId());
            // The tests of a class template are found outside its invocations.
            return FilterResult.includedIf(key.contains("class-template:")
                    || chosen.stream().anyMatch(each -> key.startsWith(each) || each.startsWith(key)));
        };
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectUniqueId(TestNames.keyOf(node.getUniqueId())))
                .filters(EngineFilter.includeEngines("junit-jupiter"), wasChosen)
                .configurationParameters(launcher.parameters())
                .configurationParameter(PARALLEL, "false");
        if (around != null) {
            launcher.parameters()
                    .keySet()
                    .forEach(key -> around.getConfigurationParameter(key)
                            .filter(value -> !key.equals(PARALLEL))
                            .ifPresent(value -> request.configurationParameter(key, value)));
        }
        try {
            return around == null ? request : request.parentConfigurationParameters(parametersOf(around));
        } catch (NoSuchMethodError oldLauncher) {
            return request;
        }
    }

    /** A proxy, because the interface's other methods differ from one JUnit to the next. */
    private static ConfigurationParameters parametersOf(ExtensionContext context) {
        return (ConfigurationParameters) Proxy.newProxyInstance(
                ConfigurationParameters.class.getClassLoader(),
                new Class<?>[] {ConfigurationParameters.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "get" -> context.getConfigurationParameter((String) arguments[0]);
                    case "keySet" -> Set.of();
                    case "size" -> 0;
                    default -> method.invoke(context, arguments);
                });
    }
}
