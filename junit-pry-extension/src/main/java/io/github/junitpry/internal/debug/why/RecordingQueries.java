package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.past.FramePosition;
import io.github.junitpry.internal.debug.past.TimeTravel;
import io.github.junitpry.internal.debug.recording.PastValues;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.Position;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can be asked of the recording at one stop. With no recording, each throws a {@link UserException} that says why. */
public final class RecordingQueries {
    private static final int LINKS_SHOWN = 24;
    private static final int INPUTS_SHOWN = 6;

    private final Debuggee debuggee;
    private final TimeTravel travel;
    private final Position position;
    private final Evaluation evaluation;
    private @Nullable Replays replays;

    /** The values that earlier answers have named, latest first. They can be asked about from anywhere. */
    private final Deque<Traced> mentioned = new ArrayDeque<>();

    private long endOfLastTrail;

    public RecordingQueries(Debuggee debuggee, TimeTravel travel, Position position, Evaluation evaluation) {
        this.debuggee = debuggee;
        this.travel = travel;
        this.position = position;
        this.evaluation = evaluation;
    }

    private Replays replays() {
        if (replays == null || replays.heap() != travel.heap()) {
            replays = new Replays(travel.heap());
        }
        return replays;
    }

    private Subjects subjects() {
        return new Subjects(travel, position, evaluation, debuggee.values().proxies());
    }

    private AnswerBuilder newAnswer() {
        return newAnswer(new PastValues(travel.heap(), debuggee.values()));
    }

    private AnswerBuilder newAnswer(PastValues pastValues) {
        Call stopped = travel.present().call();
        return new AnswerBuilder(
                travel.heap(), debuggee, stopped == null ? RecordedThread.here() : stopped.thread(), pastValues);
    }

    /** An empty expression asks about the failure. */
    public List<AnswerRow> why(String expression, boolean all) {
        AnswerBuilder answer = newAnswer();
        Traced subject = expression.isEmpty() ? failure() : find(expression);
        if (subject == null) {
            throw new UserException(
                    "why follows a variable, a field, an element, a collection's get, or an input that its last answer named."
                            + " Ask about a part of " + expression + ", or use story for a call.");
        }
        Trail trail = new Trail(replays(), subject);
        answer.add(new AnswerRow.Subject(answer.named(
                subject.origin() instanceof Traced.Literal && !(subject.value() instanceof Throwable)
                        ? "the value"
                        : subject.text(),
                subject.typed(),
                subject.time())));
        mentioned.addFirst(subject);
        endOfLastTrail = 0;
        Timeline timeline = travel.heap().timeline();
        Folding.fold(
                trail.links(),
                all ? AnswerBuilder.ALL : LINKS_SHOWN,
                link -> Optional.ofNullable(timeline.momentOf(link.call(), link.position()))
                        .map(LogEntry::key),
                link -> addLine(answer, link.call(), link.position()),
                count -> answer.aside("... " + count + " more" + (all ? "" : " (why -a shows them)")));
        addInputs(answer, trail.inputs());
        trail.ending().ifPresent(answer::aside);
        trail.choice().ifPresent(choice -> {
            answer.aside("It came to that line by way of:");
            addLine(answer, choice.moment().call(), choice.moment().position());
            addInputs(answer, choice.inputs());
        });
        trail.guard().ifPresent(guard -> {
            answer.aside("A branch on the way:");
            addChoice(answer, guard);
        });
        if (expression.isEmpty()) {
            addComparison(answer);
            noteOtherFailures(answer, subject);
        }
        List<Replays.Choice> others =
                trail.stay().map(replays()::choicesOfCallsWith).orElse(List.of());
        if (!others.isEmpty()) {
            answer.aside("Later calls were handed its object. Their last branches were:");
        }
        for (Replays.Choice choice : others) {
            addChoice(answer, choice);
        }
        offerChanges(answer, subject, trail);
        return answer.finish();
    }

    private void addChoice(AnswerBuilder answer, Replays.Choice choice) {
        answer.add(answer.lineAt(choice.moment().call(), choice.moment().position(), List.of()));
        addInputs(answer, choice.inputs());
    }

