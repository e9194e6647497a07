package io.github.junitpry.internal.debug.analysis.flow;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import org.jspecify.annotations.Nullable;

/** Finds the write that gave a field or an element the value that it had at some time. */
public record HeapWrites(Statements statements) {
    /**
     * Where a value came from.
     *
     * @param slot the one that was written, before any copying of arrays
     * @param write null if the log has none
     * @param firstMove the copy out of that slot; null if there was none
     */
    public record Source(
            Slot.OnHeap slot,
            @Nullable LogEntry write,
            @Nullable LogEntry firstMove) {}

    private static final int KINDS = EntryKind.WRITES | EntryKind.MOVE.mask();
    private static final int MOST_MOVES = 10_000;

    public Source of(Slot.OnHeap read, long time) {
        LogReader log = statements.log();
        Object value = statements.heap().valueAt(read.target(), read.key(), time);
        Slot.OnHeap slot = read;
        LogEntry move = null;
        LogEntry write = last(slot, value, time);
        for (int count = 0; write != null && write.kind() == EntryKind.MOVE && count < MOST_MOVES; count++) {
            // The source may be the same array, whose old elements have been logged just before.
            LogEntry range = log.last(
                    write.position() - 1, write.position(), EntryKind.RANGE.mask(), write.call(), write.target());
            move = write;
            slot = new Slot.OnHeap(requireNonNull(write.value()), write.sourceIndex(slot.key()), true);
            write = last(slot, value, range == null ? write.position() : range.position());
        }
        return new Source(slot, write, move);
    }

    private @Nullable LogEntry last(Slot.OnHeap slot, @Nullable Object value, long time) {
        LogReader log = statements.log();
        long from = statements.firstWriteTo(slot.target());
        LogEntry write = log.last(from, time, KINDS, null, slot.target());
        while (write != null && (!write.covers(slot.key()) || changedNothing(write, slot, value))) {
            write = log.last(from, write.position(), KINDS, null, slot.target());
        }
        return write;
    }

    /** A range only says that its elements may have changed, and a failed compare-and-set changes nothing. */
    private boolean changedNothing(LogEntry write, Slot.OnHeap slot, @Nullable Object value) {
        if (write.kind() == EntryKind.MOVE || !ValueIdentity.same(value, write.oldValue(slot.key()))) {
            return false;
        }
        Operation call = write.kind() == EntryKind.LIBRARY_WRITE ? statements.operationOf(write) : null;
        return write.kind() == EntryKind.RANGE
                || (call != null && call.methodName().contains("ompareAnd") && !call.is(1));
    }
}
