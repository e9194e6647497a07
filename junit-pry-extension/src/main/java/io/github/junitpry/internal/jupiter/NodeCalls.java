package io.github.junitpry.internal.jupiter;

import static java.lang.invoke.MethodType.methodType;

import io.github.junitpry.agent.instrument.Redirect;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;

/** Stands between the JUnit Platform and each test that it runs, to skip tests that have no extension of ours. */
final class NodeCalls {
    private static final Set<String> CALLER = Set.of("org.junit.platform.engine.support.hierarchical.NodeTestTask");

    private final BooleanSupplier aborted;

    NodeCalls(BooleanSupplier aborted) {
        this.aborted = aborted;
    }

    List<Redirect> redirects() throws ReflectiveOperationException {
        MethodType type = methodType(Node.SkipResult.class, Node.class, EngineExecutionContext.class);
        return List.of(new Redirect(
                CALLER, Node.class, "shouldBeSkipped", MethodHandles.lookup().bind(this, "shouldBeSkipped", type)));
    }

    Node.SkipResult shouldBeSkipped(Node<EngineExecutionContext> node, EngineExecutionContext context)
            throws Exception {
        return aborted.getAsBoolean()
                ? Node.SkipResult.skip("exit-program was typed at the junit-pry prompt")
                : node.shouldBeSkipped(context);
    }
}
