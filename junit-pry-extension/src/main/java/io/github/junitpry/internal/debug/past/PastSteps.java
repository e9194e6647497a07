package io.github.junitpry.internal.debug.past;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.stop.GeneratedMethods;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the moment at which a step through the recording ends, as the same step would have live. Null if there is none. */
record PastSteps(Timeline timeline, GeneratedMethods generated) {
    private boolean isWritten(LogEntry moment) {
        Probe line = timeline.probe(moment.key());
        return !generated.has(line, timeline.locationOf(line));
    }

    /** The line of each frame of a stack. */
    private Map<Call, Integer> linesFrom(@Nullable FramePosition innermost) {
        Map<Call, Integer> lines = new HashMap<>();
        for (FramePosition each = innermost; each != null; each = each.caller(timeline)) {
            lines.put(each.call(), each.line());
        }
        return lines;
    }

    private boolean isOnNewLine(LogEntry moment, Map<Call, Integer> lines) {
        Integer line = lines.get(moment.call());
        return line != null && line != timeline.lineOf(moment);
    }

    private static Call outermost(Call call) {
        Call each = call;
        for (Call parent = call.parent(); parent != null; parent = parent.parent()) {
            each = parent;
        }
        return each;
    }

    /** {@code inOwnFrame} says which of the frame's own lines end the step. Past a test's last line comes its next method. */
    private @Nullable LogEntry forward(FramePosition from, Predicate<LogEntry> inOwnFrame) {
        Map<Call, Integer> callers = linesFrom(from.caller(timeline));
        long end = outermost(from.call()).end();
        return timeline.momentAfter(
                from.position(),
                moment -> moment.call() == from.call()
                        ? inOwnFrame.test(moment)
                        : isOnNewLine(moment, callers)
                                || (moment.position() > end
                                        && moment.call().thread() == from.call().thread()));
    }

    @Nullable
    LogEntry next(FramePosition from) {
        return forward(from, moment -> timeline.lineOf(moment) != from.line());
    }

    @Nullable
    LogEntry finish(FramePosition from) {
        return forward(from, moment -> false);
    }

    @Nullable
    LogEntry until(FramePosition from, int line) {
        return forward(
                from,
                moment -> timeline.lineOf(moment) == line
                        && timeline.probe(moment.key()).has(Probe.Role.BREAK));
    }

    @Nullable
    LogEntry step(FramePosition from) {
        Map<Call, Integer> lines = linesFrom(from);
        return timeline.momentAfter(
                from.position(),
                moment -> moment.call().thread() == from.call().thread()
                        && (!lines.containsKey(moment.call()) || isOnNewLine(moment, lines))
                        && isWritten(moment));
    }

    @Nullable
    LogEntry back(FramePosition from) {
        Call call = from.call();
        LogEntry earlier = timeline.momentOf(call, from.position() - 1);
        while (earlier != null && timeline.lineOf(earlier) == from.line()) {
            earlier = timeline.momentOf(call, earlier.position() - 1);
        }
        if (earlier != null) {
            return startOfLine(earlier);
        }
        Call parent = call.parent();
        if (parent != null) {
            return timeline.momentOf(parent, call.start());
        }
        LogEntry before = timeline.momentBefore(
                call.start(),
                moment ->
                        moment.call().thread() == call.thread() && moment.call().parent() == null);
        return before == null ? null : startOfLine(before);
    }

    @Nullable
    LogEntry stepBack(RecordedThread thread, long position) {
        return timeline.momentBefore(
                position, moment -> moment.call().thread() == thread && startsItsLine(moment) && isWritten(moment));
    }

    /** A loop within one line comes to it many times, and a step only stops at the first. */
    private boolean startsItsLine(LogEntry moment) {
        LogEntry before = timeline.momentOf(moment.call(), moment.position() - 1);
        return before == null || timeline.lineOf(before) != timeline.lineOf(moment);
    }

    private LogEntry startOfLine(LogEntry last) {
        LogEntry first = last;
        while (!startsItsLine(first)) {
            first = requireNonNull(timeline.momentOf(first.call(), first.position() - 1));
        }
        return first;
    }
}
