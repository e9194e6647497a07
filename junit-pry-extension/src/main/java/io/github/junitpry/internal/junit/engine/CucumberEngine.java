package io.github.junitpry.internal.junit.engine;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.internal.base.settings.PlatformProperties;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.ClasspathResourceSource;
import org.junit.platform.engine.support.descriptor.FilePosition;
import org.junit.platform.engine.support.descriptor.FileSource;

/** Cucumber, whose tests are scenarios in feature files, and whose settings are often on a suite. */
final class CucumberEngine implements Engine {
    private static final String SUITE_API = "org.junit.platform.suite.api.";

    @Override
    public String name() {
        return "Cucumber";
    }

    @Override
    public TestName nameOf(TestNode test) {
        String file = "";
        Optional<FilePosition> position = Optional.empty();
        if (test.source() instanceof ClasspathResourceSource resource) {
            file = resource.getClasspathResourceName();
            position = resource.getPosition();
        } else if (test.source() instanceof FileSource source) {
            file = source.getFile().getName();
            position = source.getPosition();
        }
        TestNode scenario = test.outwards().stream()
                .filter(each -> each.id().matches(".*\\[scenario:[^]]*]"))
                .findFirst()
                .orElse(null);
        return new TestName(
                file.substring(file.lastIndexOf('/') + 1),
                scenario == null ? "" : scenario.displayName(),
                scenario == null || scenario.equals(test) ? "" : test.displayName(),
                scenario == null ? 0 : position.map(FilePosition::getLine).orElse(0));
    }

    @Override
    public void makeQuiet(Map<String, String> parameters) {
        // Plugins would write their reports again, and a list of features would win over the selected scenarios.
        parameters.keySet().removeIf(key -> key.matches("cucumber\\.(plugin|features|publish\\.token)"));
        parameters.put("cucumber.publish.enabled", "false");
        parameters.put("cucumber.publish.quiet", "true");
        parameters.put("cucumber.execution.parallel.enabled", "false");
    }

    /** A suite's own parameters would win over ours, its plugins too, so the scenario is selected without the suite. */
    @Override
    public String idToSelect(TestNode test, Map<String, String> parameters) {
        for (TestNode each = test; each != null; each = each.parent()) {
            if (each.source() instanceof ClassSource suite) {
                Stream.of(suite.getJavaClass().getAnnotations())
                        .forEach(annotation -> addParameters(annotation, suite.getJavaClass(), parameters));
            }
        }
        return test.key();
    }

    private static void addParameters(Annotation annotation, Class<?> suite, Map<String, String> parameters) {
        try {
            switch (annotation.annotationType().getName().replace(SUITE_API, "")) {
                case "ConfigurationParameter" ->
                    parameters.put((String) element(annotation, "key"), (String) element(annotation, "value"));
                case "ConfigurationParameters", "ConfigurationParametersResources" ->
                    Stream.of((Annotation[]) element(annotation, "value"))
                            .forEach(each -> addParameters(each, suite, parameters));
                case "ConfigurationParametersResource" -> {
                    Properties file = new Properties();
                    try (InputStream in = suite.getResourceAsStream("/" + element(annotation, "value"))) {
                        file.load(requireNonNullElse(in, InputStream.nullInputStream()));
                    }
                    parameters.putAll(PlatformProperties.asMap(file));
                }
                default -> {}
            }
        } catch (ReflectiveOperationException | IOException unreadable) {
            // The scenario then fails in another way, which is said.
        }
    }

    private static Object element(Annotation annotation, String name) throws ReflectiveOperationException {
        return annotation.annotationType().getMethod(name).invoke(annotation);
    }

    @Override
    public String teardownBeforeFailure() {
        return "its @After hooks";
    }

    @Override
    public String repeatedByLauncher() {
        return "the @BeforeAll and @AfterAll hooks";
    }

    @Override
    public Optional<InPlaceRerun> rerunsIn(Agent agent) {
        return new NodeTasks(agent).rerunsInCurrent();
    }
}
