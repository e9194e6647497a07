package io.github.junitpry.internal.junit.platform;

import io.github.junitpry.agent.hook.Hook;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.internal.junit.engine.InPlaceRerun;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.run.Run;
import io.github.junitpry.internal.junit.run.ThisJvm;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Follows the tests of engines other than Jupiter, through the Platform's events alone. An engine may make a test's
 * instance and run its set-up before it reports the start, so each attempt begins as the event before it ends.
 */
final class OtherEngines {
    /** {@code next} is the attempt of the test to come. */
    private static final class Container {
        final TestNode node;
        final @Nullable InPlaceRerun reruns;

        @Nullable
        Attempt next;

        Container(TestNode node, @Nullable InPlaceRerun reruns) {
            this.node = node;
            this.reruns = reruns;
        }
    }

    private static final String ADAPTER = "org.junit.platform.launcher.core.ExecutionListenerAdapter";

    private final JUnitFramework framework;
    /** By identity, because a test that runs again in a launcher of its own has the same id. */
    private final Map<Object, EngineTest> tests = Collections.synchronizedMap(new IdentityHashMap<>());

    private final Map<String, Container> containers = new ConcurrentHashMap<>();
    private final AtomicBoolean isHooked = new AtomicBoolean();

    OtherEngines(JUnitFramework framework) {
        this.framework = framework;
    }

    void started(Run run, InstrumentedRun instrumented, TestIdentifier test, TestNode node) {
        if (run.isOn() && !isHooked.getAndSet(true)) {
            takeResultsFirst(instrumented.agent());
        }
        Container parent = containerAround(node);
        Attempt prepared = parent == null ? null : take(parent);
        EngineTest started = new EngineTest(framework, run, instrumented, node, parent == null ? null : parent.reruns);
        if (prepared != null && (!node.isTest() || prepared.thread() != Thread.currentThread())) {
            prepared.drop();
            prepared = null;
        }
        tests.put(test, started);
        if (node.isTest()) {
            started.begin(prepared);
        }
        if (test.isContainer()) {
            Container container = new Container(
                    node,
                    run.isOn() ? node.engine().rerunsIn(instrumented.agent()).orElse(null) : null);
            containers.put(node.id(), container);
            container.next = node.isTest() ? null : new Attempt(run, instrumented, node, Thread.currentThread());
        }
    }

    private @Nullable Container containerAround(TestNode node) {
        TestNode parent = node.parent();
        return parent == null ? null : containers.get(parent.id());
    }

    private static @Nullable Attempt take(Container container) {
        synchronized (container) {
            Attempt attempt = container.next;
            container.next = null;
            return attempt;
        }
    }

    /** Returns the result that counts, which is that of the last attempt. */
    TestExecutionResult finishing(TestIdentifier test, TestExecutionResult result) {
        EngineTest ending = tests.remove(test);
        if (ending == null) {
            return result;
        }
        Container own = containers.remove(test.getUniqueId());
        Attempt afterLastTest = own == null ? null : take(own);
        if (afterLastTest != null
                && (ending.node().isTest() || result.getThrowable().isEmpty())) {
            afterLastTest.drop();
            afterLastTest = null;
        }
        TestExecutionResult last =
                ending.node().isTest() ? ending.end(result) : ending.endFixture(afterLastTest, result);
        Container parent = containerAround(ending.node());
        if (parent != null && !parent.node.isTest()) {
            synchronized (parent) {
                parent.next = parent.next != null ? parent.next : ending.attemptIn(parent.node);
            }
        }
        return last;
    }

    /** The build's own listeners hear of a result before ours does, which would be too late for {@code try-again}. */
    private void takeResultsFirst(Agent agent) {
        try {
            List<Hook> hooks = List.of(new Hook.Substitution(
                    Set.of(ADAPTER),
                    TestExecutionListener.class.getMethod(
                            "executionFinished", TestIdentifier.class, TestExecutionResult.class),
                    this));
            agent.hooks().add(hooks);
            agent.hooks().applyToLoaded(hooks);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Called by the hook, in place of the listeners. */
    void executionFinished(TestExecutionListener listeners, TestIdentifier test, TestExecutionResult result) {
        TestExecutionResult last = result;
        try {
            last = finishing(test, result);
        } catch (RuntimeException | Error fault) {
            ThisJvm.run().say("a stop was left out because of " + fault + ". The tests go on.");
        }
        listeners.executionFinished(test, last);
    }
}
