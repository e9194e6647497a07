package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.Strand;
import io.github.junitpry.internal.debug.past.Exhibits;
import io.github.junitpry.internal.debug.past.Heap;
import io.github.junitpry.internal.debug.past.Timeline;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.project.source.Sources;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An answer that is being put together. */
final class Account {
    /** The most rows that {@code -a} gives. */
    static final int ALL = 1000;

    private final Timeline timeline;
    private final Sources sources;
    private final Exhibits exhibits;
    private final Exhibits unshown;
    private final Strand own;
    private final List<Told> rows = new ArrayList<>();

    Account(Heap heap, Debuggee debuggee, Strand own, Exhibits exhibits) {
        this.timeline = heap.timeline();
        this.sources = debuggee.sources();
        this.exhibits = exhibits;
        this.unshown = new Exhibits(heap, debuggee.values());
        this.own = own;
    }

    void add(Told row) {
        rows.add(row);
    }

    void aside(String text) {
        rows.add(new Told.Aside(text));
    }

    ValueNode show(@Nullable Object live, long time) {
        return exhibits.of(live, time);
    }

    /** Whether two values show the same, each at its time. False in doubt. */
    boolean isUnchanged(@Nullable Object before, long earlier, @Nullable Object after, long later) {
        return ValueNodes.areAlike(unshown.of(before, earlier), unshown.of(after, later));
    }

    Told.Named named(String name, @Nullable Object live, long time) {
        return new Told.Named(name, show(live, time));
    }

    /** The line that a call was running at a position. */
    Told.Line lineAt(Call call, long position, List<Told.Named> values) {
        if (!call.isMethod()) {
            return new Told.Line(0, call.isPrompt() ? "(the prompt)" : "(a library)", "", threadOf(call), values);
        }
        LogEntry moment = timeline.momentOf(call, position);
        if (moment == null && call.start() < timeline.log().start()) {
            return new Told.Line(
                    0,
                    "(a dropped line of "
                            + timeline.locationOf(timeline.probe(call.firstProbe()))
                                    .label() + ")",
                    "",
                    threadOf(call),
                    values);
        }
        Location at = timeline.locationOf(timeline.probe(moment == null ? call.firstProbe() : moment.key()));
        return new Told.Line(
                moment == null ? 0 : timeline.log().numberOf(moment.position()),
                requireNonNullElse(at.sourceFile(), at.label()) + ":" + at.line(),
                sources.of(at).map(file -> file.line(at.line()).strip()).orElse(""),
                threadOf(call),
                values);
    }

    @Nullable
    String threadOf(Call call) {
        return call.strand() == own ? null : call.strand().name();
    }

    /** Says so if the log has lost its start. */
    void noteDroppedStart() {
        if (timeline.log().start() > 0) {
            aside("What came before @" + timeline.log().numberOf(timeline.log().start())
                    + " has been dropped from the recording.");
        }
    }

    List<Told> finish() {
        exhibits.note().ifPresent(note -> rows.add(new Told.Caveat(note)));
        return rows;
    }
}
