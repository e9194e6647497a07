package io.github.junitpry.internal.junit.platform;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.junit.engine.InnerLauncher;
import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.explain.FailureExplainer;
import io.github.junitpry.internal.junit.run.Run;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Follows the test plans that the build itself runs in this JVM, and has their failures told after the last one. */
final class BuildRun {
    private final JUnitFramework framework;
    /** An old launcher has no such class. */
    private @Nullable Object session;

    private @Nullable TestPlan plan;
    private @Nullable Run run;
    private @Nullable FailureExplainer explainer;
    private final StaleFailures staleFailures = new StaleFailures();

    BuildRun(JUnitFramework framework) {
        this.framework = framework;
    }

    synchronized void sessionOpened(Object opened) {
        session = session != null || plan != null ? session : opened;
    }

    synchronized @Nullable Object session() {
        return session;
    }

    /** Returns false for a plan that a test runs, whose failures may be what that test expects. */
    synchronized boolean planStarted(Run started, TestPlan next) {
        if (plan != null) {
            return false;
        }
        run = started;
        plan = next;
        explainer = explainer == null && started.explains() ? new FailureExplainer(started) : explainer;
        return true;
    }

    void ended(Run active, TestPlan own, TestIdentifier test, TestExecutionResult result) {
        if (explainer != null) {
            explainer.ended(test, own, result);
        }
        if (active.started() != null) {
            staleFailures.ended(requireNonNull(active.started()), test, own, result);
        }
        if (active.wantsPages() && result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
            active.pages().passed(TestNames.keyOf(test.getUniqueId()));
        }
    }

    void planFinished() {
        if (session() == null) {
            tellOfFailures();
        }
        synchronized (this) {
            plan = null;
        }
    }

    void sessionClosed(Object closed) {
        if (closed == session()) {
            tellOfFailures();
            synchronized (this) {
                session = null;
            }
        }
    }

    private void tellOfFailures() {
        Run active = run;
        FailureExplainer due = explainer;
        if (active == null) {
            return;
        }
        try {
            staleFailures.takeNotice(active.started()).ifPresent(active::print);
            if (due != null) {
                due.explain(rerunnerFor(active));
            }
        } catch (RuntimeException | Error fault) {
            active.say("the failures were not explained, because of " + fault + ". The tests' results stand.");
        }
    }

    private FailureExplainer.Rerunner rerunnerFor(Run active) {
        return new FailureExplainer.Rerunner() {
            @Override
            public InnerLauncher launcher() {
                return framework.innerLauncher();
            }

            @Override
            public TestExecutionListener recorder() {
                return new PryListener(active);
            }

            @Override
            public void setSkipping(boolean skips) {
                framework.setSkipping(skips);
            }
        };
    }
}
