package io.github.junitpry.internal.junit.engine;

import io.github.junitpry.agent.install.Agent;
import java.util.Map;
import java.util.Optional;

/** JUnit 4 and JUnit 3, through the Vintage engine. */
final class JUnit4Engine implements Engine {
    @Override
    public String name() {
        return "JUnit 4";
    }

    @Override
    public void makeQuiet(Map<String, String> parameters) {
        parameters.put("junit.vintage.execution.parallel.enabled", "false");
    }

    @Override
    public String teardownBeforeFailure() {
        return "its @After methods and rules";
    }

    @Override
    public String repeatedByLauncher() {
        return "@BeforeClass and @AfterClass";
    }

    @Override
    public Optional<InPlaceRerun> rerunsIn(Agent agent) {
        return Optional.of(new JUnit4Rerun(agent));
    }
}
