package io.github.junitpry.internal.debug.past;

import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.breakpoint.Breakpoint;
import io.github.junitpry.internal.debug.breakpoint.Watchpoint;
import io.github.junitpry.internal.debug.recording.PastValues;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.value.Values;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the recorded lines at which a watchpoint or a catchpoint would have stopped. Each is identified by its moment.
 */
final class RecordedHits {
    private final RecordedHeap heap;
    private final LogReader log;
    private final Breakpoint breakpoint;
    private final EntryKind kind;
    private final @Nullable Object target;
    private final Predicate<LogEntry> matches;
    private final long[] moments;

    RecordedHits(RecordedHeap heap, Breakpoint breakpoint) {
        this.heap = heap;
        this.log = heap.timeline().log();
        this.breakpoint = breakpoint;
        if (breakpoint instanceof Watchpoint watch) {
            int offset = heap.layouts().partOf(watch.field()).offset();
            Object holder = watch.target();
            kind = EntryKind.WRITE;
            target = holder;
            matches = write -> holder != null && write.key() == offset;
        } else {
            kind = EntryKind.THROW;
            target = null;
            matches = thrown -> thrown.value() instanceof Throwable exception && breakpoint.wouldStopFor(exception);
        }
        moments = findMoments();
    }

    private long[] findMoments() {
        LongStream.Builder found = LongStream.builder();
        // An exception stops only in the first frame that it reaches.
        Set<@Nullable Object> thrown = Collections.newSetFromMap(new IdentityHashMap<>());
        for (LogEntry each = log.first(0, Long.MAX_VALUE, kind.mask(), null, target);
                each != null;
                each = log.first(each.position() + 1, Long.MAX_VALUE, kind.mask(), null, target)) {
            boolean stops = matches.test(each) && (kind != EntryKind.THROW || thrown.add(each.value()));
            LogEntry moment = stops ? heap.timeline().momentOf(each.call(), each.position()) : null;
            if (moment != null) {
                found.add(moment.position());
            }
        }
        long[] stops = breakpoint.stopsAmong(found.build().toArray());
        Arrays.sort(stops);
        return stops;
    }

    /** The write or the throw on the line that begins at a moment; empty if that line would not have stopped. */
    Optional<Event> at(LogEntry moment, Values values) {
        if (Arrays.binarySearch(moments, moment.position()) < 0) {
            return Optional.empty();
        }
        LogEntry hit = moment;
        do {
            hit = log.first(hit.position() + 1, Long.MAX_VALUE, kind.mask(), moment.call(), target);
        } while (hit != null && !matches.test(hit));
        if (hit != null && target != null && breakpoint instanceof Watchpoint watch) {
            PastValues shown = new PastValues(heap, values);
            long after = hit.position() + 1;
            return Optional.of(new Event.Writing(new Watchpoint.Write(
                    watch.expression(),
                    shown.of(hit.value(), hit.position()),
                    shown.of(heap.valueAt(target, hit.key(), after), after))));
        }
        return hit != null && hit.value() instanceof Throwable exception
                ? Optional.of(new Event.Thrown(exception))
                : Optional.empty();
    }
}
