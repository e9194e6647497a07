package io.github.junitpry.internal.junit.explain;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.settings.StartProperties;
import io.github.junitpry.internal.base.text.SecretMask;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.reload.FreshLoader;
import io.github.junitpry.internal.debug.report.FailureReport;
import io.github.junitpry.internal.debug.report.LaterPasses;
import io.github.junitpry.internal.junit.engine.InnerLauncher;
import io.github.junitpry.internal.junit.engine.TestName;
import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.run.Run;
import io.github.junitpry.internal.junit.run.ThisJvm;
import io.github.junitpry.internal.junit.spring.SpringContexts;
import io.github.junitpry.internal.project.source.ClassPath;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/** Keeps the failures of a JVM's own run, and explains them once its last test has ended. */
public final class FailureExplainer {
    /** How tests are run again. */
    public interface Rerunner {
        InnerLauncher launcher();

        /** The listener that records them. */
        TestExecutionListener recorder();

        /** Makes the tests that have not started be skipped, or lets them run again. */
        void setSkipping(boolean skips);
    }

    /** The rest of a class only ranks the suspects, so the answer does not wait long for it. */
    private static final Duration FOR_SIBLINGS = Duration.ofSeconds(10);

    private static final int MOST_INITIALIZERS = 3;

    private final Run run;
    private final ClassLoader loader;
    private final Duration limit;
    private final SecretMask secrets = new SecretMask();
    private final Map<String, FailedTest> failures = new LinkedHashMap<>();
    private final Set<String> ran = new HashSet<>();
    /** Null unless the build's own run is recorded. */
    private final @Nullable Findings ofFirstRun;

    private Duration spent = Duration.ZERO;
    private boolean hasLeftARunBehind;

    /** Call it before the first test. */
    public FailureExplainer(Run run) {
        this.run = run;
        this.loader =
                requireNonNullElse(Thread.currentThread().getContextClassLoader(), ClassLoader.getSystemClassLoader());
        this.limit = run.settings().duration(SettingKey.EXPLAIN_TIMEOUT);
        this.ofFirstRun = run.settings().is(SettingKey.RECORD, "true") ? newFindings(null) : null;
        run.explainTo(ofFirstRun, false);
        if (ReportOutput.isAskedFor()) {
            run.disable();
        }
    }

    private Findings newFindings(@Nullable Map<String, FailedTest> expected) {
        secrets.addNamed(System.getenv());
        secrets.addNamed(StartProperties.all());
        return new Findings(secrets, loader, expected, limit);
    }

    /** A test that the build reruns counts by its last result. */
    public synchronized void ended(TestIdentifier test, TestPlan plan, TestExecutionResult result) {
        String key = TestNames.keyOf(test.getUniqueId());
        if (ReportOutput.isAskedFor()) {
            ran.add(key);
        }
        if (result.getStatus() != TestExecutionResult.Status.FAILED) {
            failures.remove(key);
        } else if (result.getThrowable().isPresent()) {
            FailedTest failed = FailedTest.of(test, plan, result.getThrowable().get(), loader);
            FailedTest earlier = failures.get(key);
            // Only the first failure of a set-up has its cause.
            failures.put(
                    key,
                    earlier != null && TracedFailure.ofSetUp(failed.signature()).isPresent() ? earlier : failed);
            ThisJvm.earlyStartUp().prepareRecording();
        }
    }

