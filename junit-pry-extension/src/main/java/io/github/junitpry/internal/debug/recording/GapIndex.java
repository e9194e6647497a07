package io.github.junitpry.internal.debug.recording;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogGap;
import io.github.junitpry.agent.record.LogReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The places in the log from which writes may be missing. */
final class GapIndex {
    /** One call of a method that is too large to record. */
    private static final class LargeCall {
        final LogEntry start;
        long end = Long.MAX_VALUE;

        LargeCall(LogEntry start) {
            this.start = start;
        }
    }

    private static final int CALLER_GOES_ON =
            EntryKind.maskOf(EntryKind.MOMENT, EntryKind.RESULT, EntryKind.RETURN, EntryKind.THROW);

    private final LogReader log;
    private final List<LargeCall> largeCalls = new ArrayList<>();
    private final Map<Call, Deque<LargeCall>> openByCaller = new HashMap<>();
    private final IdentityHashMap<Object, List<Long>> keptArrays = new IdentityHashMap<>();
    private final Set<String> referencedArrayTypes = new HashSet<>();
    private long indexedUpTo;

    GapIndex(LogReader log) {
        this.log = log;
    }

    private void catchUp() {
        long end = log.end();
        for (LogEntry gap = log.first(indexedUpTo, end, EntryKind.GAP.mask(), null, null);
                gap != null;
                gap = log.first(gap.position() + 1, end, EntryKind.GAP.mask(), null, null)) {
            add(gap);
        }
        indexedUpTo = end;
    }

    private void add(LogEntry gap) {
        if (LogGap.KEPT_ARRAY.isOf(gap)) {
            keptArrays
                    .computeIfAbsent(gap.target(), array -> new ArrayList<>(1))
                    .add(gap.position());
        } else if (LogGap.METHOD_REFERENCE.isOf(gap)) {
            referencedArrayTypes.add((String) requireNonNull(gap.value()));
        } else if (LogGap.LARGE_METHOD.isOf(gap)) {
            LargeCall call = new LargeCall(gap);
            largeCalls.add(call);
            openByCaller
                    .computeIfAbsent(gap.call(), caller -> new ArrayDeque<>())
                    .push(call);
        } else {
            LargeCall call =
                    openByCaller.getOrDefault(gap.call(), new ArrayDeque<>()).poll();
            if (call == null) {
                // Its start has been dropped.
                call = new LargeCall(new LogEntry(0, gap.kind(), gap.call(), 0, null, gap.key(), gap.bits(), null));
                largeCalls.add(call);
            }
            call.end = Math.min(call.end, gap.position());
        }
    }

    /** A probe of each method that is too large to record, and ran within {@code [from, to)}. */
    synchronized Set<Integer> largeMethodsBetween(long from, long to) {
        catchUp();
        Set<Integer> probes = new LinkedHashSet<>();
        for (LargeCall call : largeCalls) {
            if (call.start.position() < to && endOf(call) >= from) {
                probes.add((int) call.start.bits());
            }
        }
        return probes;
    }

    /** A call that threw has logged no end, but is over once its caller goes on. */
    private long endOf(LargeCall call) {
        if (call.end == Long.MAX_VALUE && call.start.call().isMethod()) {
            LogEntry next = log.first(call.start.position(), Long.MAX_VALUE, CALLER_GOES_ON, call.start.call(), null);
            call.end = next == null ? Long.MAX_VALUE : next.position();
        }
        return call.end;
    }

    /** The last entry before a time that has a copy of an array, as a library's call left it. */
    synchronized @Nullable LogEntry lastKept(Object array, long time) {
        catchUp();
        List<Long> positions = keptArrays.getOrDefault(array, List.of());
        for (int index = positions.size() - 1; index >= 0; index--) {
            long position = positions.get(index);
            if (position < time) {
                return log.first(position, position + 1, EntryKind.GAP.mask(), null, null);
            }
        }
        return null;
    }

    /** Whether a method reference that may write to arrays can take this one. */
    synchronized boolean isReferenced(Object array) {
        catchUp();
        return referencedArrayTypes.stream().anyMatch(descriptor -> takes(descriptor, array.getClass()));
    }

    private static boolean takes(String descriptor, Class<?> type) {
        // A reference to a method that takes rows can write to each row.
        return descriptor.endsWith(type.descriptorString())
                || (descriptor.endsWith(";")
                        && !type.getComponentType().isPrimitive()
                        && isSupertype(descriptor, type.getComponentType()));
    }

    private static boolean isSupertype(String arrayDescriptor, @Nullable Class<?> element) {
        if (element == null) {
            return false;
        }
        boolean found = arrayDescriptor.endsWith("[" + element.descriptorString())
                || isSupertype(arrayDescriptor, element.isInterface() ? Object.class : element.getSuperclass());
        for (Class<?> each : element.getInterfaces()) {
            found |= isSupertype(arrayDescriptor, each);
        }
        return found;
    }
}
