package io.github.junitpry.internal.prompt.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.ShellQuoting;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.RankedLine;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.prove.Proof;
import io.github.junitpry.internal.debug.report.FailureReport;
import io.github.junitpry.internal.prompt.draw.AnswerText;
import io.github.junitpry.internal.prompt.draw.DifferenceText;
import io.github.junitpry.internal.prompt.draw.ExplanationText;
import io.github.junitpry.internal.prompt.draw.NoteText;
import io.github.junitpry.internal.prompt.draw.ProofText;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words a {@link FailureReport} for a build's log. Its rows have the form of stack frames, which IDEs turn into links. */
public final class ReportText {
    private static final int GROUPS_IN_FULL = 10;
    private static final int TESTS_NAMED = 2;
    private static final int UNEXPLAINED_IN_FULL = 5;
    private static final int SOURCE_WIDTH = 100;
    /** Beyond this, lining up the sources would push them off the screen. */
    private static final int WIDEST_FRAME = 70;

    private static final int ROWS_BESIDE_TRAIL = 5;

    private final List<String> lines = new ArrayList<>();

    private ReportText() {}

    /** Each is safe to print in a log. */
    public static List<String> linesOf(FailureReport report) {
        ReportText text = new ReportText();
        int failures = report.failures();
        text.lines.add("junit-pry: " + counted(failures, "failure")
                + (failures == 1 || report.groups().isEmpty()
                        ? ""
                        : (report.unexplained().isEmpty()
                                        ? ""
                                        : ", "
                                                + (failures
                                                        - report.unexplained().size()) + " of them")
                                + " in " + counted(report.groups().size(), "group")));
        for (int index = 0; index < report.groups().size(); index++) {
            text.add(report.groups().get(index), index < GROUPS_IN_FULL);
        }
        Map<FailureReport.Reason, List<FailureReport.Unexplained>> byReason = new EnumMap<>(FailureReport.Reason.class);
        report.unexplained()
                .forEach(each -> byReason.computeIfAbsent(each.reason(), key -> new ArrayList<>())
                        .add(each));
        byReason.forEach((reason, tests) -> text.add(reason, tests, report.limit()));
        return text.lines.stream().map(LogText::inert).toList();
    }

