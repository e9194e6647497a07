package io.github.junitpry.internal.junit.platform;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.debug.stop.Retries;
import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.junit.run.Run;
import io.github.junitpry.internal.junit.run.RunningTest;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;
import org.opentest4j.TestAbortedException;

/**
 * Wraps the node of one invocation of a test or a factory. It reruns as often as {@code try-again} asks, and only the
 * last attempt counts.
 */
final class WatchedTest extends WatchedContainer implements Retries {
    private final Run run;
    private @Nullable EngineExecutionContext parentContext;
    private @Nullable EngineExecutionContext current;
    private boolean isWatched;
    private boolean isCleanedUp;
    private boolean ranAfresh;
    private @Nullable Runnable endOfProbes;
    private @Nullable Runnable endOfWatching;
    private @Nullable Runnable endOfRecording;

    WatchedTest(Node<EngineExecutionContext> node, @Nullable WatchedContainer parent, JupiterRun jupiter) {
        super(node, parent, jupiter);
        this.run = jupiter.run();
    }

    /** Preparing makes the test's instance, so its probes have to be in by then. */
    @Override
    EngineExecutionContext prepareReal(EngineExecutionContext outer) throws Exception {
        parentContext = outer;
        isWatched = jupiter.isWatched(descriptor);
        endOfProbes = jupiter.prepareProbesFor(descriptor, jupiter.extensionContextOf(outer));
        try {
            return prepareAttempt();
        } catch (Exception | Error failure) {
            finish();
            throw failure;
        }
    }

    private EngineExecutionContext prepareAttempt() throws Exception {
        endOfWatching = isWatched ? jupiter.instrumented().watchThrows() : null;
        endOfRecording = jupiter.record(descriptor);
        isCleanedUp = false;
        current = node.prepare(requireNonNull(parentContext));
        return current;
    }

    /** Jupiter reports a constructor's failure here. That of a watched test waits until the test has started. */
    @Override
    SkipResult shouldSkipReal(EngineExecutionContext prepared) throws Exception {
        return isWatched && earlyFailure() != null ? SkipResult.doNotSkip() : node.shouldBeSkipped(prepared);
    }

    private @Nullable Throwable earlyFailure() {
        ExtensionContext extension = jupiter.extensionContextOf(requireNonNull(current));
        return extension == null || isDynamic()
                ? null
                : extension.getExecutionException().orElse(null);
    }

    @Override
    EngineExecutionContext beforeReal(EngineExecutionContext prepared) throws Exception {
        return node.before(prepared);
    }

    @Override
    EngineExecutionContext executeReal(EngineExecutionContext prepared, DynamicTestExecutor dynamicTests)
            throws Exception {
        if (!run.isFollowed()) {
            return node.execute(prepared, dynamicTests);
        }
        String id = TestNames.keyOf(descriptor.getUniqueId());
        RunningTest test = run.tests().begin(id, labelOfDynamic(descriptor));
        try {
            boolean isOutermost = test.retries() == null;
            Throwable failure = attemptUntilDone(test, isOutermost, dynamicTests);
            if (isOutermost && test.attempt() > 1) {
                report(test, failure == null && (ranAfresh || earlyFailure() == null));
            }
            if (failure != null) {
                JupiterRun.rethrow(failure);
            }
            return requireNonNull(current);
        } finally {
            JUnitFramework.guarded(run, () -> run.tests().end(id));
        }
    }

    /** A run on fresh classes that needs yet fresher ones leaves that to the run that started it. */
    private @Nullable Throwable attemptUntilDone(
            RunningTest test, boolean isOutermost, DynamicTestExecutor dynamicTests) throws Exception {
        test.setRetries(this);
        Throwable failure = attempt(test, dynamicTests);
        while (test.wantsRetry() && (isOutermost || !isStale())) {
            if (!isCleanedUp) {
                JupiterRun.ignoringFailure(this::cleanUpAttempt);
            }
            stopWatching();
            Thread.interrupted();
            JUnitFramework.guarded(run, test::beginNextAttempt);
            if (isStale()) {
                ranAfresh = true;
                FreshRun fresh = runAfresh();
                fresh.reportDynamicChildren(descriptor, dynamicTests);
                failure = fresh.failureOf(descriptor);
            } else {
                jupiter.instrumented().dropStaleContexts();
                node = FreshArguments.of(node, parent, jupiter);
                prepareAttempt();
                jupiter.rearm(test, descriptor);
                failure = attempt(test, dynamicTests);
            }
        }
        return failure;
    }

