package io.github.junitpry.internal.debug.explain;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.graph.DependenceGraph;
import io.github.junitpry.internal.debug.analysis.graph.Slice;
import io.github.junitpry.internal.debug.analysis.graph.Trail;
import io.github.junitpry.internal.debug.analysis.library.JdkFamilies;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.answer.AnswerRow;
import io.github.junitpry.internal.debug.answer.Difference;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.Note;
import io.github.junitpry.internal.debug.answer.RankedLine;
import io.github.junitpry.internal.debug.recording.PastValues;
import io.github.junitpry.internal.debug.stop.GeneratedMethods;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.objectweb.asm.tree.AbstractInsnNode;

/** Puts together one {@link Explanation}, within its number of lines. */
public final class Explainer {
    private static final int MOST_SUSPECTS = 5;
    private static final int TRAIL_OF_A_FAILURE = 7;
    private static final int BRANCHES_OF_A_VALUE = 3;
    private static final int FEW_LINES = 8;
    private static final int ALL = 1000;
    private static final int FOR_GROUPING = 60;

    private final DependenceGraph graph;
    private final Statements statements;
    private final SourceLines lines;
    private final Rows rows;
    private final Ranking ranking;
    private final boolean showsAll;

    public Explainer(DependenceGraph graph, SourceLines lines, PastValues shown, boolean showsAll) {
        this.graph = graph;
        this.statements = graph.searches().statements();
        this.lines = lines;
        this.rows = new Rows(graph, lines, shown);
        this.ranking = new Ranking(graph, lines);
        this.showsAll = showsAll;
    }

    public Rows rows() {
        return rows;
    }

    /** The trail of one value, the inputs of its last line, and the branches that decided or skipped a line of it. */
    public Explanation ofValue(Difference difference, Edges start) {
        Trail trail = Trail.of(graph, start);
        List<TrailRows.Step> steps = TrailRows.of(trail, statements, lines);
        List<Explanation.Row> shown = trailRows(
                steps,
                TrailRows.chosen(
                        steps,
                        showsAll ? ALL : Explanation.MOST_LINES - BRANCHES_OF_A_VALUE - 6,
                        step -> ranking.lineOf(step.node().operation()),
                        step -> 0));
        Map<AbstractInsnNode, Edge> branches = new LinkedHashMap<>();
        Set<Long> moments = new HashSet<>();
        steps.forEach(step -> moments.add(step.node().operation().moment().position()));
        List<Edge> edges = new ArrayList<>(start.list());
        trail.links().forEach(link -> edges.addAll(0, graph.edgesOf(link.node()).list()));
        for (Edge edge : edges) {
            Operation branch = edge.to().operation();
            if (branch.kind() == Operation.Kind.BRANCH
                    && !edge.isWeak()
                    && !branch.code().control().isLoopCondition(branch.number())
                    && moments.add(branch.moment().position())) {
                branches.putIfAbsent(branch.instruction(), edge);
            }
        }
        List<Explanation.Row> related = branches.values().stream()
                .limit(showsAll ? ALL : BRANCHES_OF_A_VALUE)
                .map(edge -> rows.of(
                        edge.to(),
                        edge.kind() == Edge.Kind.ABSENCE ? Explanation.Role.SKIPS : Explanation.Role.DECIDES,
                        true,
                        edge.assumedAt(),
                        0))
                .toList();
        List<AnswerRow> notes = trail.isCutShort()
                ? List.of(new AnswerRow.Caveat(
                        new Note(Note.Kind.WALK_LIMIT, trail.links().size(), "")))
                : List.of();
        return new Explanation(
                difference,
                shown,
                trail.gap(),
                related,
                List.of(),
                lines.changes().label(),
                notes,
                List.of());
    }

