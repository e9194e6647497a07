package io.github.junitpry.internal.debug.explain;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the {@link SourceLine}s of a recording. {@code own} is the thread that needs no naming. */
public record SourceLines(Timeline timeline, Sources sources, ChangedLines changes, RecordedThread own) {
    /** The line that a call was running at a position. */
    public SourceLine at(Call call, long position) {
        List<ProbedMethod> large = call.isMethod() || call.isPrompt()
                ? List.of()
                : timeline.unrecordedMethodsBetween(position, position + 1);
        if (!large.isEmpty()) {
            return new SourceLine(
                    SourceLine.Origin.UNRECORDED,
                    0,
                    timeline.locationOf(large.get(large.size() - 1).probes().get(0)),
                    "",
                    "",
                    threadOf(call),
                    false);
        }
        if (!call.isMethod()) {
            return new SourceLine(
                    call.isPrompt() ? SourceLine.Origin.PROMPT : SourceLine.Origin.LIBRARY,
                    0,
                    null,
                    "",
                    "",
                    threadOf(call),
                    false);
        }
        LogEntry moment = timeline.momentOf(call, position);
        Location at = timeline.locationOf(timeline.probe(moment == null ? call.firstProbe() : moment.key()));
        if (moment == null && call.start() < timeline.log().start()) {
            return new SourceLine(SourceLine.Origin.DROPPED, 0, at, sources.nameOf(at), "", threadOf(call), false);
        }
        return at(call, moment, at);
    }

    SourceLine at(Call call, @Nullable LogEntry moment, Location at) {
        Optional<SourceFile> file = sources.of(at);
        return new SourceLine(
                SourceLine.Origin.PROJECT,
                moment == null || !timeline.log().owns(call)
                        ? 0
                        : timeline.log().numberOf(moment.position()),
                at,
                sources.nameOf(at),
                file.map(each -> each.line(at.line()).strip()).orElse(""),
                threadOf(call),
                at.line() > 0 && changesAt(at).changed().get(at.line()));
    }

    ChangedLines.InFile changesAt(Location at) {
        return sources.of(at).map(changes::in).orElse(ChangedLines.InFile.NONE);
    }

    public @Nullable String threadOf(Call call) {
        return call.thread() == own ? null : call.thread().name();
    }

    /** Whether a call has run a changed line of its own. */
    public boolean ranChangedLine(Call call) {
        BitSet changed = changesAt(timeline.locationOf(timeline.probe(call.firstProbe())))
                .changed();
        return !changed.isEmpty()
                && timeline.log()
                                .lastMoment(
                                        call.start(),
                                        call.end(),
                                        call,
                                        probe -> changed.get(Math.max(
                                                0, timeline.probe(probe).line())))
                        != null;
    }
}
