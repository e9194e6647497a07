package io.github.junitpry.internal.debug.past;

import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.recording.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * A recorded frame at one time.
 *
 * @param line the line that it stands on
 */
public record FramePosition(Call call, int line, long position) {
    /** Its caller at the same time. */
    @Nullable
    FramePosition caller(Timeline timeline) {
        Call parent = call.parent();
        return parent == null
                ? null
                : new FramePosition(parent, timeline.probe(call.callerProbe()).line(), position);
    }

    static FramePosition at(LogEntry moment, Timeline timeline) {
        return new FramePosition(moment.call(), timeline.lineOf(moment), moment.position());
    }
}