    public void explain(Rerunner rerunner) {
        Map<String, FailedTest> due;
        synchronized (this) {
            due = new LinkedHashMap<>(failures);
            failures.clear();
        }
        if (due.isEmpty()) {
            return;
        }
        long start = System.nanoTime();
        ReportBuilder report =
                new ReportBuilder(run, secrets, loader, ofFirstRun == null ? Map.of() : ofFirstRun.proofs());
        if (ofFirstRun != null) {
            addFirstRun(due.values(), ofFirstRun, rerunner, report);
            for (FailedTest first : report.firstOfEachInitializer()) {
                ofFirstRun.explanationOf(first.key()).ifPresent(why -> report.explainInitializer(first, why));
            }
        } else {
            addSecondRun(due, rerunner, report);
            report.firstOfEachInitializer().stream()
                    .limit(MOST_INITIALIZERS)
                    .forEach(first -> onFreshClasses(first, start, rerunner)
                            .ifPresent(why -> report.explainInitializer(first, why)));
        }
        try {
            synchronized (secrets) {
                ReportOutput.write(report.build(limit));
            }
        } catch (IOException e) {
            run.say("cannot write why the tests failed: " + e.getMessage() + ".");
        }
        spent = spent.plusNanos(System.nanoTime() - start);
    }

    private void addFirstRun(Collection<FailedTest> due, Findings found, Rerunner rerunner, ReportBuilder report) {
        InstrumentedRun instrumented = run.started();
        if (instrumented != null && ReportOutput.isAskedFor()) {
            runSiblings(due, instrumented, rerunner);
        }
        for (FailedTest test : due) {
            Explanation why = found.explanationOf(test.key()).orElse(null);
            boolean isOfSetUp = TracedFailure.ofSetUp(test.signature()).isPresent();
            if (instrumented != null && why != null && !isOfSetUp) {
                report.addExplained(
                        test,
                        instrumented
                                .debuggee()
                                .recordings()
                                .passingLines()
                                .ofClass(test.node().name().container())
                                .map(passing -> LaterPasses.appliedTo(why, passing))
                                .orElse(why));
            } else if (instrumented == null) {
                report.addUnexplained(test, FailureReport.Reason.NO_AGENT, null);
            } else if (found.isOutOfTime() && !found.hasSeen(test.key())) {
                report.addUnexplained(test, FailureReport.Reason.TIME_LIMIT, null);
            } else {
                report.addTraced(test);
            }
        }
    }

    /** Runs the tests that were not asked for in the classes that have a failure, for the lines of those that pass. */
    private void runSiblings(Collection<FailedTest> due, InstrumentedRun instrumented, Rerunner rerunner) {
        Set<String> classes = due.stream()
                .filter(test -> !test.node().engine().findsTestsLate()
                        && TracedFailure.ofSetUp(test.signature()).isEmpty())
                .map(test -> test.node().name())
                .filter(TestName::isInClass)
                .map(TestName::container)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        PostDiscoveryFilter isNew = test -> FilterResult.includedIf(
                !ran.contains(TestNames.keyOf(test.getUniqueId())) && !TestNames.isRunOnce(test.getTags()));
        if (!classes.isEmpty()) {
            SecondRun unused = rerun(
                    () -> rerunner.launcher().requestForClasses(classes).filters(isNew),
                    loader,
                    newFindings(Map.of()),
                    Collections.min(List.of(FOR_SIBLINGS, limit)),
                    instrumented,
                    rerunner);
        }
    }

    private void addSecondRun(Map<String, FailedTest> due, Rerunner rerunner, ReportBuilder report) {
        long start = System.nanoTime();
        Findings found = newFindings(due);
        List<FailedTest> again = new ArrayList<>();
        for (FailedTest test : due.values()) {
            if (TracedFailure.ofSetUp(test.signature()).isPresent()) {
                report.addTraced(test);
            } else if (test.toRerun().isEmpty()) {
                report.addUnexplained(test, FailureReport.Reason.RUN_ONCE, null);
            } else {
                again.add(test);
            }
        }
        FailureReport.Reason refusal = refusal();
        InstrumentedRun instrumented = again.isEmpty() || refusal != null ? null : instrumentedFor(found);
        if (instrumented == null) {
            again.forEach(test ->
                    report.addUnexplained(test, requireNonNullElse(refusal, FailureReport.Reason.NO_AGENT), null));
            return;
        }
        List<TestNode> tests =
                again.stream().flatMap(test -> test.toRerun().stream()).toList();
        SecondRun second = rerun(
                () -> rerunner.launcher().requestFor(tests),
                loader,
                found,
                limit.minus(spent).minusNanos(System.nanoTime() - start),
                instrumented,
                rerunner);
        for (FailedTest test : again) {
            FailureSignature other = found.otherFailureOf(test.key());
            if (found.hasSeen(test.key())) {
                found.explanationOf(test.key())
                        .ifPresentOrElse(why -> report.addExplained(test, why), () -> report.addTraced(test));
            } else {
                FailureReport.Reason reason = second.reasonFor(test.key(), other != null);
                report.addUnexplained(test, reason, reason == FailureReport.Reason.FAILED_OTHERWISE ? other : null);
            }
        }
    }

