package io.github.junitpry.internal.debug.recording;

import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.Consumer;

/** The positions of the writes to each object, from the earliest time that was asked about to the end of the log. */
final class WriteIndex {
    private static final class Positions {
        long[] all = new long[2];
        int count;
        boolean isSorted = true;

        void add(long position) {
            all = count < all.length ? all : Arrays.copyOf(all, 2 * count);
            isSorted &= count == 0 || all[count - 1] < position;
            all[count++] = position;
        }
    }

    private final LogReader log;
    private final IdentityHashMap<Object, Positions> byTarget = new IdentityHashMap<>();
    private long from;
    private long to;

    WriteIndex(LogReader log) {
        this.log = log;
        this.from = log.end();
        this.to = from;
    }

    /** Hands over each write that has to be undone to get back to a time, newest first. */
    synchronized void since(long time, Object target, Consumer<LogEntry> undo) {
        if (time < from) {
            add(time, from);
            from = time;
        }
        long end = log.end();
        add(to, end);
        to = end;
        Positions found = byTarget.get(target);
        if (found == null) {
            return;
        }
        if (!found.isSorted) {
            Arrays.sort(found.all, 0, found.count);
            found.isSorted = true;
        }
        for (int i = found.count - 1; i >= 0 && found.all[i] >= time; i--) {
            LogEntry write = log.first(found.all[i], found.all[i] + 1, EntryKind.UNDONE, null, null);
            if (write != null) {
                undo.accept(write);
            }
        }
    }

    private void add(long start, long end) {
        for (LogEntry write = log.first(start, end, EntryKind.UNDONE, null, null);
                write != null;
                write = log.first(write.position() + 1, end, EntryKind.UNDONE, null, null)) {
            byTarget.computeIfAbsent(write.target(), key -> new Positions()).add(write.position());
        }
    }
}
