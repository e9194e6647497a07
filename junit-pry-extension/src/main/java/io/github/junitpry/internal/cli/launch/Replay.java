package io.github.junitpry.internal.cli.launch;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Experiment;
import io.github.junitpry.internal.debug.experiment.Experiments;
import io.github.junitpry.internal.debug.experiment.Site;
import io.github.junitpry.internal.junit.engine.InnerLauncher;
import io.github.junitpry.internal.junit.engine.TestName;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.run.ThisJvm;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Runs the chosen tests under a condition, in the JVM that {@code pry flaky} or {@code pry run --replay} has started. */
final class Replay {
    /** The system property that holds the condition, or {@link #SERVES}. */
    static final String CONDITION = "io.github.junitpry.replay";

    static final String SERVES = "serve";

    /** {@code results} are those of the chosen tests, and of the containers that failed. */
    record Result(Map<TestNode, TestExecutionResult> results, List<Site> sites) {}

    private final Selection selection;
    private final Launcher launcher;
    private final Map<String, String> parameters;
    private final EarlierTests earlier;
    private final InstrumentedRun instrumented;
    private final Experiments experiments;

    Replay(Selection selection, LauncherSession session, Map<String, String> parameters) {
        this.selection = selection;
        this.launcher = session.getLauncher();
        this.parameters = new HashMap<>(parameters);
        this.parameters.put("junit.jupiter.execution.parallel.enabled", "false");
        this.earlier = new EarlierTests(selection, new InnerLauncher(Map.of(), session));
        InstrumentedRun started = ThisJvm.run(() -> parameters).followed();
        if (started == null) {
            throw new UserException(
                    "a condition cannot be replayed without the agent, or with junit.pry.enabled=false.");
        }
        this.instrumented = started;
        this.experiments = new Experiments(instrumented.debuggee());
        // A held thread needs the probes of its lines, in a test that is not due to stop.
        Runnable unusedEnd = instrumented.probes().hold();
    }

    /** Lets {@code why} lead into the tests that run first. */
    void recordAll() {
        Runnable unusedEnd = instrumented.recording().holdForClass();
    }

    List<TestName> otherTests() {
        return earlier.all();
    }

    Result run(Condition condition, TestExecutionListener listener) {
        Experiment experiment = experiments.begin(condition);
        Map<TestNode, TestExecutionResult> results = new LinkedHashMap<>();
        List<Site> sites;
        try {
            Set<String> alsoIds = condition.kind() == Condition.Kind.AFTER ? earlier.run(condition.value()) : Set.of();
            TestPlan plan = new TestFinder(selection, launcher, parameters, alsoIds).find();
            Predicate<TestIdentifier> isEarlier =
                    test -> alsoIds.stream().anyMatch(id -> test.getUniqueId().startsWith(id));
            AtomicBoolean hasBegun = new AtomicBoolean();
            launcher.execute(plan, listener, new TestExecutionListener() {
                @Override
                public void executionStarted(TestIdentifier test) {
                    if ((alsoIds.isEmpty() || (test.isTest() && !isEarlier.test(test))) && !hasBegun.getAndSet(true)) {
                        experiment.earlierTestsEnded();
                    }
                }

                @Override
                public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                    if (!isEarlier.test(test)
                            && (test.isTest() || result.getThrowable().isPresent())) {
                        results.put(TestNode.of(test, plan), result);
                    }
                }
            });
        } finally {
            sites = experiments.end(experiment);
        }
        return new Result(results, sites);
    }
}
