package io.github.junitpry.internal.junit.engine;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs tests inside the build's own run. No listener of the build's or of a library's hears of them.
 *
 * @param parameters all of JUnit's parameters in the outer run; empty if its launcher does not tell
 * @param outerSession whose store the tests are to see; null if there is none
 */
public record InnerLauncher(
        Map<String, String> parameters, @Nullable Object outerSession) {
    /** A request for these tests, one at a time. */
    public LauncherDiscoveryRequestBuilder requestFor(List<TestNode> tests) {
        Map<String, String> given = new HashMap<>(parameters);
        List<DiscoverySelector> selectors = tests.stream()
                .map(test -> test.engine().idToSelect(test, given))
                .distinct()
                .<DiscoverySelector>map(DiscoverySelectors::selectUniqueId)
                .toList();
        return request(selectors, given);
    }

    public LauncherDiscoveryRequestBuilder requestForClasses(Collection<String> classNames) {
        return request(
                classNames.stream()
                        .<DiscoverySelector>map(DiscoverySelectors::selectClass)
                        .toList(),
                new HashMap<>(parameters));
    }

    private LauncherDiscoveryRequestBuilder request(List<DiscoverySelector> selectors, Map<String, String> given) {
        Engine.prepareRerun(given);
        LauncherDiscoveryRequestBuilder request =
                LauncherDiscoveryRequestBuilder.request().selectors(selectors).configurationParameters(given);
        // The map has the system properties and the file's entries, less those that were taken out on purpose.
        return parameters.isEmpty() ? request : request.enableImplicitConfigurationParameters(false);
    }

    public TestPlan discover(LauncherDiscoveryRequestBuilder request) {
        return LauncherFactory.create(withNoServices()).discover(request.build());
    }

    /** The request is made once the loader is the thread's, because making it reads the loader's resources. */
    public void run(
            Supplier<LauncherDiscoveryRequestBuilder> request,
            ClassLoader loader,
            List<TestExecutionListener> listeners) {
        Thread thread = Thread.currentThread();
        ClassLoader outer = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            TestExecutionListener[] all = listeners.toArray(new TestExecutionListener[0]);
            if (outerSession == null) {
                LauncherFactory.create(withNoServices()).execute(request.get().build(), all);
            } else {
                runInSession(request.get().build(), all);
            }
        } finally {
            thread.setContextClassLoader(outer);
        }
    }

    private void runInSession(LauncherDiscoveryRequest request, TestExecutionListener[] listeners) {
        try (LauncherSession session = LauncherFactory.openSession(withNoServices())) {
            inheritStore(session);
            session.getLauncher().execute(request, listeners);
        }
    }

    /** What a session listener has stored stays the outer session's, which also closes it. */
    private void inheritStore(LauncherSession session) {
        try {
            Method getter = LauncherSession.class.getMethod("getStore");
            Field parent = getter.getReturnType().getDeclaredField("parentStore");
            parent.setAccessible(true);
            parent.set(getter.invoke(session), getter.invoke(outerSession));
        } catch (ReflectiveOperationException | InaccessibleObjectException noStore) {
            // Sessions have had one since JUnit 5.13.
        }
    }

    private static LauncherConfig withNoServices() {
        LauncherConfig.Builder config = LauncherConfig.builder().enableTestExecutionListenerAutoRegistration(false);
        try {
            config.enablePostDiscoveryFilterAutoRegistration(false)
                    .enableLauncherSessionListenerAutoRegistration(false)
                    .enableLauncherDiscoveryListenerAutoRegistration(false);
        } catch (NoSuchMethodError oldLauncher) {
            // It has no such services either.
        }
        return config.build();
    }
}
