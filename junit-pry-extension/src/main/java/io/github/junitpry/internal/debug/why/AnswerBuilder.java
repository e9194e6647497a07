package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.debug.recording.PastValues;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.recording.Unrecorded;
import io.github.junitpry.internal.debug.recording.UnrecordedNote;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.project.source.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An answer that is being put together. */
final class AnswerBuilder {
    /** The most rows that {@code -a} gives. */
    static final int ALL = 1000;

    private final Timeline timeline;
    private final Sources sources;
    private final PastValues pastValues;
    private final PastValues unshown;
    private final RecordedThread own;
    private final List<AnswerRow> rows = new ArrayList<>();

    AnswerBuilder(RecordedHeap heap, Debuggee debuggee, RecordedThread own, PastValues pastValues) {
        this.timeline = heap.timeline();
        this.sources = debuggee.sources();
        this.pastValues = pastValues;
        this.unshown = new PastValues(heap, debuggee.values());
        this.own = own;
    }

    void add(AnswerRow row) {
        rows.add(row);
    }

    void aside(String text) {
        rows.add(new AnswerRow.Aside(text));
    }

    ValueNode show(@Nullable Object live, long time) {
        return pastValues.of(live, time);
    }

    /** Whether two values show the same, each at its time. False in doubt. */
    boolean isUnchanged(@Nullable Object before, long earlier, @Nullable Object after, long later) {
        return ValueNodes.areAlike(unshown.of(before, earlier), unshown.of(after, later));
    }

    AnswerRow.Named named(String name, @Nullable Object live, long time) {
        return new AnswerRow.Named(name, show(live, time));
    }

    /** The line that a call was running at a position. */
    AnswerRow.Line lineAt(Call call, long position, List<AnswerRow.Named> values) {
        if (!call.isMethod()) {
            String writer = timeline.unrecordedMethodsBetween(position, position + 1).stream()
                    .map(UnrecordedNote::nameOf)
                    .reduce((outer, inner) -> inner)
                    .orElse("a library");
            return new AnswerRow.Line(
                    0, call.isPrompt() ? "(the prompt)" : "(" + writer + ")", "", threadOf(call), values);
        }
        LogEntry moment = timeline.momentOf(call, position);
        if (moment == null && call.start() < timeline.log().start()) {
            return new AnswerRow.Line(
                    0,
                    "(a dropped line of "
                            + timeline.locationOf(timeline.probe(call.firstProbe()))
                                    .label() + ")",
                    "",
                    threadOf(call),
                    values);
        }
        Location at = timeline.locationOf(timeline.probe(moment == null ? call.firstProbe() : moment.key()));
        return new AnswerRow.Line(
                moment == null ? 0 : timeline.log().numberOf(moment.position()),
                requireNonNullElse(at.sourceFile(), at.label()) + ":" + at.line(),
                sources.of(at).map(file -> file.line(at.line()).strip()).orElse(""),
                threadOf(call),
                values);
    }

    @Nullable
    String threadOf(Call call) {
        return call.thread() == own ? null : call.thread().name();
    }

    /** Says so if the log has lost its start. */
    void noteDroppedStart() {
        if (timeline.log().start() > 0) {
            aside("What came before @" + timeline.log().numberOf(timeline.log().start())
                    + " has been dropped from the recording.");
        }
    }

    List<AnswerRow> finish() {
        Set<Unrecorded> missing = pastValues.unrecorded();
        timeline.unrecordedMethodsBetween(0, Long.MAX_VALUE)
                .forEach(method -> missing.add(new Unrecorded.LargeMethod(method)));
        UnrecordedNote.of(missing).ifPresent(note -> rows.add(new AnswerRow.Caveat(note)));
        return rows;
    }
}
