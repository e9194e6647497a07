package io.github.junitpry.internal.debug.past;

import io.github.junitpry.internal.debug.recording.CopyPolicy;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.value.Mocks;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Restores mocks to their state before an input. They cannot be copied, and a call would count towards the test's
 * {@code verify}.
 */
final class MockRestorer {
    private static final int MOST_OBJECTS = 100_000;

    private final RecordedHeap heap;
    private final Mocks mocks;
    private final Set<Object> kept = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<Object, Object> saved = new IdentityHashMap<>();
    private boolean isInAnInput;

    MockRestorer(RecordedHeap heap, Mocks mocks) {
        this.heap = heap;
        this.mocks = mocks;
    }

    synchronized void keep(Object mock) {
        if (kept.add(mock) && isInAnInput) {
            save(mock);
        }
    }

    synchronized void save() {
        isInAnInput = true;
        List.copyOf(kept).forEach(this::save);
    }

    private void save(Object mock) {
        Deque<Object> due = new ArrayDeque<>(List.of(mock));
        while (!due.isEmpty() && saved.size() < MOST_OBJECTS) {
            Object each = due.removeFirst();
            if (saved.containsKey(each)) {
                continue;
            }
            Object before = heap.layouts().blankOf(each);
            heap.layouts().copy(each, before);
            saved.put(each, before);
            Object handler = heap.copyPolicy().of(each) == CopyPolicy.Kind.MOCK ? mocks.handlerOf(each) : null;
            if (handler != null) {
                due.add(handler);
            }
            // A call that has been made leads to its arguments, which are the test's.
            if (!each.getClass().getName().endsWith("Invocation")) {
                heap.layouts().references(each).stream()
                        .filter(this::isPartOfAMock)
                        .forEach(due::add);
            }
        }
    }

    private boolean isPartOfAMock(Object object) {
        CopyPolicy.Kind kind = heap.copyPolicy().of(object);
        return kind == CopyPolicy.Kind.RECORDED
                || kind == CopyPolicy.Kind.MOCK
                || (kind == CopyPolicy.Kind.OUTSIDE
                        && object.getClass()
                                .getName()
                                .matches("org\\.mockito\\.internal\\.(handler|stubbing|verification|invocation)\\..*"));
    }

    synchronized void restore() {
        saved.forEach((live, before) -> heap.layouts().copy(before, live));
        saved.clear();
        isInAnInput = false;
    }
}