    /** A group's told test with its rows, as the report has them. */
    static String toldOf(FailureReport.Group group) {
        ReportText text = new ReportText();
        text.lines.add("  " + summaryOf(group));
        text.addRows(group);
        return text.lines.stream().map(LogText::inert).collect(joining("\n"));
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String headingOf(FailureReport.Group group) {
        int count = group.tests().size();
        String fail = counted(count, "test") + (count == 1 ? " fails" : " fail");
        RankedLine line = group.line();
        return switch (group.basis()) {
            case LINE ->
                line == null
                        ? fail + " through no line outside the tests"
                        : fail + " through " + line.fileName() + ":" + line.line()
                                + (line.isChanged()
                                        ? ", changed since "
                                                + group.explanation().since()
                                        : "");
            case EXCEPTION -> fail + " with an exception that came through no recorded line";
            case CONTEXT -> fail + " because the Spring context cannot start";
            case INITIALIZER -> fail + " because a class cannot be initialized";
        };
    }

    static String summaryOf(FailureReport.Group group) {
        return group.tests().get(0).title() + ": "
                + DifferenceText.of(group.explanation().difference());
    }

    static String commandToStop(FailureReport.Test test) {
        return "pry run " + ShellQuoting.quoted(test.pattern()) + " --on-failure";
    }

    static String commandToFindFlake(FailureReport.Test test) {
        return "pry flaky " + ShellQuoting.quoted(test.pattern());
    }

    private void add(FailureReport.Group group, boolean inFull) {
        lines.add("");
        lines.add(headingOf(group));
        lines.add("  " + summaryOf(group));
        if (inFull) {
            addRows(group);
        }
        proofOf(group).forEach(line -> lines.add("  " + line));
        if (group.tests().size() > 1) {
            lines.add("  Also " + listed(group.tests().subList(1, group.tests().size())) + ".");
        }
        Path page = group.tests().get(0).page();
        if (page != null) {
            lines.add("  Its page is " + page);
        }
        lines.add("  To stop there: " + commandToStop(group.tests().get(0)));
    }

    /** That of the first test of the group that has one. */
    static List<String> proofOf(FailureReport.Group group) {
        for (FailureReport.Test test : group.tests()) {
            Proof proof = test.proof();
            if (proof != null) {
                String of = test.equals(group.tests().get(0)) ? "" : test.title() + ": ";
                return ProofText.linesOf(proof, false).stream()
                        .map(line -> of + line)
                        .toList();
            }
        }
        return List.of();
    }

    private void addRows(FailureReport.Group group) {
        Explanation why = group.explanation();
        RankedLine shared = group.line();
        Predicate<Explanation.Row> isShared = row -> shared != null
                && row.line().path().equals(shared.path())
                && requireNonNull(row.line().at()).line() == shared.line();
        List<Explanation.Row> beside = Stream.concat(
                        why.related().stream().filter(isShared),
                        why.related().stream().filter(row -> why.suspects().isEmpty()))
                .distinct()
                .limit(ROWS_BESIDE_TRAIL)
                .toList();
        int width = Stream.of(
                        why.trail().stream(),
                        beside.stream(),
                        why.suspects().stream().map(Explanation.Suspect::row))
                .flatMap(rows -> rows)
                .mapToInt(row -> frameOf(row).length())
                .filter(length -> length <= WIDEST_FRAME)
                .max()
                .orElse(0);
        for (Explanation.Row row : why.trail()) {
            lines.add(rowOf(row, width) + marksOf(row));
            if (!row.inputs().isEmpty()) {
                lines.add("       from " + AnswerText.valuesOf(row.inputs()));
            }
        }
        Stream.ofNullable(why.gap()).forEach(gap -> lines.add("       " + NoteText.of(gap)));
        if (!beside.isEmpty()) {
            lines.add(group.basis() == FailureReport.Basis.LINE ? "  It also depends on:" : "  Its messages quote:");
            beside.forEach(row -> lines.add(rowOf(row, width) + inputsOf(row) + marksOf(row)));
        }
        if (!why.suspects().isEmpty()) {
            lines.add("  Suspects:");
        }
        for (Explanation.Suspect suspect : why.suspects()) {
            lines.add(rowOf(suspect.row(), width) + inputsOf(suspect.row()) + "  ("
                    + String.join(", ", ExplanationText.factsOf(suspect, why.since())) + ")"
                    + throughOf(suspect.row()));
        }
        if (shared != null && why.rows().stream().noneMatch(isShared)) {
            lines.add("  The line that they share:");
            lines.add("    at " + shared.className() + "." + shared.method() + "(" + shared.fileName() + ":"
                    + shared.line() + ")  " + AnswerText.cut(shared.source(), SOURCE_WIDTH));
        }
        why.notes().stream()
                .map(note -> AnswerText.noteOf(note, false))
                .filter(note -> !note.isEmpty())
                .forEach(note -> lines.add("  " + note));
    }

    private static String rowOf(Explanation.Row row, int width) {
        String frame = frameOf(row);
        return ("    " + frame + " ".repeat(Math.max(0, width - frame.length())) + "  "
                        + AnswerText.cut(row.line().source(), SOURCE_WIDTH))
                .stripTrailing();
    }

    private static String frameOf(Explanation.Row row) {
        SourceLine line = row.line();
        Location at = line.at();
        if (at == null || line.origin() != SourceLine.Origin.PROJECT) {
            return AnswerText.placeOf(line);
        }
        // A declaration is in no method, and its file need not be that of the line which uses it.
        String owner = row.role() == Explanation.Role.DECLARES
                ? line.path()
                                .replaceFirst("^.*[/\\\\](java|kotlin|groovy)[/\\\\]", "")
                                .replaceFirst("\\.\\w+$", "")
                                .replaceAll("[/\\\\]", ".")
                        + ".<clinit>"
                : at.type().getName() + "." + at.methodName();
        return "at " + owner + "(" + String.valueOf(at.sourceFile()).replaceFirst(".*/", "") + ":" + at.line() + ")";
    }

    private static String inputsOf(Explanation.Row row) {
        return row.inputs().isEmpty() ? "" : "  from " + AnswerText.valuesOf(row.inputs());
    }

    private static String throughOf(Explanation.Row row) {
        return row.through() == null ? "" : "  (through " + row.through() + ")";
    }

    private static String marksOf(Explanation.Row row) {
        return (row.foldedBefore() > 0 ? "  (after " + row.foldedBefore() + " more)" : "")
                + throughOf(row)
                + AnswerText.marksOf(row.line(), true);
    }

    private static String listed(List<FailureReport.Test> tests) {
        List<String> named = tests.stream()
                .limit(tests.size() == TESTS_NAMED + 1 ? tests.size() : TESTS_NAMED)
                .map(FailureReport.Test::title)
                .collect(Collectors.toCollection(ArrayList::new));
        String last =
                tests.size() > named.size() ? tests.size() - named.size() + " more" : named.remove(named.size() - 1);
        return named.isEmpty() ? last : String.join(", ", named) + " and " + last;
    }

    private void add(FailureReport.Reason reason, List<FailureReport.Unexplained> all, Duration limit) {
        List<FailureReport.Test> tests =
                all.stream().map(FailureReport.Unexplained::test).toList();
        String time = limit.toMillis() % 1000 == 0 ? limit.toSeconds() + "s" : limit.toMillis() + "ms";
        String leftOut = counted(tests.size(), "failure") + (tests.size() == 1 ? " was" : " were") + " left out";
        String toExplain = "  To explain " + (tests.size() == 1 ? "it" : "the first") + ": pry why "
                + ShellQuoting.quoted(tests.get(0).pattern());
        lines.add("");
        switch (reason) {
            case PASSED, FAILED_OTHERWISE -> addFlaky(all);
            case NOT_RUN -> addAll(leftOut + ", which did not run a second time: " + listed(tests) + ".", toExplain);
            case RUN_ONCE -> addAll(leftOut + " for the tag run-once: " + listed(tests) + ".", toExplain);
            case DID_NOT_END ->
                addAll(
                        listed(tests) + " had not ended its second run at the time limit of " + time
                                + " (junit.pry.explain.timeout), and was left out.",
                        toExplain);
            case TIME_LIMIT ->
                addAll(
                        leftOut + " at the time limit of " + time + " (junit.pry.explain.timeout): " + listed(tests)
                                + ".",
                        toExplain);
            case EDITED ->
                addAll(leftOut + ", because the code has been edited since: " + listed(tests) + ".", toExplain);
            case NO_AGENT ->
                addAll(leftOut + ", because nothing can be recorded in this JVM: " + listed(tests) + ".", toExplain);
        }
    }

    private void addAll(String... more) {
        lines.addAll(List.of(more));
    }

    private void addFlaky(List<FailureReport.Unexplained> all) {
        for (FailureReport.Unexplained each : all.subList(0, Math.min(all.size(), UNEXPLAINED_IN_FULL))) {
            lines.add(each.test().title()
                    + (each.reason() == FailureReport.Reason.PASSED
                            ? " passed when it was run a second time, so it has no explanation."
                            : " failed in another way when it was run a second time, so it has no explanation."));
            if (!each.detail().isEmpty()) {
                lines.add("  The second time: " + AnswerText.cut(each.detail(), 2 * SOURCE_WIDTH));
            }
            lines.add("  To find what it depends on: " + commandToFindFlake(each.test()));
        }
        if (all.size() > UNEXPLAINED_IN_FULL) {
            lines.add("The same holds for "
                    + listed(all.stream()
                            .skip(UNEXPLAINED_IN_FULL)
                            .map(FailureReport.Unexplained::test)
                            .toList()) + ".");
        }
    }
}
