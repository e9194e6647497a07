package io.github.junitpry.internal.debug.past;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.stop.Recordings;
import org.jspecify.annotations.Nullable;

/**
 * Where the stop itself is in the recording.
 *
 * @param call the innermost recorded call; null if the stop has none
 * @param position for a stop at a line, that line's own moment, and for an exception where it was thrown
 * @param thrown the entry of that exception
 */
public record StopPosition(
        @Nullable Call call, long position, @Nullable LogEntry thrown) {
    static StopPosition of(Position.Place place, Timeline timeline, Recordings recordings, @Nullable Call running) {
        LogReader log = timeline.log();
        Throwable exception = place.exception();
        if (exception == null) {
            LogEntry last = running == null ? null : log.last(running.start(), log.end(), EntryKind.ANY, running, null);
            LogEntry moment = running == null ? null : timeline.momentOf(running, log.end());
            boolean isAtALine = last != null && moment != null && last.position() == moment.position();
            return new StopPosition(running, isAtALine ? requireNonNull(moment).position() : log.end(), null);
        }
        Location top = place.frames().stream()
                .filter(Frame::isProject)
                .findFirst()
                .map(Frame::location)
                .orElse(null);
        LogEntry thrown = top == null ? null : throwIn(top, exception, timeline, recordings);
        if (thrown != null) {
            return new StopPosition(thrown.call(), thrown.position(), thrown);
        }
        // A soft assertion throws nothing.
        LogEntry line = top == null
                ? null
                : timeline.momentBefore(
                        log.end(),
                        moment -> timeline.lineOf(moment) == top.line() && recordings.isOf(moment.call(), top));
        return line == null
                ? new StopPosition(null, log.end(), null)
                : new StopPosition(line.call(), line.position() + 1, null);
    }

    /** The last exception on a frame's line, where it first reached that method. Other threads may have thrown there too. */
    private static @Nullable LogEntry throwIn(
            Location top, Throwable exception, Timeline timeline, Recordings recordings) {
        LogEntry own = timeline.log().firstWithValue(0, Long.MAX_VALUE, EntryKind.THROW.mask(), exception);
        LogEntry found = null;
        int throwing = EntryKind.THROW.mask();
        for (LogEntry each = timeline.log().last(0, Long.MAX_VALUE, throwing, null, null);
                each != null;
                each = timeline.log().last(0, each.position(), throwing, null, null)) {
            if (found != null
                    && each.call().thread() == found.call().thread()
                    && each.position() < found.call().start()) {
                break;
            }
            if (recordings.isOf(each.call(), top)
                    && (own == null || !recordings.isOf(own.call(), top) || each.value() == exception)
                    && (found == null
                            || (each.value() == found.value() && each.call().isWithin(found.call())))) {
                LogEntry moment = timeline.momentOf(each.call(), each.position());
                found = moment == null || timeline.lineOf(moment) == top.line() ? each : found;
            }
        }
        return found;
    }
}
