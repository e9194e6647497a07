package io.github.junitpry.internal.junit.platform;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.junit.engine.TestNames;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;

/**
 * Wraps the node of a class, a template, or a container of dynamic tests. A failure in its own fixtures or arguments
 * stops too.
 */
class WatchedContainer extends WatchedNode {
    private interface Step {
        void run() throws Exception;
    }

    private volatile @Nullable EngineExecutionContext context;
    private final AtomicInteger testsRunning = new AtomicInteger();
    private boolean isReleased;

    WatchedContainer(Node<EngineExecutionContext> node, @Nullable WatchedContainer parent, JupiterRun jupiter) {
        super(node, parent, jupiter);
    }

    /** Null until it has begun. */
    @Nullable
    EngineExecutionContext context() {
        return context;
    }

    @Nullable
    ExtensionContext extensionContext() {
        EngineExecutionContext known = context;
        return known == null ? null : jupiter.extensionContextOf(known);
    }

    void countTest(int change) {
        testsRunning.addAndGet(change);
        if (parent != null) {
            parent.countTest(change);
        }
    }

    /** Runs {@code @AfterAll} and closes the store, here and outward, unless other tests are using them right now. */
    void releaseFixtures() {
        synchronized (this) {
            EngineExecutionContext known = context;
            if (known != null
                    && !isReleased
                    && testsRunning.get() == 0
                    && TestNames.isClass(descriptor.getUniqueId())) {
                isReleased = true;
                // The fresh classes do both again, and that result is the one that counts.
                JupiterRun.ignoringFailure(() -> node.after(known));
                JupiterRun.ignoringFailure(() -> node.cleanUp(known));
            }
        }
        if (parent != null) {
            parent.releaseFixtures();
        }
    }

    private synchronized boolean isReleased() {
        return isReleased;
    }

    @Override
    EngineExecutionContext prepareReal(EngineExecutionContext parentContext) throws Exception {
        return node.prepare(parentContext);
    }

    @Override
    SkipResult shouldSkipReal(EngineExecutionContext prepared) throws Exception {
        return node.shouldBeSkipped(prepared);
    }

    @Override
    EngineExecutionContext beforeReal(EngineExecutionContext prepared) throws Exception {
        context = prepared;
        watching(() -> context = node.before(prepared));
        return requireNonNull(context);
    }

    @Override
    EngineExecutionContext executeReal(EngineExecutionContext begun, DynamicTestExecutor dynamicTests)
            throws Exception {
        context = begun;
        if (!jupiter.isAborted()) {
            watching(() -> context = node.execute(begun, dynamicTests));
        }
        return requireNonNull(context);
    }

    @Override
    void afterReal(EngineExecutionContext begun) throws Exception {
        if (context != null && !isReleased()) {
            watching(() -> node.after(begun));
        }
    }

    @Override
    void cleanUpReal(EngineExecutionContext begun) throws Exception {
        context = null;
        if (!isReleased()) {
            node.cleanUp(begun);
        }
    }

    private void watching(Step step) throws Exception {
        Runnable end = jupiter.watchFixtureOf(descriptor);
        try {
            step.run();
        } catch (Throwable failure) {
            if (end != null) {
                jupiter.fixtureFailed(descriptor, failure);
            }
            throw failure;
        } finally {
            if (end != null) {
                end.run();
            }
        }
    }
}
