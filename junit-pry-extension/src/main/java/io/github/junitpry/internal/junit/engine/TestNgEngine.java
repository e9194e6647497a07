package io.github.junitpry.internal.junit.engine;

import java.util.Map;

/** TestNG, through its engine for the Platform. That selects a method with all of its invocations. */
final class TestNgEngine implements Engine {
    @Override
    public String name() {
        return "TestNG";
    }

    @Override
    public void makeQuiet(Map<String, String> parameters) {
        parameters.put("testng.parallel", "none");
        parameters.put("testng.useDefaultListeners", "false");
    }

    @Override
    public String repeatedByLauncher() {
        return "the method's other invocations, and the class's and the suite's @Before and @After methods";
    }
}
