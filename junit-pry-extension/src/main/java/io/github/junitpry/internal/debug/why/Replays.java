package io.github.junitpry.internal.debug.why;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Timeline;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Replays the statements of a recording on request. */
final class Replays {
    /** A line that branched, and what it went by. */
    record Choice(LogEntry moment, List<Traced> inputs) {}

    /** How many lines back a deciding branch is looked for. */
    private static final int LINES_SEARCHED = 4;

    private static final int CALLS_NAMED = 3;
    private static final int CALLS_SEARCHED = 50;

    private final RecordedHeap heap;
    private final Timeline timeline;
    private final Map<ProbedMethod, RecordedCode> code = new HashMap<>();

    Replays(RecordedHeap heap) {
        this.heap = heap;
        this.timeline = heap.timeline();
    }

    RecordedHeap heap() {
        return heap;
    }

    RecordedCode codeOf(Call call) {
        return code.computeIfAbsent(timeline.methodOf(call), RecordedCode::new);
    }

    /** The last moment of a call, up to a position, at which its operand stack was empty. */
    private @Nullable LogEntry statementAt(Call call, long position) {
        LogEntry moment = timeline.momentOf(call, position);
        while (moment != null && timeline.probe(moment.key()).instruction() < 0) {
            moment = timeline.momentOf(call, moment.position() - 1);
        }
        return moment;
    }

    long startOfStatement(Call call, long position) {
        LogEntry start = statementAt(call, position);
        return start == null ? position : start.position();
    }

    private Replay from(LogEntry moment) {
        return new Replay(
                heap,
                moment.call(),
                codeOf(moment.call()),
                timeline.probe(moment.key()).instruction(),
                moment.position());
    }

    /** What a call was doing at a position; null if the log cannot tell. */
    Replay.@Nullable Halt at(Call call, long position) {
        if (!call.isMethod()) {
            return null;
        }
        LogEntry start = statementAt(call, position);
        if (start != null) {
            return from(start).until(position);
        }
        // Another agent's code may come before the first line.
        boolean isEntered =
                timeline.log().first(call.start(), call.start() + 1, EntryKind.ENTER.mask(), call, null) != null;
        return isEntered ? new Replay(heap, call, codeOf(call), 0, lastArgument(call)).until(position) : null;
    }

    private long lastArgument(Call call) {
        LogEntry after = timeline.log().first(call.start() + 1, Long.MAX_VALUE, ~EntryKind.ARGUMENT.mask(), call, null);
        return after == null ? timeline.log().end() : after.position() - 1;
    }

    /** The last branch of each of the latest calls that were handed an object, and returned, within a stretch of the log. */
    List<Choice> choicesOfCallsWith(Trail.Stay stay) {
        Map<Integer, Choice> byLine = new LinkedHashMap<>();
        int kinds = EntryKind.maskOf(EntryKind.ENTER, EntryKind.ARGUMENT);
        int searched = 0;
        for (LogEntry each = timeline.log().last(stay.from(), stay.to(), kinds, null, null);
                each != null && byLine.size() < CALLS_NAMED && searched < CALLS_SEARCHED;
                each = timeline.log().last(stay.from(), each.position(), kinds, null, null)) {
            if (each.value() == stay.holder() && each.call().end() < stay.to()) {
                searched++;
                choiceOf(each.call(), each.call().end())
                        .ifPresent(choice -> byLine.putIfAbsent(choice.moment().key(), choice));
            }
        }
        return byLine.values().stream()
                .sorted(Comparator.comparingLong(choice -> choice.moment().position()))
                .toList();
    }

    /** The branch, in one of the few lines before, that led a call to the statement it ran at a position. */
    Optional<Choice> choiceOf(Call call, long position) {
        return choiceWithin(LINES_SEARCHED, call, position);
    }

    /** The branch just before a statement, unless it is a loop's. */
    Optional<Choice> guardOf(Call call, long position) {
        return choiceWithin(1, call, position)
                .filter(choice -> !codeOf(call).loopsTo(timeline.lineOf(choice.moment())));
    }

    private Optional<Choice> choiceWithin(int lines, Call call, long position) {
        LogEntry later = statementAt(call, position);
        for (int count = 0; later != null && count < lines; count++) {
            LogEntry earlier = statementAt(call, later.position() - 1);
            List<Traced> choice = earlier == null
                    ? List.of()
                    : from(earlier).choiceBefore(timeline.probe(later.key()).instruction(), later.position());
            if (earlier != null && !choice.isEmpty()) {
                return Optional.of(new Choice(earlier, Traced.inputsOf(choice)));
            }
            later = earlier;
        }
        return Optional.empty();
    }
}
