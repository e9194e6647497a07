package io.github.junitpry.internal.junit.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** A test or container of any engine, with the containers around it. */
public record TestNode(
        String id,
        String displayName,
        @Nullable TestSource source,
        boolean isTest,
        @Nullable TestNode parent) {
    public static TestNode of(TestIdentifier test, TestPlan plan) {
        return new TestNode(
                test.getUniqueId(),
                test.getDisplayName(),
                test.getSource().orElse(null),
                test.isTest(),
                plan.getParent(test).map(parent -> of(parent, plan)).orElse(null));
    }

    public static TestNode of(TestDescriptor test) {
        return new TestNode(
                test.getUniqueId().toString(),
                test.getDisplayName(),
                test.getSource().orElse(null),
                test.isTest(),
                test.getParent().map(TestNode::of).orElse(null));
    }

    public String key() {
        return TestNames.keyOf(id);
    }

    public Engine engine() {
        return Engine.of(id);
    }

    public TestName name() {
        return engine().nameOf(this);
    }

    /** This node and then those around it, up to its engine. */
    public List<TestNode> outwards() {
        List<TestNode> nodes = new ArrayList<>();
        for (TestNode each = this; each != null && each.key().contains("]/["); each = each.parent) {
            nodes.add(each);
        }
        return nodes;
    }

    /** The binary name of its class; empty if it is in none. */
    public String className() {
        String ofClass = "";
        for (TestNode each : outwards()) {
            if (each.source instanceof ClassSource type && !TestNames.isDynamic(each.id)) {
                return type.getClassName();
            }
            ofClass = each.source instanceof MethodSource method ? method.getClassName() : ofClass;
        }
        return ofClass;
    }
}
