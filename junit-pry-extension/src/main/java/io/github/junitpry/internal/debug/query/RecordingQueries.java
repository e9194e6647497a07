package io.github.junitpry.internal.debug.query;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.agent.record.TestRun;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.graph.DependenceGraph;
import io.github.junitpry.internal.debug.analysis.graph.Slice;
import io.github.junitpry.internal.debug.analysis.graph.Wrappers;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.Statement;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.answer.AnswerRow;
import io.github.junitpry.internal.debug.answer.Difference;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.Note;
import io.github.junitpry.internal.debug.difference.DeclaredThrow;
import io.github.junitpry.internal.debug.difference.Failure;
import io.github.junitpry.internal.debug.difference.FailureReader;
import io.github.junitpry.internal.debug.explain.ChangedLines;
import io.github.junitpry.internal.debug.explain.Explainer;
import io.github.junitpry.internal.debug.explain.Rows;
import io.github.junitpry.internal.debug.explain.SourceLines;
import io.github.junitpry.internal.debug.failure.Causes;
import io.github.junitpry.internal.debug.past.FramePosition;
import io.github.junitpry.internal.debug.past.StopPosition;
import io.github.junitpry.internal.debug.past.TimeTravel;
import io.github.junitpry.internal.debug.prove.Prover;
import io.github.junitpry.internal.debug.recording.PastValues;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can be asked of the recording at one stop. With no recording, each throws a {@link UserException} that says why. */
public final class RecordingQueries {
    private final Debuggee debuggee;
    private final TimeTravel travel;
    private final Position position;
    private final Evaluation evaluation;
    private final ChangedLines changes;
    private @Nullable DependenceGraph graph;

    /** The rows of earlier answers, latest first. The values that they name can be asked about from anywhere. */
    private final Deque<Rows> answers = new ArrayDeque<>();

    private long endOfLastTrail;
    private Edges startOfFailure = new Edges();

    public RecordingQueries(
            Debuggee debuggee, TimeTravel travel, Position position, Evaluation evaluation, ChangedLines changes) {
        this.debuggee = debuggee;
        this.travel = travel;
        this.position = position;
        this.evaluation = evaluation;
        this.changes = changes;
    }

    private DependenceGraph graph() {
        if (graph == null || graph.searches().heap() != travel.heap()) {
            graph = new DependenceGraph(travel.heap());
            answers.clear();
        }
        return graph;
    }

    private Statements statements() {
        return graph().searches().statements();
    }

    private SourceLines lines() {
        Call stopped = travel.present().call();
        return new SourceLines(
                travel.heap().timeline(),
                debuggee.sources(),
                changes,
                stopped == null ? RecordedThread.here() : stopped.thread());
    }

    private PastValues newValues() {
        return new PastValues(travel.heap(), debuggee.values());
    }

    private AnswerBuilder newAnswer(PastValues shown) {
        return new AnswerBuilder(lines(), shown, this::newValues);
    }

    /** An empty expression asks about the failure, and {@code @N} about the row of that moment. */
    public Explanation why(String expression, boolean all) {
        if (expression.isEmpty() && isFailureUnrecorded()) {
            return rootCauseOf(requireNonNull(failureOutside()));
        }
        PastValues shown = newValues();
        Explainer explainer = new Explainer(graph(), lines(), shown, all);
        List<AnswerRow> notes = new ArrayList<>();
        Explanation found = expression.isEmpty()
                ? whyItFailed(explainer, shown, notes)
                : expression.startsWith("@")
                        ? whyAt(expression, explainer)
                        : whyOf(expression, explainer, shown, notes);
        answers.addFirst(explainer.rows());
        endOfLastTrail = found.trail().stream()
                .mapToLong(row -> row.line().moment())
                .filter(moment -> moment > 0)
                .reduce(0, (first, second) -> second);
        notes.addAll(found.notes());
        AnswerBuilder.notRecorded(shown, travel.heap().timeline()).ifPresent(notes::add);
        return new Explanation(
                found.difference(),
                found.trail(),
                found.gap(),
                found.related(),
                found.suspects(),
                found.since(),
                notes,
                found.ranked());
    }

    private Explanation whyItFailed(Explainer explainer, PastValues shown, List<AnswerRow> notes) {
        Throwable outside = failureOutside();
        DeclaredThrow missing = outside == null ? null : DeclaredThrow.of(outside, graph().searches());
        if (missing != null) {
            startOfFailure = missing.failure().start();
            return explain(explainer, missing.failure().difference(), startOfFailure, missing.end(), 1);
        }
        Operation failed = failedOperation();
        Failure failure = new FailureReader(graph(), debuggee.values(), shown).of(failed);
        startOfFailure = failure.start();
        int gathered = failed.thrown() == null
                ? 0
                : Wrappers.gatheredIn(requireNonNull(failed.thrown())).size();
        if (gathered > 1) {
            notes.add(new AnswerRow.Caveat(new Note(Note.Kind.FIRST_OF_SEVERAL, gathered, "")));
        }
        return explain(explainer, failure.difference(), failure.start(), failed, notes.size() + 1);
    }

