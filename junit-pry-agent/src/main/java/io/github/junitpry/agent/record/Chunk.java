package io.github.junitpry.agent.record;

import io.github.junitpry.agent.memory.IdentityFilter;
import io.github.junitpry.agent.memory.Memory;
import io.github.junitpry.agent.memory.ValueSorts;
import java.lang.invoke.VarHandle;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** A block of consecutive log entries, stored as parallel arrays. */
final class Chunk {
    static final int SHIFT = 11;
    static final int SIZE = 1 << SHIFT;

    /** The arrays take 28 bytes an entry. The rest stands for the calls and small objects that entries keep alive. */
    static final int BASE_WEIGHT = 64 * SIZE;

    static final int KIND_MASK = 0xF;
    static final int SORT_SHIFT = 4;
    static final int INSTRUCTION_SHIFT = 16;

    private static final EntryKind[] KINDS = EntryKind.values();

    final long first;
    final long momentsBefore;

    /** The kind, the sort and the instruction. It is written last, and is 0 until then. */
    final int[] heads = new int[SIZE];

    final int[] keys = new int[SIZE];
    final long[] bits = new long[SIZE];
    final Call[] calls = new Call[SIZE];
    final @Nullable Object[] targets = new Object[SIZE];
    final @Nullable Object[] values = new Object[SIZE];

    /** The thread that began it. */
    final @Nullable RecordedThread firstThread;

    /** Unless it is shared, only its beginner appends to it, and so needs no atomic instruction. */
    final boolean isShared;

    /** Shared by all readers, since each failure of a class searches the same chunks. */
    final IdentityFilter filter = new IdentityFilter();

    private volatile @Nullable IdentityHashMap<@Nullable TestRun, Integer> kindsByTest;

    boolean hadSeveralWriters;

    /** Advanced past the size too; through {@link Memory#claim} if it is shared. */
    int claimed;

    long weight = BASE_WEIGHT;

    Chunk(long first, long momentsBefore) {
        this(first, momentsBefore, null, true);
    }

    Chunk(long first, long momentsBefore, @Nullable RecordedThread firstThread, boolean isShared) {
        this.firstThread = firstThread;
        this.isShared = isShared;
        this.first = first;
        this.momentsBefore = momentsBefore;
    }

    static int head(EntryKind kind, int sort, int instruction) {
        return head(kind.code(), sort, instruction);
    }

    static int head(int kindCode, int sort, int instruction) {
        return kindCode | sort << SORT_SHIFT | instruction << INSTRUCTION_SHIFT;
    }

    /** The mask of the kinds of entry that a test owns here. Ask only once the chunk is full. */
    int kindsOwnedBy(TestRun test) {
        IdentityHashMap<@Nullable TestRun, Integer> known = kindsByTest;
        if (known == null) {
            known = new IdentityHashMap<>(2);
            for (int index = 0; index < SIZE; index++) {
                if (has(index, ~0)) {
                    known.merge(calls[index].test, 1 << (heads[index] & KIND_MASK), (one, other) -> one | other);
                }
            }
            kindsByTest = known;
        }
        int kinds = known.getOrDefault(null, 0);
        for (TestRun run = test; run != null; run = run.outer) {
            kinds |= known.getOrDefault(run, 0);
        }
        return kinds;
    }

    boolean has(int index, int kinds) {
        int code = heads[index] & KIND_MASK;
        return code != 0 && ((kinds >>> code) & 1) != 0;
    }

    @Nullable
    Object valueAt(int index) {
        int sort = (heads[index] >>> SORT_SHIFT) & KIND_MASK;
        return sort == ValueSorts.REFERENCE ? values[index] : ValueSorts.box(sort, bits[index]);
    }

    LogEntry entryAt(int index) {
        int head = heads[index];
        VarHandle.acquireFence();
        return new LogEntry(
                first + index,
                KINDS[(head & KIND_MASK) - 1],
                calls[index],
                head >>> INSTRUCTION_SHIFT,
                targets[index],
                keys[index],
                bits[index],
                valueAt(index));
    }
}