    private @Nullable Throwable attempt(RunningTest test, DynamicTestExecutor dynamicTests) {
        EngineExecutionContext prepared = requireNonNull(current);
        Set<Throwable> shown = Collections.newSetFromMap(new IdentityHashMap<>());
        Consumer<Throwable> failed = failure -> {
            if (isWatched && shown.add(failure)) {
                jupiter.failed(descriptor, test, failure);
            }
        };
        // A factory's tests count for themselves.
        int users = descriptor.isTest() ? 1 : 0;
        countTest(users);
        try {
            Throwable early = earlyFailure();
            if (early != null) {
                failed.accept(early);
            } else {
                current = jupiter.beforeAttempt(test, prepared, isWatched && !isDynamic() ? failed : null);
                current = node.execute(current, dynamicTests);
            }
            if (descriptor.isTest()) {
                // Here rather than later, so that a failure as it closes its resources can be tried again too.
                cleanUpAttempt();
            }
            return null;
        } catch (Throwable thrown) {
            if (!isCleanedUp || isDynamic()) {
                failed.accept(thrown);
            }
            return thrown;
        } finally {
            countTest(-users);
        }
    }

    private void cleanUpAttempt() throws Exception {
        isCleanedUp = true;
        node.cleanUp(requireNonNull(current));
    }

    private void report(RunningTest test, boolean passed) {
        String entry = test.resultAfterRetries(passed, ranAfresh);
        JUnitFramework.guarded(run, () -> {
            jupiter.instrumented().announce(entry);
            requireNonNull(jupiter.extensionContextOf(requireNonNull(current))).publishReportEntry("junit-pry", entry);
        });
    }

    @Override
    @Nullable
    EngineExecutionContext context() {
        return current;
    }

    @Override
    void afterReal(EngineExecutionContext context) throws Exception {
        node.after(context);
    }

    @Override
    void cleanUpReal(EngineExecutionContext context) throws Exception {
        try {
            if (!isCleanedUp) {
                cleanUpAttempt();
            }
        } finally {
            finish();
        }
    }

    private void stopWatching() {
        for (Runnable end : new Runnable[] {endOfRecording, endOfWatching}) {
            if (end != null) {
                JUnitFramework.guarded(run, end);
            }
        }
        endOfRecording = null;
        endOfWatching = null;
    }

    /** Releases the test's instance, which a later test may expect to be garbage collected. */
    private void finish() {
        stopWatching();
        if (endOfProbes != null) {
            endOfProbes.run();
        }
        endOfProbes = null;
        lastContext = current;
        current = null;
        parentContext = null;
    }

    private @Nullable EngineExecutionContext lastContext;

    /** An attempt that threw leaves the Platform with the first attempt's context, whose store is closed. */
    @Override
    public void nodeFinished(EngineExecutionContext context, TestDescriptor finished, TestExecutionResult result) {
        EngineExecutionContext last = lastContext;
        lastContext = null;
        super.nodeFinished(last != null ? last : context, finished, result);
    }

    @Override
    boolean hasOwnResult() {
        return !ranAfresh;
    }

    private boolean isDynamic() {
        return TestNames.isDynamic(descriptor.getUniqueId());
    }

    @Override
    public Throwable endOfAttempt() {
        return new TestAbortedException(GIVEN_UP);
    }

    @Override
    public Class<?> testClass() {
        return requireNonNull(TestNames.classOf(descriptor));
    }

    @Override
    public Optional<Throwable> runSibling(String methodName, ClassLoader loader) {
        return jupiter.runSibling(descriptor, methodName, loader);
    }

    @Override
    public Retries.Result runUnseen(ClassLoader loader) {
        return new UnseenRun(jupiter.framework(), jupiter.instrumented()).of(TestNode.of(descriptor), loader);
    }

    /** The label of a dynamic test: its factory method and display name. Other tests already have a label. */
    private static String labelOfDynamic(TestDescriptor test) {
        return Stream.iterate(test, Objects::nonNull, each -> each.getParent().orElse(null))
                        .filter(each -> TestNames.isFactory(each.getUniqueId()))
                        .flatMap(factory -> factory.getSource().stream())
                        .flatMap(source -> source instanceof MethodSource method
                                ? Stream.of(TestNames.label(method.getClassName(), method.getMethodName()) + " ")
                                : Stream.empty())
                        .findFirst()
                        .orElse("")
                + test.getDisplayName();
    }
}