    /** Whether no recording can hold this stop's failure, as none holds that of a Spring context's start. */
    public boolean isFailureUnrecorded() {
        Throwable outside = failureOutside();
        return outside != null && !DeclaredThrow.isAbout(outside);
    }

    /** This stop's failure, if it came through no line of the project. */
    private @Nullable Throwable failureOutside() {
        return position.path().size() == 1 && position.place().frames().isEmpty()
                ? position.path().get(position.path().size() - 1).exception()
                : null;
    }

    private static Explanation rootCauseOf(Throwable failure) {
        Throwable root = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(Causes.MAX_DEPTH)
                .reduce(failure, (outer, inner) -> inner);
        return new Explanation(
                Difference.of(
                        Difference.Kind.THROWN,
                        Location.shortName(root.getClass()),
                        null,
                        null,
                        requireNonNullElse(root.getMessage(), "")),
                List.of(),
                null,
                List.of(),
                List.of(),
                "",
                List.of(),
                List.of());
    }

    /** What a proof starts from. */
    public Prover.Evidence evidence() {
        Explanation why = why("", false);
        return new Prover.Evidence(why, new Slice(graph(), startOfFailure, () -> {}), graph().searches(), lines());
    }

    /** Call it after {@link #why}. */
    public List<SharedState> leftByOtherTests() {
        return SharedState.in(new Slice(graph(), startOfFailure, () -> {}), graph().searches(), lines(), newValues());
    }

    /** The texts that the failure depends on and that are held under a wanted name. Call it after {@link #why}. */
    public Set<String> textsNamed(Predicate<String> isWanted) {
        return new NamedTexts(isWanted).in(new Slice(graph(), startOfFailure, () -> {}));
    }

    private Explanation explain(
            Explainer explainer, Difference difference, Edges start, Operation from, int otherLines) {
        return explainer.ofFailure(
                difference,
                start,
                from,
                debuggee.recordings().passingLines().beside(TestRun.current()),
                otherLines,
                debuggee.engine().cancellation()::check);
    }

    private Operation failedOperation() {
        StopPosition present = travel.present();
        LogEntry thrown = present.thrown();
        Throwable exception = position.path().get(position.path().size() - 1).exception();
        Operation failed = thrown != null ? statements().operationOf(thrown) : null;
        if (thrown == null && exception != null && present.call() != null) {
            failed = softAssertionAt(requireNonNull(present.call()), present.position());
        } else if (thrown == null) {
            throw new UserException(
                    UserException.Code.NO_FAILURE,
                    "no recorded line has thrown here.",
                    "Name a value, as in why total.");
        }
        if (failed == null) {
            throw new UserException(
                    UserException.Code.NO_FAILURE,
                    "the recording does not hold all of the line that failed.",
                    "Name a value, as in why total.");
        }
        return failed;
    }

    private @Nullable Operation softAssertionAt(Call call, long at) {
        Statement statement = statements().at(call, at);
        return statement == null
                ? null
                : statement.operations().stream()
                        .filter(each -> each.kind() == Operation.Kind.CALL)
                        .reduce((first, second) -> second)
                        .orElse(null);
    }

    /** The expected and the actual value of the failure; empty if it has none. With no recording, they are those that its error carries. */
    public List<@Nullable Object> sidesOfFailure(Throwable failure) {
        List<@Nullable Object> carried = Causes.sidesOf(failure);
        try {
            List<@Nullable Object> recorded = new FailureReader(graph(), debuggee.values(), newValues())
                    .of(failedOperation())
                    .sides();
            return recorded.isEmpty() ? carried : recorded;
        } catch (UserException notRecorded) {
            return carried;
        }
    }

    private Explanation whyAt(String row, Explainer explainer) {
        if (!row.matches("@\\d{1,18}")) {
            throw new UserException(row + " is no moment. Give the number of a row, as in why @41.");
        }
        long number = Long.parseLong(row.substring(1));
        LogEntry moment = travel.momentNumbered(number);
        Statement statement = statements().at(moment.call(), moment.position());
        List<Node> nodes = answers.stream()
                .map(rows -> rows.nodesAt(number))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (nodes.isEmpty() && statement != null) {
            nodes = statement.operations().stream()
                    .filter(each -> each.moment().position() == moment.position() && statement.consumerOf(each) == null)
                    .map(Node::valueOf)
                    .toList();
        }
        if (nodes.isEmpty()) {
            throw new UserException(
                    "the line at " + row + " has used no value. Type goto " + number + " to look around there.");
        }
        Edges start = new Edges();
        for (Node node : nodes) {
            start.add(Edge.Kind.COPY, node);
            if (node.part() == Part.Whole.RAN) {
                node.operation()
                        .operands()
                        .forEach(operand -> start.computedFrom(
                                operand, Part.Whole.CONTENT, node.operation().start()));
            }
        }
        return explain(
                explainer,
                Difference.of(Difference.Kind.LINE, "", null, null, String.valueOf(number)),
                start,
                nodes.get(0).operation(),
                0);
    }

