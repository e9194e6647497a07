package io.github.junitpry.internal.junit.engine;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Kotest, whose tests are lambdas that a spec registers as it runs. It selects only whole specs. */
final class KotestEngine implements Engine {
    @Override
    public String name() {
        return "Kotest";
    }

    @Override
    public TestName nameOf(TestNode test) {
        List<TestNode> nodes = test.outwards();
        TestNode spec = nodes.isEmpty() ? test : nodes.get(nodes.size() - 1);
        return new TestName(spec.className(), spec.equals(test) ? "" : test.displayName(), "", 0);
    }

    @Override
    public @Nullable Method methodOf(TestNode test) {
        return null;
    }

    @Override
    public boolean findsTestsLate() {
        return true;
    }

    @Override
    public String idToSelect(TestNode test, Map<String, String> parameters) {
        List<TestNode> nodes = test.outwards();
        return nodes.isEmpty() ? test.id() : nodes.get(nodes.size() - 1).id();
    }

    @Override
    public String repeatedByLauncher() {
        return "the other tests of its spec";
    }
}
