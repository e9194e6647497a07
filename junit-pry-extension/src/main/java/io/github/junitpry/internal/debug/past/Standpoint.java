package io.github.junitpry.internal.debug.past;

import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import org.jspecify.annotations.Nullable;

/**
 * A recorded frame at one time.
 *
 * @param line the line that it stands on
 */
public record Standpoint(Call call, int line, long position) {
    /** Its caller at the same time. */
    @Nullable
    Standpoint caller(Timeline timeline) {
        Call parent = call.parent();
        return parent == null
                ? null
                : new Standpoint(parent, timeline.probe(call.callerProbe()).line(), position);
    }

    static Standpoint at(LogEntry moment, Timeline timeline) {
        return new Standpoint(moment.call(), timeline.lineOf(moment), moment.position());
    }
}