    private Explanation whyOf(String expression, Explainer explainer, PastValues shown, List<AnswerRow> notes) {
        Subject subject = find(expression);
        Operation operation = subject == null ? null : subject.operation();
        Slot slot = subject == null ? null : subject.slot();
        Edges start = slot == null || operation != null
                ? new Edges()
                : graph().edgesOf(slot, requireNonNull(subject).value(), subject.time());
        if (operation != null) {
            start = graph().edgesOf(Node.valueOf(operation));
        }
        if (operation != null && operation.kind() != Operation.Kind.READ) {
            start = new Edges();
            start.copy(operation, Part.Whole.VALUE, 0);
        }
        if (subject == null || (operation == null && slot == null)) {
            throw new UserException(
                    "why follows a variable, a field, an element, a collection's get, or an input that its last answer named."
                            + " Ask about a part of " + expression + ", or use story for a call.");
        }
        Explanation found = explainer.ofValue(
                Difference.of(
                        Difference.Kind.VALUE,
                        subject.text(),
                        shown.of(subject.typedValue(), subject.time()),
                        null,
                        ""),
                start);
        // Where an object came from says little if it has changed since.
        Stream.concat(Stream.of(subject), explainer.rows().inputs().stream().map(Subject::of))
                .filter(each -> !ValueIdentity.isImmutable(each.value())
                        && statements().log().last(0, each.time(), EntryKind.UNDONE, null, each.value()) != null)
                .findFirst()
                .ifPresent(each -> notes.add(new AnswerRow.Caveat(new Note(Note.Kind.OBJECT_CHANGED, 0, each.text()))));
        return found;
    }

    /** What is in scope comes first, and then what an answer has named. */
    private @Nullable Subject find(String expression) {
        Subject named = answers.stream()
                .flatMap(rows -> rows.inputs().stream())
                .map(Subject::of)
                .filter(each -> each.text().replace(" ", "").equals(expression.replace(" ", "")))
                .findFirst()
                .orElse(null);
        try {
            Subject inScope = subjects().named(expression);
            if (inScope == null && named == null && expression.matches("[\\w$]+")) {
                // This reports a name that is not in scope in the usual words.
                Class<?> unused = evaluation.evaluator().typeOf(expression);
            }
            return inScope != null && (inScope.slot() != null || named == null) ? inScope : named;
        } catch (UserException notHere) {
            if (named == null) {
                throw notHere;
            }
            return named;
        }
    }

    private Subjects subjects() {
        return new Subjects(travel, position, evaluation, debuggee.values().proxies(), debuggee.sources());
    }

    /** Whether this stop is at a failure that another attempt could record. */
    public boolean canBeRecordedAgain() {
        return position.path().get(0).exception() != null
                && debuggee.recordings().isPossible();
    }

    public long endOfLastTrail() {
        if (endOfLastTrail == 0) {
            RecordedHeap unused = travel.heap();
            throw new UserException(
                    "goto alone goes to the last row of the last why, and there is none. Give a moment, as in goto 41.");
        }
        return endOfLastTrail;
    }

    public List<AnswerRow> changes(String expression, boolean all) {
        AnswerBuilder answer = newAnswer(newValues());
        Subject subject = find(expression);
        new Changes(
                        statements(),
                        subject != null
                                ? subject
                                : Subject.at(null, expression, subjects().valueOf(expression), travel.time()),
                        answer)
                .tell(all);
        return answer.finish();
    }

    /** An empty name asks for the tree of all calls. */
    public List<AnswerRow> story(String method, boolean all) {
        AnswerBuilder answer = newAnswer(newValues());
        Story story = new Story(
                travel.heap().timeline(),
                new ProxyCalls(graph().searches(), debuggee.agent().project()),
                answer,
                all);
        if (method.isEmpty()) {
            story.tellTree();
        } else {
            story.tellCallsOf(method);
        }
        return answer.finish();
    }

    /** One call, as a story tells it. */
    public AnswerRow.Invocation describe(Call call, PastValues shown) {
        return new Invocations(travel.heap().timeline(), newAnswer(shown)).of(call, 0, false);
    }

    /** Those of the selected frame. */
    public List<AnswerRow> lines(boolean all) {
        AnswerBuilder answer = newAnswer(newValues());
        FramePosition at = travel.framePositionOf(position.selected());
        if (at == null) {
            throw new UserException("this frame is not recorded. Type up, or try-again --record.");
        }
        new LineStory(statements(), answer, at.call()).tell(all);
        return answer.finish();
    }
}
