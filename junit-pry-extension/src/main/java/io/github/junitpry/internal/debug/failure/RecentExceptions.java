package io.github.junitpry.internal.debug.failure;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A map whose keys are the most recent exceptions. It compares by identity, because an exception may override {@code
 * equals}.
 */
final class RecentExceptions<V> {
    private record Weakened<V>(WeakReference<Throwable> exception, V value) {}

    private final int limit;
    private final IdentityHashMap<Throwable, V> values = new IdentityHashMap<>();
    private final Deque<Throwable> byAge = new ArrayDeque<>();

    private final List<Weakened<V>> weakened = new ArrayList<>();

    RecentExceptions(int limit) {
        this.limit = limit;
    }

    synchronized V computeIfAbsent(Throwable exception, Supplier<V> first) {
        V value = values.get(exception);
        if (value == null) {
            value = takeWeakened(exception).orElseGet(first);
            values.put(exception, value);
            byAge.add(exception);
            if (byAge.size() > limit) {
                values.remove(byAge.remove());
            }
        }
        return value;
    }

    synchronized List<Throwable> exceptions() {
        return List.copyOf(byAge);
    }

    private Optional<V> takeWeakened(Throwable exception) {
        for (int index = 0; index < weakened.size(); index++) {
            if (weakened.get(index).exception().refersTo(exception)) {
                return Optional.of(weakened.remove(index).value());
            }
        }
        return Optional.empty();
    }

    /** Holds the exceptions weakly until they are next asked for, and returns their values. */
    synchronized List<V> weaken() {
        List<V> held = List.copyOf(values.values());
        weakened.removeIf(each -> each.exception().refersTo(null));
        byAge.forEach(exception ->
                weakened.add(new Weakened<>(new WeakReference<>(exception), requireNonNull(values.get(exception)))));
        weakened.subList(0, Math.max(0, weakened.size() - limit)).clear();
        values.clear();
        byAge.clear();
        return held;
    }

    synchronized void clear() {
        weakened.clear();
        values.clear();
        byAge.clear();
    }
}
