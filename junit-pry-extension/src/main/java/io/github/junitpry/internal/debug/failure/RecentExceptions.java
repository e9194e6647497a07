package io.github.junitpry.internal.debug.failure;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.function.Supplier;

/**
 * A map whose keys are the most recent exceptions. It compares by identity, because an exception may override {@code
 * equals}.
 */
final class RecentExceptions<V> {
    private final int limit;
    private final IdentityHashMap<Throwable, V> values = new IdentityHashMap<>();
    private final Deque<Throwable> byAge = new ArrayDeque<>();

    RecentExceptions(int limit) {
        this.limit = limit;
    }

    synchronized V computeIfAbsent(Throwable exception, Supplier<V> first) {
        V value = values.get(exception);
        if (value == null) {
            value = first.get();
            values.put(exception, value);
            byAge.add(exception);
            if (byAge.size() > limit) {
                values.remove(byAge.remove());
            }
        }
        return value;
    }

    synchronized void clear() {
        values.clear();
        byAge.clear();
    }
}
