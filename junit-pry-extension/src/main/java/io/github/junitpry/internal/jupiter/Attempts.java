package io.github.junitpry.internal.jupiter;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.reload.Reloader;
import io.github.junitpry.internal.run.Debugging;
import io.github.junitpry.internal.run.Run;
import io.github.junitpry.internal.run.RunningTest;
import io.github.junitpry.internal.session.Retries;
import io.github.junitpry.internal.settings.SettingKey;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;
import org.opentest4j.TestAbortedException;

/** Runs one invocation of a test, and runs it again for as long as {@code try-again} asks. Only the last attempt counts. */
final class Attempts implements Retries {
    private final Node<EngineExecutionContext> node;
    private final TestDescriptor descriptor;
    private final EngineExecutionContext parent;
    private final NodeCalls calls;
    private final Run run;
    private final Debugging debugging;
    private EngineExecutionContext context;
    private Class<?> testClass = Object.class;

    Attempts(
            Node<EngineExecutionContext> node,
            EngineExecutionContext parent,
            EngineExecutionContext context,
            NodeCalls calls) {
        this.node = node;
        this.descriptor = (TestDescriptor) node;
        this.parent = parent;
        this.context = context;
        this.calls = calls;
        this.run = calls.run();
        this.debugging = calls.debugging();
    }

    /** Returns the context that holds the result, or throws the failure. */
    EngineExecutionContext run(Node.DynamicTestExecutor dynamicTests) throws Throwable {
        List<ExtensionContext> contexts;
        try {
            contexts = WrittenStop.withParents(jupiter().extensionContext());
            testClass = contexts.stream()
                    .flatMap(each -> each.getTestClass().stream())
                    .findFirst()
                    .orElseThrow();
        } catch (ReflectiveOperationException | RuntimeException unknown) {
            run.say("this version of JUnit is not known (" + unknown
                    + "), so failures do not stop and try-again is off.");
            return node.execute(context, dynamicTests);
        }
        String id = descriptor.getUniqueId().toString();
        RunningTest known = run.tests().find(id);
        RunningTest test = known != null ? known : run.tests().begin(id, descriptor.getDisplayName());
        boolean isOutermost = test.retries() == null;
        boolean watched = run.settings().is(SettingKey.ON_FAILURE, "true") || WrittenStop.onFailure(contexts);
        try {
            Throwable thrown = attemptUntilDone(test, watched, isOutermost, dynamicTests);
            if (isOutermost && test.attempt() > 1) {
                report(
                        test,
                        thrown == null
                                && (isStale()
                                        || jupiter()
                                                .extensionContext()
                                                .getExecutionException()
                                                .isEmpty()));
            }
            if (thrown != null) {
                NodeCalls.hideOurFrames(thrown);
                throw thrown;
            }
            return context;
        } finally {
            if (known == null) {
                run.tests().end(id);
            }
        }
    }

    private @Nullable Throwable attemptUntilDone(
            RunningTest test, boolean watched, boolean isOutermost, Node.DynamicTestExecutor dynamicTests)
            throws Exception {
        test.setRetries(this);
        // After an edit that needed fresh classes, later tests run on those too. A factory's tests could not be
        // reported from there.
        boolean followsEdits = descriptor.isTest() && !isDynamic();
        Throwable thrown = isStale() && followsEdits ? runOnFreshClasses(test) : attempt(test, watched, dynamicTests);
        while (test.wantsRetry() && (isOutermost || !isStale())) {
            calls.discard(node, context);
            Thread.interrupted();
            test.beginNextAttempt();
            if (isStale()) {
                thrown = runOnFreshClasses(test);
            } else {
                context = isDynamic() ? context : node.prepare(parent);
                rearm(test);
                thrown = attempt(test, watched, dynamicTests);
            }
        }
        return thrown;
    }

    private @Nullable Throwable attempt(RunningTest test, boolean watched, Node.DynamicTestExecutor dynamicTests) {
        try {
            ExtensionContext extension = jupiter().extensionContext();
            if (extension.getExecutionException().isPresent()) {
                return null;
            }
            extension.getTestInstances().ifPresent(instances -> test.setInstances(instances.getAllInstances()));
            if (watched) {
                debugging.watchThrowsOf(test);
            }
            if (watched && !isDynamic()) {
                jupiter()
                        .beforeTeardown(
                                () -> extension.getExecutionException().ifPresent(failure -> failed(test, failure)));
            }
        } catch (ReflectiveOperationException | RuntimeException unknown) {
            run.say("this version of JUnit is not known (" + unknown + "), so failures do not stop.");
        }
        try {
            context = node.execute(context, dynamicTests);
            return null;
        } catch (Throwable thrown) {
            if (watched) {
                failed(test, thrown);
            }
            return thrown;
        }
    }

    private void failed(RunningTest test, Throwable failure) {
        boolean isAssumption = failure instanceof TestAbortedException
                || failure.getClass().getName().endsWith(".AssumptionViolatedException");
        if (!isAssumption) {
            JUnitFramework.guarded(run, () -> debugging.stopAtFailure(test, failure));
        }
    }

    private @Nullable Throwable runOnFreshClasses(RunningTest test) {
        ClassLoader loader = requireNonNull(Reloader.of(debugging.bench()).freshLoader());
        rearm(test);
        return calls.framework()
                .launcher()
                .run(descriptor.getUniqueId(), loader)
                .orElse(null);
    }

    private void rearm(RunningTest test) {
        if (!isDynamic() && descriptor.getSource().orElse(null) instanceof MethodSource source) {
            JUnitFramework.guarded(run, () -> calls.framework().armChosen(run, test, source));
        }
    }

    private void report(RunningTest test, boolean passed) throws ReflectiveOperationException {
        String entry = test.label() + (passed ? " passed" : " did not pass") + " on attempt " + test.attempt()
                + ", after try-again.";
        jupiter().extensionContext().publishReportEntry("junit-pry", entry);
        debugging.announce(entry);
    }

    private boolean isStale() {
        ClassLoader fresh = Reloader.of(debugging.bench()).freshLoader();
        return fresh != null && fresh != testClass.getClassLoader();
    }

    private boolean isDynamic() {
        return TestNames.isDynamic(descriptor.getUniqueId());
    }

    private JupiterContext jupiter() {
        return new JupiterContext(context, debugging.agent().access());
    }

    @Override
    public Throwable endOfAttempt() {
        return new TestAbortedException("try-again was typed at the junit-pry prompt");
    }

    @Override
    public Class<?> testClass() {
        return testClass;
    }

    @Override
    public Optional<Throwable> runSibling(String methodName, ClassLoader loader) {
        UniqueId owner = descriptor.getUniqueId();
        while (!owner.getLastSegment().getType().matches("(nested-)?class.*")) {
            owner = owner.removeLastSegment();
        }
        return calls.framework().launcher().run(owner.append("method", methodName + "()"), loader);
    }
}
