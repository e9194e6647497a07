package io.github.junitpry.internal.junit.platform;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.stop.Retries;
import io.github.junitpry.internal.junit.due.ProjectScan;
import io.github.junitpry.internal.junit.engine.InPlaceRerun;
import io.github.junitpry.internal.junit.engine.InnerLauncher;
import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.run.Run;
import io.github.junitpry.internal.junit.run.RunningTest;
import io.github.junitpry.internal.project.source.ClassFinder;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.opentest4j.TestAbortedException;

/** One test of an engine other than Jupiter. It reruns as often as {@code try-again} asks, and only the last attempt counts. */
final class EngineTest implements Retries {
    private final JUnitFramework framework;
    private final Run run;
    private final InstrumentedRun instrumented;
    private final TestNode node;
    private final @Nullable InPlaceRerun inPlace;
    private @Nullable RunningTest running;
    private @Nullable Attempt attempt;

    EngineTest(
            JUnitFramework framework,
            Run run,
            InstrumentedRun instrumented,
            TestNode node,
            @Nullable InPlaceRerun inPlace) {
        this.framework = framework;
        this.run = run;
        this.instrumented = instrumented;
        this.node = node;
        this.inPlace = inPlace;
    }

    TestNode node() {
        return node;
    }

    Attempt attemptIn(TestNode container) {
        return new Attempt(run, instrumented, container, Thread.currentThread());
    }

    /** {@code prepared} has been recording since before the test's set-up. */
    void begin(@Nullable Attempt prepared) {
        RunningTest test = run.tests().begin(node.key(), node.name().label());
        running = test;
        test.setRetries(this);
        String teardown = node.engine().teardownBeforeFailure();
        if (!teardown.isEmpty()) {
            test.setNoteAtFailure(node.engine().name() + " reports a failure after " + teardown
                    + ", so objects are as the test has left them in the end.");
        }
        attempt = prepared != null ? prepared : attemptIn(node);
        if (run.isOn() && instrumented.debuggee().reloader().freshLoader() != null) {
            run.say(node.engine().name() + " goes on with the classes from before your edit. Only try-again has the new"
                    + " ones, so run the build again for the other tests.");
        }
        arm(test, node);
    }

    private void arm(RunningTest test, TestNode latest) {
        JUnitFramework.guarded(run, () -> {
            if (framework.armChosen(run, test, latest)) {
                test.atEnd(instrumented.probes().hold());
            }
        });
    }

    /** For a container, which fails if its own set-up or teardown does. */
    TestExecutionResult endFixture(@Nullable Attempt ofFixture, TestExecutionResult result) {
        if (result.getThrowable().isPresent()) {
            failed(run.tests().begin(node.key(), node.name().label()), result);
            run.tests().end(node.key());
        }
        if (ofFixture != null) {
            ofFixture.drop();
        }
        return result;
    }

    TestExecutionResult end(TestExecutionResult first) {
        RunningTest test = requireNonNull(running);
        TestExecutionResult result = first;
        try {
            failed(test, result);
            while (test.wantsRetry()) {
                requireNonNull(attempt).end();
                Thread.interrupted();
                JUnitFramework.guarded(run, test::beginNextAttempt);
                instrumented.dropStaleContexts();
                attempt = new Attempt(run, instrumented, node, test.thread());
                result = rerun(test);
            }
            if (test.attempt() > 1) {
                boolean passed = result.getThrowable().isEmpty();
                JUnitFramework.guarded(
                        run,
                        () -> instrumented.announce(test.resultAfterRetries(
                                passed, instrumented.debuggee().reloader().freshLoader() != null)));
                result.getThrowable().ifPresent(StackTraceFilter::hideIn);
            }
            return result;
        } finally {
            requireNonNull(attempt).end();
            JUnitFramework.guarded(run, () -> run.tests().end(node.key()));
        }
    }

    private void failed(RunningTest test, TestExecutionResult result) {
        result.getThrowable()
                .ifPresent(failure -> JUnitFramework.guarded(run, () -> {
                    if (result.getStatus() == TestExecutionResult.Status.FAILED) {
                        instrumented
                                .failures()
                                .handle(test, node.key(), node.name().title(), failure, Attempt.stopsOnFailure(run));
                    } else {
                        instrumented.recording().attemptFailed();
                    }
                }));
    }

    private TestExecutionResult rerun(RunningTest test) {
        ClassLoader fresh = instrumented.debuggee().reloader().freshLoader();
        if (inPlace != null && fresh == null) {
            arm(test, node);
            try {
                TestExecutionResult result = inPlace.run(node).orElse(null);
                if (result != null) {
                    failed(test, result);
                    return result;
                }
            } catch (InvocationTargetException thrown) {
                return TestExecutionResult.failed(thrown.getCause());
            } catch (ReflectiveOperationException | LinkageError otherVersion) {
                // A launcher can run it too.
            }
        }
        instrumented.announce(node.engine().name() + " cannot run this test again by itself, so "
                + node.engine().repeatedByLauncher() + " run again too.");
        return runInLauncher(test, requireNonNullElse(fresh, testClass().getClassLoader()));
    }

    private TestExecutionResult runInLauncher(RunningTest test, ClassLoader loader) {
        List<TestExecutionResult> own = new CopyOnWriteArrayList<>();
        List<TestExecutionResult> around = new CopyOnWriteArrayList<>();
        TestExecutionListener listener = new TestExecutionListener() {
            private @Nullable TestPlan plan;

            @Override
            public void testPlanExecutionStarted(TestPlan started) {
                plan = started;
            }

            @Override
            public void executionStarted(TestIdentifier each) {
                if (TestNames.keyOf(each.getUniqueId()).equals(node.key())) {
                    arm(test, TestNode.of(each, requireNonNull(plan)));
                }
            }

            @Override
            public void executionFinished(TestIdentifier each, TestExecutionResult result) {
                if (TestNames.keyOf(each.getUniqueId()).equals(node.key())) {
                    own.add(result);
                    failed(test, result);
                } else if (!each.isTest() && result.getThrowable().isPresent()) {
                    around.add(result);
                }
            }
        };
        InnerLauncher launcher = framework.innerLauncher();
        try {
            launcher.run(() -> launcher.requestFor(List.of(node)), loader, List.of(listener));
        } catch (RuntimeException | LinkageError undiscovered) {
            around.add(TestExecutionResult.failed(undiscovered));
        }
        return Stream.concat(own.stream(), around.stream())
                .findFirst()
                .orElseGet(() -> TestExecutionResult.failed(new IllegalStateException(
                        node.name().title() + " did not run again after try-again. Run the build again.")));
    }

    @Override
    public Throwable endOfAttempt() {
        return new TestAbortedException(WatchedNode.GIVEN_UP);
    }

    /** A scenario has no class, so any that sees the project stands for it. */
    @Override
    public Class<?> testClass() {
        return ClassFinder.load(node.name().container(), Thread.currentThread().getContextClassLoader())
                .or(ProjectScan::anyClass)
                .orElse(EngineTest.class);
    }

    @Override
    public Retries.Result runUnseen(ClassLoader loader) {
        return new UnseenRun(framework, instrumented).of(node, loader);
    }

    @Override
    public Optional<Throwable> runSibling(String methodName, ClassLoader loader) {
        throw new UserException(
                UserException.Code.NO_TEST,
                "a new test is written for Jupiter, and this one is "
                        + node.engine().name() + "'s.",
                "Write it in your editor.");
    }
}
