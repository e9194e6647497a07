package io.github.junitpry.internal.junit.platform;

import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;

/**
 * Wraps one of Jupiter's nodes, to intercept the Platform's calls. After an edit that needed a new class loader, a node
 * that has not begun is skipped: its tests run on the reloaded classes, and their results are reported as its own.
 */
abstract class WatchedNode implements Node<EngineExecutionContext> {
    static final String ABORTED = "exit-program was typed at the junit-pry prompt";
    static final String GIVEN_UP = "try-again was typed at the junit-pry prompt";

    final TestDescriptor descriptor;
    final @Nullable WatchedContainer parent;
    final JupiterRun jupiter;
    Node<EngineExecutionContext> node;

    private boolean isPassedOver;
    private boolean isSkipped;
    private @Nullable FreshRun freshRun;

    WatchedNode(Node<EngineExecutionContext> node, @Nullable WatchedContainer parent, JupiterRun jupiter) {
        this.node = node;
        this.descriptor = (TestDescriptor) node;
        this.parent = parent;
        this.jupiter = jupiter;
    }

    abstract EngineExecutionContext prepareReal(EngineExecutionContext parentContext) throws Exception;

    abstract SkipResult shouldSkipReal(EngineExecutionContext context) throws Exception;

    abstract EngineExecutionContext beforeReal(EngineExecutionContext context) throws Exception;

    abstract EngineExecutionContext executeReal(EngineExecutionContext context, DynamicTestExecutor dynamicTests)
            throws Exception;

    abstract void afterReal(EngineExecutionContext context) throws Exception;

    abstract void cleanUpReal(EngineExecutionContext context) throws Exception;

    /** Whether its classes are no longer the project's latest. */
    final boolean isStale() {
        return jupiter.isStale(descriptor);
    }

    /** Null unless this node's tests have run on fresh classes. */
    final @Nullable FreshRun freshRun() {
        return freshRun;
    }

    /**
     * Runs everything below this node on the latest classes, once the old classes' fixtures have released their
     * resources.
     */
    final FreshRun runAfresh() {
        if (parent != null) {
            parent.releaseFixtures();
        }
        return jupiter.runAfresh(descriptor, parent == null ? null : parent.extensionContext());
    }

    @Override
    public final EngineExecutionContext prepare(EngineExecutionContext context) throws Exception {
        freshRun = parent == null ? null : parent.freshRun();
        isPassedOver = freshRun != null || jupiter.isAborted() || isStale();
        return isPassedOver ? context : prepareReal(context);
    }

    @Override
    public final SkipResult shouldBeSkipped(EngineExecutionContext context) throws Exception {
        if (jupiter.isAborted()) {
            return SkipResult.skip(ABORTED);
        }
        if (!isPassedOver) {
            return shouldSkipReal(context);
        }
        freshRun = freshRun != null ? freshRun : runAfresh();
        SkipResult result = freshRun.skipResultOf(descriptor);
        isSkipped = result.isSkipped();
        return result;
    }

    /** A top-level class is first met as it starts, when it is already prepared. */
    @Override
    public final EngineExecutionContext before(EngineExecutionContext context) throws Exception {
        if (parent == null && isStale() && !jupiter.isAborted()) {
            freshRun = jupiter.runAfresh(descriptor, jupiter.extensionContextOf(context));
        }
        if (freshRun != null) {
            freshRun.throwFailureBeforeChildren(descriptor);
        }
        return freshRun != null || jupiter.isAborted() ? context : beforeReal(context);
    }

    @Override
    public final EngineExecutionContext execute(EngineExecutionContext context, DynamicTestExecutor dynamicTests)
            throws Exception {
        if (freshRun != null) {
            freshRun.reportDynamicChildren(descriptor, dynamicTests);
            return context;
        }
        return executeReal(context, dynamicTests);
    }

    @Override
    public final void after(EngineExecutionContext context) throws Exception {
        if (freshRun == null) {
            afterReal(context);
        }
    }

    @Override
    public final void cleanUp(EngineExecutionContext context) throws Exception {
        if (!isPassedOver) {
            cleanUpReal(context);
        }
        if (freshRun != null && !isSkipped && !jupiter.isAborted()) {
            freshRun.throwFailure(descriptor);
        }
    }

    @Override
    public final void around(EngineExecutionContext context, Invocation<EngineExecutionContext> invocation)
            throws Exception {
        if (isPassedOver) {
            invocation.invoke(context);
        } else {
            node.around(context, invocation);
        }
    }

    @Override
    public final void nodeSkipped(EngineExecutionContext context, TestDescriptor skipped, SkipResult result) {
        if (!isPassedOver) {
            node.nodeSkipped(context, skipped, result);
        }
    }

    @Override
    public void nodeFinished(EngineExecutionContext context, TestDescriptor finished, TestExecutionResult result) {
        result.getThrowable().ifPresent(StackTraceFilter::hideIn);
        if (!isPassedOver && hasOwnResult()) {
            node.nodeFinished(context, finished, result);
        }
    }

    /** False if the result came from fresh classes, where the test's watchers have heard of it. */
    boolean hasOwnResult() {
        return true;
    }

    @Override
    public final ExecutionMode getExecutionMode() {
        return node.getExecutionMode();
    }
}
