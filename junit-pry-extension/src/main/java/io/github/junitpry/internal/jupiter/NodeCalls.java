package io.github.junitpry.internal.jupiter;

import static java.lang.invoke.MethodType.methodType;

import io.github.junitpry.agent.instrument.Redirect;
import io.github.junitpry.internal.run.Debugging;
import io.github.junitpry.internal.run.Run;
import java.lang.invoke.MethodType;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;

/** Stands between the JUnit Platform and each test that it runs: to skip it, to see it fail, and to run it again. */
final class NodeCalls {
    private static final Set<String> CALLER = Set.of("org.junit.platform.engine.support.hierarchical.NodeTestTask");

    private final JUnitFramework framework;
    private final Run run;
    private final Debugging debugging;
    private final Map<EngineExecutionContext, EngineExecutionContext> parents =
            Collections.synchronizedMap(new WeakHashMap<>());
    private final Set<EngineExecutionContext> cleanedUp =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    NodeCalls(JUnitFramework framework, Run run, Debugging debugging) {
        this.framework = framework;
        this.run = run;
        this.debugging = debugging;
    }

    List<Redirect> redirects() {
        Class<?> context = EngineExecutionContext.class;
        return List.of(
                redirect("shouldBeSkipped", methodType(Node.SkipResult.class, Node.class, context)),
                redirect("prepare", methodType(context, Node.class, context)),
                redirect("execute", methodType(context, Node.class, context, Node.DynamicTestExecutor.class)),
                redirect("cleanUp", methodType(void.class, Node.class, context)));
    }

    private Redirect redirect(String name, MethodType type) {
        return new Redirect(CALLER, Node.class, name, type, this);
    }

    Node.SkipResult shouldBeSkipped(Node<EngineExecutionContext> node, EngineExecutionContext context)
            throws Exception {
        return framework.isAborted()
                ? Node.SkipResult.skip("exit-program was typed at the junit-pry prompt")
                : node.shouldBeSkipped(context);
    }

    EngineExecutionContext prepare(Node<EngineExecutionContext> node, EngineExecutionContext parent) throws Exception {
        EngineExecutionContext context = node.prepare(parent);
        if (node instanceof TestDescriptor test
                && JupiterContext.isJupiters(context)
                && (test.isTest() || TestNames.isFactory(test.getUniqueId()))) {
            parents.put(context, parent);
        }
        return context;
    }

    EngineExecutionContext execute(
            Node<EngineExecutionContext> node, EngineExecutionContext context, Node.DynamicTestExecutor dynamicTests)
            throws Throwable {
        EngineExecutionContext parent = parents.remove(context);
        // A busy thread is at a prompt, where try-test runs a test that must not stop.
        if (parent == null || !run.isOn() || debugging.agent().debugger().isBusy()) {
            return node.execute(context, dynamicTests);
        }
        return new Attempts(node, parent, context, this).run(dynamicTests);
    }

    void cleanUp(Node<EngineExecutionContext> node, EngineExecutionContext context) throws Exception {
        try {
            if (!cleanedUp.remove(context)) {
                node.cleanUp(context);
            }
        } catch (Exception | AssertionError failure) {
            hideOurFrames(failure);
            throw failure;
        }
    }

    /** A report shows the trace that it would have shown with no debugger in between. */
    static void hideOurFrames(Throwable failure) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Throwable> left = new ArrayDeque<>(List.of(failure));
        for (Throwable each = left.poll(); each != null; each = left.poll()) {
            if (seen.add(each)) {
                each.setStackTrace(Stream.of(each.getStackTrace())
                        .filter(frame -> !frame.getClassName().startsWith(NodeCalls.class.getPackageName()))
                        .toArray(StackTraceElement[]::new));
                left.addAll(Stream.concat(Stream.ofNullable(each.getCause()), Stream.of(each.getSuppressed()))
                        .toList());
            }
        }
    }

    /** Tears down an attempt whose result does not count. */
    void discard(Node<EngineExecutionContext> node, EngineExecutionContext context) {
        try {
            if (cleanedUp.add(context)) {
                node.cleanUp(context);
            }
        } catch (Throwable itsResult) {
            // Jupiter reports a test's failure by throwing it here.
        }
    }

    JUnitFramework framework() {
        return framework;
    }

    Run run() {
        return run;
    }

    Debugging debugging() {
        return debugging;
    }
}
