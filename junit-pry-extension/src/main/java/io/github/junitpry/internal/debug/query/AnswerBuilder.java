package io.github.junitpry.internal.debug.query;

import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.answer.AnswerRow;
import io.github.junitpry.internal.debug.answer.NamedValue;
import io.github.junitpry.internal.debug.answer.Note;
import io.github.junitpry.internal.debug.explain.SourceLines;
import io.github.junitpry.internal.debug.recording.PastValues;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.recording.Unrecorded;
import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects the rows of an answer to {@code changes} or {@code story}. */
final class AnswerBuilder {
    /** The most rows that {@code -a} gives. */
    static final int ALL = 1000;

    /** Each row shows a copy of its objects, and all the copies must fit beside the test's own. */
    private static final long MOST_OBJECTS =
            Math.min(2_000_000, Runtime.getRuntime().maxMemory() / 2000);

    private final SourceLines lines;
    private final PastValues pastValues;
    private final Supplier<PastValues> scratch;
    private final List<AnswerRow> rows = new ArrayList<>();

    AnswerBuilder(SourceLines lines, PastValues pastValues, Supplier<PastValues> scratch) {
        this.lines = lines;
        this.pastValues = pastValues;
        this.scratch = scratch;
    }

    void add(AnswerRow row) {
        rows.add(row);
    }

    void addLine(Call call, long position, List<NamedValue> values) {
        rows.add(new AnswerRow.Line(lines.at(call, position), values));
    }

    void aside(Note.Kind kind, long count) {
        rows.add(new AnswerRow.Aside(0, new Note(kind, count, "")));
    }

    void caveat(Note.Kind kind, long count, String name) {
        rows.add(new AnswerRow.Caveat(new Note(kind, count, name)));
    }

    /** Hands over the items that are shown, and notes where others are left out. {@code command} has the flag {@code -a}. */
    <T> void fold(List<T> items, int room, Function<T, ?> kindOf, int depth, String command, Consumer<T> shown) {
        int[] leftOut = {0};
        Runnable note = () -> {
            if (leftOut[0] > 0) {
                rows.add(new AnswerRow.Aside(
                        depth,
                        new Note(
                                room >= ALL || isFull() ? Note.Kind.CUT_SHORT : Note.Kind.FOLDED,
                                leftOut[0],
                                command)));
            }
            leftOut[0] = 0;
        };
        Folding.fold(
                items,
                room,
                kindOf,
                item -> {
                    if (isFull()) {
                        leftOut[0]++;
                    } else {
                        note.run();
                        shown.accept(item);
                    }
                },
                count -> leftOut[0] += count);
        note.run();
    }

    private boolean isFull() {
        return pastValues.objectsCopied() > MOST_OBJECTS;
    }

    ValueNode show(@Nullable Object live, long time) {
        return pastValues.of(live, time);
    }

    /** Whether two values show the same, each at its time. False in doubt. */
    boolean isUnchanged(@Nullable Object before, long earlier, @Nullable Object after, long later) {
        PastValues unshown = scratch.get();
        return ValueNodes.areAlike(unshown.of(before, earlier), unshown.of(after, later));
    }

    NamedValue named(String name, @Nullable Object live, long time) {
        return new NamedValue(name, show(live, time));
    }

    @Nullable
    String threadOf(Call call) {
        return lines.threadOf(call);
    }

    /** Says so if the log has lost its start. */
    void noteDroppedStart() {
        LogReader log = lines.timeline().log();
        if (log.start() > 0) {
            aside(Note.Kind.START_DROPPED, log.numberOf(log.start()));
        }
    }

    List<AnswerRow> finish() {
        notRecorded(pastValues, lines.timeline()).ifPresent(rows::add);
        return rows;
    }

    /** A method that is too large to record may have had a part in any answer. */
    static Optional<AnswerRow> notRecorded(PastValues shown, Timeline timeline) {
        Set<Unrecorded> missing = shown.unrecorded();
        LogEntry first =
                timeline.log().first(0, Long.MAX_VALUE, EntryKind.maskOf(EntryKind.ENTER, EntryKind.FOUND), null, null);
        timeline.unrecordedMethodsBetween(first == null ? 0 : first.position(), Long.MAX_VALUE)
                .forEach(method -> missing.add(new Unrecorded.LargeMethod(method)));
        return missing.isEmpty() ? Optional.empty() : Optional.of(new AnswerRow.NotRecorded(missing));
    }

    boolean ranChangedLine(Call call) {
        return lines.ranChangedLine(call);
    }
}
