package io.github.junitpry.agent.probe;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every probe in the JVM, by id and by class. */
public final class ProbeTable {
    private final AtomicInteger ids = new AtomicInteger();
    private final Map<String, List<ProbedMethod>> byClass = new ConcurrentHashMap<>();
    private final List<Consumer<List<ProbedMethod>>> listeners = new CopyOnWriteArrayList<>();
    private volatile @Nullable Probe[] byId = new Probe[1024];

    int nextId() {
        return ids.getAndIncrement();
    }

    /** Publishes the methods of one class, before any of them can run. */
    public void add(List<ProbedMethod> methods) {
        index(methods);
        listeners.forEach(listener -> listener.accept(methods));
    }

    private synchronized void index(List<ProbedMethod> methods) {
        int needed = ids.get();
        @Nullable Probe[] grown = needed > byId.length ? Arrays.copyOf(byId, 2 * needed) : byId;
        for (ProbedMethod method : methods) {
            method.probes().forEach(probe -> grown[probe.id()] = probe);
            byClass.computeIfAbsent(method.info().className(), name -> new CopyOnWriteArrayList<>())
                    .add(method);
        }
        byId = grown;
    }

    public void onAdd(Consumer<List<ProbedMethod>> listener) {
        listeners.add(listener);
    }

    /** Probes that are made from now on have this id or a higher one. */
    public int size() {
        return ids.get();
    }

    public Probe get(int id) {
        return requireNonNull(byId[id]);
    }

    public @Nullable Probe find(int id) {
        @Nullable Probe[] all = byId;
        return id >= 0 && id < all.length ? all[id] : null;
    }

    public Set<String> classNames() {
        return byClass.keySet();
    }

    public List<ProbedMethod> methodsOf(String className) {
        return byClass.getOrDefault(className, List.of());
    }
}
