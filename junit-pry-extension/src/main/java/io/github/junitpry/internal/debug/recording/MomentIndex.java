package io.github.junitpry.internal.debug.recording;

import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The moments of a log that mostly holds other entries, as one does in which a framework has started. A search then skips those. */
final class MomentIndex {
    private static final int MOST_MOMENTS = 50_000;

    /** A few searches are quicker without it. */
    private static final int SEARCHES_BEFORE_BUILDING = 8;

    private final LogReader log;
    private long[] positions = {};
    private int[] probes = {};
    private int count;
    private long end;
    private int searches;

    MomentIndex(LogReader log) {
        this.log = log;
    }

    /** As {@link LogReader#lastMoment}, for any call. */
    synchronized @Nullable LogEntry last(long from, long to, IntPredicate wanted) {
        if (++searches == SEARCHES_BEFORE_BUILDING) {
            build();
        }
        LogEntry later = log.lastMoment(Math.max(from, end), to, null, wanted);
        if (later != null) {
            return later;
        }
        int place = Arrays.binarySearch(positions, 0, count, to);
        for (int index = (place < 0 ? -place - 1 : place) - 1; index >= 0 && positions[index] >= from; index--) {
            if (wanted.test(probes[index])) {
                return log.first(positions[index], positions[index] + 1, EntryKind.MOMENT.mask(), null, null);
            }
        }
        return null;
    }

    /** Of a log with too many, it takes the oldest. The rest are searched in the log. */
    private void build() {
        long until = log.end();
        LogEntry each = log.first(0, until, EntryKind.MOMENT.mask(), null, null);
        for (;
                each != null && count < MOST_MOMENTS;
                each = log.first(each.position() + 1, until, EntryKind.MOMENT.mask(), null, null)) {
            if (count == positions.length) {
                positions = Arrays.copyOf(positions, 2 * count + 64);
                probes = Arrays.copyOf(probes, positions.length);
            }
            positions[count] = each.position();
            probes[count++] = each.key();
        }
        end = each == null ? until : each.position();
    }
}
