package io.github.junitpry.internal.junit.explain;

import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.engine.TestNode;
import java.util.List;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * A test or container that failed in the build's own run.
 *
 * @param toRerun the test itself, or those of a container; none if they are all tagged {@code run-once}
 */
record FailedTest(TestNode node, FailureSignature signature, List<TestNode> toRerun) {
    static FailedTest of(TestIdentifier test, TestPlan plan, Throwable failure, ClassLoader loader) {
        TestNode node = TestNode.of(test, plan);
        List<TestIdentifier> inside = plan.getDescendants(test).stream()
                .filter(each -> plan.getChildren(each).isEmpty())
                .toList();
        // Selecting a container would also run the tests that the build has filtered out.
        List<TestNode> toRerun = (inside.isEmpty() || test.isTest() ? List.of(test) : inside)
                .stream()
                        .filter(each -> !isRunOnce(each, plan))
                        .map(each -> TestNode.of(each, plan))
                        .toList();
        return new FailedTest(node, FailureSignature.of(failure, node.name().container(), loader), toRerun);
    }

    private static boolean isRunOnce(TestIdentifier test, TestPlan plan) {
        return TestNames.isRunOnce(test.getTags())
                || plan.getParent(test)
                        .filter(parent -> isRunOnce(parent, plan))
                        .isPresent();
    }

    String key() {
        return node.key();
    }
}