    /** The JVM runs a class's initializer only once, so recording it takes new classes. */
    private Optional<Explanation> onFreshClasses(FailedTest test, long start, Rerunner rerunner) {
        Findings found = newFindings(Map.of(test.key(), test));
        Duration left = limit.minus(spent).minusNanos(System.nanoTime() - start);
        InstrumentedRun instrumented =
                test.toRerun().isEmpty() || left.isNegative() || refusal() != null ? null : instrumentedFor(found);
        if (instrumented == null) {
            return Optional.empty();
        }
        try (FreshLoader fresh = new FreshLoader(
                ClassPath.of(loader).entries().stream()
                        .filter(Files::isDirectory)
                        .toList(),
                loader)) {
            SecondRun unused = rerun(
                    () -> rerunner.launcher().requestFor(List.copyOf(test.toRerun())),
                    fresh,
                    found,
                    left,
                    instrumented,
                    rerunner);
            if (!hasLeftARunBehind) {
                SpringContexts.close(each -> each == fresh, instrumented.agent().access());
            }
            return found.explanationOf(test.key());
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    private FailureReport.@Nullable Reason refusal() {
        InstrumentedRun earlier = run.started();
        if (hasLeftARunBehind || spent.compareTo(limit) >= 0) {
            return FailureReport.Reason.TIME_LIMIT;
        }
        return earlier != null && earlier.hasEdits() ? FailureReport.Reason.EDITED : null;
    }

    /** The agent is installed only for a run that is followed. */
    private @Nullable InstrumentedRun instrumentedFor(Findings found) {
        run.explainTo(found, false);
        try {
            return run.followed();
        } finally {
            run.explainTo(null, false);
        }
    }

    private SecondRun rerun(
            Supplier<LauncherDiscoveryRequestBuilder> request,
            ClassLoader classes,
            Findings found,
            Duration time,
            InstrumentedRun instrumented,
            Rerunner rerunner) {
        SecondRun second = new SecondRun();
        CoverageSnapshot coverage = new CoverageSnapshot();
        SilencedOutput output = new SilencedOutput(instrumented.agent().access());
        Runnable releaseProbes = instrumented.probes().hold();
        run.explainTo(found, true);
        Optional<Thread> leftBehind = Optional.empty();
        try {
            leftBehind = second.run(
                    () -> {
                        try {
                            rerunner.launcher().run(request, classes, List.of(second, rerunner.recorder()));
                        } catch (RuntimeException | Error fault) {
                            run.say("the failed tests could not be run again: " + fault);
                        }
                    },
                    time,
                    () -> rerunner.setSkipping(true));
        } finally {
            hasLeftARunBehind = leftBehind.isPresent();
            run.explainTo(ofFirstRun, false);
            if (hasLeftARunBehind) {
                // It must not stop at a prompt, nor fill the log.
                run.disable();
                instrumented.agent().recorder().end(false);
            }
            rerunner.setSkipping(false);
            releaseProbes.run();
            output.restore(leftBehind.orElse(null));
            coverage.restore();
            run.takeHeldBack().forEach(run::print);
        }
        return second;
    }
}
