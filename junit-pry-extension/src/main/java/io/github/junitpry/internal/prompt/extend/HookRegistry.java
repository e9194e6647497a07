package io.github.junitpry.internal.prompt.extend;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.HookEvent;
import io.github.junitpry.Hooks;
import io.github.junitpry.agent.hook.Hook;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The hooks, by event. */
public final class HookRegistry implements Hooks {

    private record Entry(Hook<?> hook, boolean once) {}

    private final Map<HookEvent<?>, Map<String, Entry>> hooks = new HashMap<>();
    private volatile Consumer<String> failures = message -> System.err.println("junit-pry: " + message);

    public void reportFailuresTo(Consumer<String> listener) {
        failures = listener;
    }

    @Override
    public <T> void add(HookEvent<T> event, String name, Hook<? super T> hook) {
        put(event, name, new Entry(requireNonNull(hook, "hook"), false));
    }

    @Override
    public <T> void addOnce(HookEvent<T> event, String name, Hook<? super T> hook) {
        put(event, name, new Entry(requireNonNull(hook, "hook"), true));
    }

    private synchronized void put(HookEvent<?> event, String name, Entry entry) {
        if (of(event).putIfAbsent(requireNonNull(name, "name"), entry) != null) {
            throw new IllegalArgumentException(
                    event + " already has a hook named '" + name + "'. Remove it first, or choose another name.");
        }
    }

    @Override
    public synchronized boolean remove(HookEvent<?> event, String name) {
        return of(event).remove(name) != null;
    }

    @Override
    @SuppressWarnings("unchecked") // add ties each hook's type to its event's.
    public <T> void fire(HookEvent<T> event, T payload) {
        for (String name : namesOf(event)) {
            Entry entry = claim(event, name);
            try {
                if (entry != null) {
                    ((Hook<? super T>) entry.hook()).run(payload);
                }
            } catch (Throwable failure) {
                failures.accept(event + " hook '" + name + "' failed: " + failure);
            }
        }
    }

    private synchronized List<String> namesOf(HookEvent<?> event) {
        return List.copyOf(of(event).keySet());
    }

    private synchronized @Nullable Entry claim(HookEvent<?> event, String name) {
        Entry entry = of(event).get(name);
        return entry != null && entry.once() ? of(event).remove(name) : entry;
    }

    private Map<String, Entry> of(HookEvent<?> event) {
        return hooks.computeIfAbsent(requireNonNull(event, "event"), key -> new LinkedHashMap<>());
    }
}