    /** The trail, and the best of all the other lines that had a part in it. {@code otherLines} are kept free for notes. */
    public Explanation ofFailure(
            Difference difference,
            Edges start,
            Operation failed,
            Optional<Predicate<Probe>> passing,
            int otherLines,
            Runnable check) {
        Trail trail = Trail.of(graph, start);
        Slice slice = new Slice(graph, start, check);
        List<Candidate> ranked = new ArrayList<>(ranking.rank(slice, failed.call(), failed.end(), passing));
        GeneratedMethods generated = new GeneratedMethods(lines.sources());
        ranked.removeIf(line -> line.declaration == null && TrailRows.isGenerated(line.probe, statements, generated));
        List<AnswerRow> notes = new ArrayList<>();
        if (slice.isCutShort()) {
            notes.add(new AnswerRow.Caveat(
                    new Note(Note.Kind.WALK_LIMIT, slice.visits().size(), "")));
        }
        lines.changes()
                .unknownCommit()
                .ifPresent(name -> notes.add(new AnswerRow.Caveat(new Note(Note.Kind.UNKNOWN_COMMIT, 0, name))));
        List<TrailRows.Step> steps = new ArrayList<>(TrailRows.of(trail, statements, lines));
        if (steps.size() > 1
                && steps.get(0).node().operation().statement() == failed.statement()
                && failed.call().parent() == null
                && steps.get(0).assumedAt() == null) {
            // The stop shows the assertion's own line.
            steps.remove(0);
        }
        NavigableSet<Integer> chosen = TrailRows.chosen(
                steps,
                showsAll ? ALL : TRAIL_OF_A_FAILURE,
                step -> ranking.lineOf(step.node().operation()),
                step -> ranking.lineOf(step.node().operation()).score);
        List<Explanation.Row> trailRows = trailRows(steps, chosen);
        Set<String> marked = new HashSet<>();
        trailRows.stream()
                .map(Explanation.Row::through)
                .filter(Objects::nonNull)
                .forEach(marked::add);
        Set<Candidate> taken = new HashSet<>();
        chosen.forEach(index -> taken.add(ranking.lineOf(steps.get(index).node().operation())));
        taken.add(ranking.lineOf(failed));
        boolean hasLinkedChange =
                ranked.stream().anyMatch(line -> line.isChanged() && line.role != Explanation.Role.RAN);
        ranked.removeIf(this::saysNothing);
        List<RankedLine> forGrouping = weighed(ranked);
        // Where few lines feed the value, those that seldom matter would only bury them.
        long strong = ranked.stream()
                .filter(line -> line.isLinkedStrongly && !line.isInTest)
                .count();
        ranked.removeIf(line -> !showsAll
                && hasLinkedChange
                && line.role == Explanation.Role.RAN
                && (line.score < 0 || (strong < FEW_LINES && !line.facts.contains(Explanation.Fact.BESIDE_DELETION))));
        ranked.removeIf(line -> !showsAll
                && !line.isLinkedStrongly
                && !line.isChanged()
                && (line.isInTest || (strong > 0 && (strong < FEW_LINES || !line.isLinkedDirectly))));
        List<Candidate> suspects = suspectsAmong(ranked);
        taken.addAll(suspects);
        boolean hasInputs = !trailRows.isEmpty()
                && !trailRows.get(trailRows.size() - 1).inputs().isEmpty();
        int used = 1
                + trailRows.size()
                + (hasInputs ? 1 : 0)
                + (trail.gap() == null ? 0 : 1)
                + (suspects.isEmpty() ? 0 : 1 + suspects.size())
                + notes.size()
                + otherLines;
        List<Candidate> others = Selection.of(ranked, taken, showsAll ? ALL : Explanation.MOST_LINES - used - 1);
        return new Explanation(
                difference,
                trailRows,
                trail.gap(),
                others.stream()
                        .sorted(Comparator.comparingLong(line -> -line.moment.position()))
                        .map(line -> rows.of(line, true, marked))
                        .toList(),
                suspects.stream()
                        .map(line -> new Explanation.Suspect(
                                rows.of(line, !isShownWithInputs(line, steps), marked), List.copyOf(line.facts)))
                        .toList(),
                lines.changes().label(),
                notes,
                forGrouping);
    }

