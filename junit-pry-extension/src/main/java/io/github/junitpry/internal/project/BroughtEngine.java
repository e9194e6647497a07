package io.github.junitpry.internal.project;

import java.util.List;

/** The engines that {@code pry} brings to a build that runs its tests without the JUnit Platform. */
public enum BroughtEngine {
    JUNIT_4("junit", "org.junit.vintage:junit-vintage-engine:5.14.5"),
    TESTNG("testng", "org.junit.support:testng-engine:1.0.6");

    private static final String PLATFORM = "org.junit.platform:junit-platform-%s:1.14.5";

    private final String framework;
    private final String engine;

    BroughtEngine(String framework, String engine) {
        this.framework = framework;
        this.engine = engine;
    }

    /** The artifact of the framework that it runs. */
    public String framework() {
        return framework;
    }

    /** The coordinates of all that it needs besides that framework. */
    public List<String> artifacts() {
        return List.of(
                engine,
                PLATFORM.formatted("launcher"),
                PLATFORM.formatted("engine"),
                PLATFORM.formatted("commons"),
                "org.opentest4j:opentest4j:1.3.0");
    }
}
