package io.github.junitpry.internal.junit.explain;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.text.SecretMask;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.RankedLine;
import io.github.junitpry.internal.debug.explain.ChangedLines;
import io.github.junitpry.internal.debug.explain.Grouping;
import io.github.junitpry.internal.debug.prove.Proof;
import io.github.junitpry.internal.debug.report.FailureReport;
import io.github.junitpry.internal.debug.report.PublicCopy;
import io.github.junitpry.internal.junit.engine.TestName;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.run.Run;
import io.github.junitpry.internal.project.source.Sources;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sorts the failures of a run into groups. */
final class ReportBuilder {
    private record Explained(FailedTest test, Explanation explanation) {}

    private final Run run;
    private final SecretMask secrets;
    private final ClassLoader loader;
    private final Map<String, Proof> proofs;
    private final List<Explained> explained = new ArrayList<>();
    private final Map<List<Object>, List<FailedTest>> traced = new LinkedHashMap<>();
    private final List<FailureReport.Unexplained> unexplained = new ArrayList<>();

    /** {@code proofs} are by the keys of their tests. */
    ReportBuilder(Run run, SecretMask secrets, ClassLoader loader, Map<String, Proof> proofs) {
        this.proofs = proofs;
        this.run = run;
        this.secrets = secrets;
        this.loader = loader;
    }

    void addExplained(FailedTest test, Explanation explanation) {
        explained.add(new Explained(test, explanation));
    }

    void addTraced(FailedTest test) {
        TracedFailure failure = TracedFailure.of(test.signature());
        traced.computeIfAbsent(List.of(failure.basis(), failure.key()), key -> new ArrayList<>())
                .add(test);
    }

    /** The first failure of each initializer that has thrown. The others only say that it has. */
    List<FailedTest> firstOfEachInitializer() {
        return traced.entrySet().stream()
                .filter(each -> each.getKey().get(0) == FailureReport.Basis.INITIALIZER)
                .map(each -> each.getValue().get(0))
                .toList();
    }

    /** A recording of that failure stands for all that its initializer has caused, if it leads to a line. */
    void explainInitializer(FailedTest first, Explanation explanation) {
        TracedFailure failure = TracedFailure.of(first.signature());
        if (!explanation.ranked().isEmpty()) {
            requireNonNull(traced.remove(List.of(failure.basis(), failure.key())))
                    .forEach(test -> addExplained(test, explanation));
        }
    }

    void addUnexplained(FailedTest test, FailureReport.Reason reason, @Nullable FailureSignature second) {
        unexplained.add(new FailureReport.Unexplained(
                testOf(test), reason, second == null ? "" : secrets.inValue(second.headline())));
    }

    FailureReport build(Duration limit) {
        List<FailureReport.Group> groups = new ArrayList<>();
        Grouping.of(explained, ReportBuilder::weightsOf).forEach(group -> groups.add(groupOf(group)));
        // The first failure of a set-up has its cause, and later ones only say that it has failed.
        Map<List<Object>, List<FailedTest>> byCause = new LinkedHashMap<>();
        traced.forEach((key, tests) -> byCause.computeIfAbsent(
                        List.of(key.get(0), TracedFailure.causeOf(tests.get(0).signature())),
                        cause -> new ArrayList<>())
                .addAll(tests));
        Sources sources = new Sources(InstrumentedRun.sourceRoots(run));
        QuotedChanges quoted =
                new QuotedChanges(new ChangedLines(run.settings().text(SettingKey.SINCE)), sources, loader);
        for (List<FailedTest> tests : byCause.values()) {
            TracedFailure first = TracedFailure.of(tests.get(0).signature());
            groups.add(new FailureReport.Group(
                    first.basis(),
                    null,
                    tests.stream().map(this::testOf).toList(),
                    new PublicCopy(secrets)
                            .of(first.explanation(
                                    sources,
                                    loader,
                                    quoted.in(
                                            first.signature(),
                                            tests.get(0).node().className())))));
        }
        groups.sort(Comparator.comparingInt(group -> -group.tests().size()));
        return new FailureReport(groups, unexplained, limit);
    }

    private static Map<String, Double> weightsOf(Explained failure) {
        return failure.explanation().ranked().stream()
                .collect(Collectors.toMap(RankedLine::key, RankedLine::weight, Math::max));
    }

    private FailureReport.Group groupOf(Grouping.Group<Explained> group) {
        // A later failure may have shown that a value is a secret.
        Explanation told = new PublicCopy(secrets).of(group.members().get(0).explanation());
        return new FailureReport.Group(
                FailureReport.Basis.LINE,
                told.ranked().stream()
                        .filter(line -> line.key().equals(group.key()))
                        .findFirst()
                        .orElse(null),
                group.members().stream().map(member -> testOf(member.test())).toList(),
                told);
    }

    private FailureReport.Test testOf(FailedTest test) {
        TestName name = test.node().name();
        return new FailureReport.Test(
                new TestName(name.container(), name.member(), secrets.inValue(name.variant()), name.line()).title(),
                name.pattern(),
                run.wantsPages() ? run.pages().pageOf(test.key()) : null,
                proofs.get(test.key()));
    }
}