    /** A changed line outweighs any that many failures merely share. A line that only passes a value on groups nothing. */
    private List<RankedLine> weighed(List<Candidate> ranked) {
        List<RankedLine> weighed = new ArrayList<>();
        for (Candidate line : ranked) {
            boolean passesOn = line.role == Explanation.Role.COPIES || line.role == Explanation.Role.CALLS;
            boolean isLinked = line.role != Explanation.Role.RAN;
            if (!line.isInTest
                    && (line.isChanged() || (line.isLinkedStrongly && !passesOn))
                    && weighed.size() < FOR_GROUPING) {
                weighed.add(new RankedLine(
                        line.at.type().getName(),
                        line.at.methodName(),
                        line.declaration != null
                                ? line.declaration.path()
                                : lines.sources().nameOf(line.at),
                        line.at.line(),
                        line.declaration != null
                                ? line.declaration.source()
                                : lines.sources()
                                        .of(line.at)
                                        .map(file -> file.line(line.at.line()).strip())
                                        .orElse(""),
                        line.isChanged(),
                        (line.isChanged() ? (isLinked ? 20 : 5) : 1) / Math.sqrt(weighed.size() + 1.0)));
            }
        }
        return weighed;
    }

    private boolean isShownWithInputs(Candidate line, List<TrailRows.Step> steps) {
        return !steps.isEmpty()
                && ranking.lineOf(steps.get(steps.size() - 1).node().operation()) == line;
    }

    /** Lines that only declare an enum's constant, make an empty object, return a field or call on in the test. */
    private boolean saysNothing(Candidate line) {
        if (line.isChanged() && !line.isInTest) {
            return false;
        }
        Operation operation = line.visit == null ? null : line.visit.node().operation();
        boolean isEnumConstant =
                line.at.type().isEnum() && Patterns.matches(line.at.methodName(), "<clinit>|\\$?values");
        if (operation == null || isEnumConstant) {
            return operation != null;
        }
        List<Operation> all = operation.statement().operations();
        boolean makesEmptyObject = all.stream()
                        .anyMatch(each -> each.isConstructor()
                                && each.arguments().isEmpty()
                                && (JdkFamilies.isJdk(each)
                                        || each.value() == null
                                        || all.get(all.size() - 1).kind() != Operation.Kind.RETURN))
                && all.stream()
                                .filter(each -> each.kind() == Operation.Kind.CALL)
                                .count()
                        == 1;
        boolean onlyReturns = !Patterns.matches(line.at.methodName(), "hashCode|equals|compare\\w*")
                && all.get(all.size() - 1).kind() == Operation.Kind.RETURN
                && all.stream()
                        .allMatch(each -> each.kind() == Operation.Kind.READ
                                || each.kind() == Operation.Kind.RETURN
                                || each.kind() == Operation.Kind.CONVERT);
        boolean passesOn = line.role == Explanation.Role.COPIES || line.role == Explanation.Role.CALLS;
        return (passesOn && (makesEmptyObject || (onlyReturns && !showsAll && all.size() != 2)))
                || (line.isInTest && line.role == Explanation.Role.CALLS);
    }

    private static List<Candidate> suspectsAmong(List<Candidate> ranked) {
        boolean isAllInTest = ranked.stream().allMatch(line -> line.isInTest);
        List<Candidate> feeding = ranked.stream()
                .filter(line -> isAllInTest || !line.isInTest)
                .filter(line -> line.isChanged()
                        || !(line.role == Explanation.Role.COPIES || line.role == Explanation.Role.CALLS))
                .limit(MOST_SUSPECTS)
                .toList();
        long shaping = feeding.stream()
                .filter(line -> line.role != Explanation.Role.PICKS && !(line.visit != null && line.visit.isVia()))
                .count();
        return shaping > 1 || feeding.stream().anyMatch(line -> !line.facts.isEmpty()) ? feeding : List.of();
    }

    private List<Explanation.Row> trailRows(List<TrailRows.Step> steps, NavigableSet<Integer> chosen) {
        List<Explanation.Row> shown = new ArrayList<>();
        int next = 0;
        for (int index : chosen) {
            TrailRows.Step step = steps.get(index);
            boolean isLast = index == steps.size() - 1;
            // A link that is assumed stays marked, also where its own row is folded.
            Operation assumedAt = steps.subList(index, requireNonNullElse(chosen.higher(index), steps.size())).stream()
                    .map(TrailRows.Step::assumedAt)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            Explanation.Role role = ranking.roleOf(
                    new Slice.Visit(step.node(), 0, step.reachedBy(), null, !isLast, false, false, index == 0));
            shown.add(rows.of(step.node(), role, isLast, assumedAt, index - next));
            next = index + 1;
        }
        return shown;
    }
}