    /** An assertion is only as right as the {@code equals} that it calls. */
    private void addComparison(AnswerBuilder answer) {
        LogEntry verdict = new FailedValues(replays())
                .comparisonBefore(requireNonNull(travel.present().thrown()));
        if (verdict != null) {
            answer.aside("The project's own equals gave " + Frame.fromSlot(verdict.value(), "Z") + ":");
            replays().guardOf(verdict.call(), verdict.position()).ifPresent(guard -> addChoice(answer, guard));
            answer.add(answer.lineAt(verdict.call(), verdict.position(), List.of()));
        }
    }

    private void noteOtherFailures(AnswerBuilder answer, Traced subject) {
        Object thrown = requireNonNull(travel.present().thrown()).value();
        int count = FailedValues.gatheredIn(thrown).size();
        if (count > 1 && subject.value() != thrown) {
            answer.aside("That is the first of " + count + " failed assertions.");
        }
    }

    private Traced failure() {
        LogEntry thrown = travel.present().thrown();
        if (thrown == null) {
            throw new UserException("no recorded line has thrown here, so name a value, as in why total.");
        }
        return new FailedValues(replays()).of(thrown);
    }

    private void addLine(AnswerBuilder answer, Call call, long at) {
        AnswerRow.Line line = answer.lineAt(call, at, List.of());
        answer.add(line);
        endOfLastTrail = line.moment() > 0 ? line.moment() : endOfLastTrail;
    }

    private void addInputs(AnswerBuilder answer, List<Traced> inputs) {
        List<Traced> shown = inputs.stream().limit(INPUTS_SHOWN).toList();
        if (!shown.isEmpty()) {
            answer.add(new AnswerRow.Inputs(shown.stream()
                    .map(each -> answer.named(each.text(), each.typed(), each.time()))
                    .toList()));
        }
        shown.forEach(mentioned::addFirst);
    }

    /** Where an object came from says little if it has changed since. */
    private void offerChanges(AnswerBuilder answer, Traced subject, Trail trail) {
        LogReader log = travel.heap().timeline().log();
        Stream.concat(Stream.of(subject), trail.inputs().stream().limit(INPUTS_SHOWN))
                .filter(each -> each.value() != null
                        && !each.text().equals("this")
                        && log.last(0, each.time(), EntryKind.UNDONE, null, each.value()) != null)
                .findFirst()
                .ifPresent(each -> answer.aside("changes " + each.text() + " lists what was done to that object."));
    }

    /** What is in scope comes first, and then what an answer has named. */
    private @Nullable Traced find(String expression) {
        Traced named = mentioned.stream()
                .filter(each -> each.text().replace(" ", "").equals(expression.replace(" ", "")))
                .findFirst()
                .orElse(null);
        try {
            Traced inScope = subjects().named(expression);
            if (inScope == null && named == null && expression.matches("[\\w$]+")) {
                // This reports a name that is not in scope in the usual words.
                Class<?> unused = evaluation.evaluator().typeOf(expression);
            }
            return inScope != null ? inScope : named;
        } catch (UserException notHere) {
            if (named == null) {
                throw notHere;
            }
            return named;
        }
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
        AnswerBuilder answer = newAnswer();
        Traced subject = find(expression);
        if (subject == null) {
            Object value = subjects().valueOf(expression);
            subject = new Traced(
                    value, "Ljava/lang/Object;", expression, new Traced.Computed(List.of()), null, travel.time());
        }
        new Changes(replays(), subject, answer).tell(all);
        return answer.finish();
    }

    /** An empty name asks for the tree of all calls. */
    public List<AnswerRow> story(String method, boolean all) {
        AnswerBuilder answer = newAnswer();
        Story story = new Story(travel.heap().timeline(), answer, all);
        if (method.isEmpty()) {
            story.tellTree();
        } else {
            story.tellCallsOf(method);
        }
        return answer.finish();
    }

    /** One call, as a story tells it. */
    public AnswerRow.Invocation describe(Call call, PastValues pastValues) {
        return new Story(travel.heap().timeline(), newAnswer(pastValues), false).invocationOf(call, 0, "");
    }

    /** Those of the selected frame. */
    public List<AnswerRow> lines(boolean all) {
        AnswerBuilder answer = newAnswer();
        FramePosition at = travel.standpointOf(position.selected());
        if (at == null) {
            throw new UserException("this frame is not recorded. Type up, or try-again --record.");
        }
        new LineStory(replays(), answer, at.call()).tell(all);
        return answer.finish();
    }
}
