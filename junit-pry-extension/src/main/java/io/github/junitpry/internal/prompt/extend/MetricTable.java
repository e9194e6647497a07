package io.github.junitpry.internal.prompt.extend;

import io.github.junitpry.Metrics;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The metrics of this JVM. */
public final class MetricTable implements Metrics {

    private final Map<String, Long> values = new ConcurrentHashMap<>();

    @Override
    public void add(String name, long amount) {
        values.merge(name, amount, Long::sum);
    }

    @Override
    public void reduce(String name, long amount) {
        add(name, -amount);
    }

    @Override
    public void set(String name, long value) {
        values.put(name, value);
    }

    @Override
    public void maximum(String name, long value) {
        values.merge(name, value, Math::max);
    }

    @Override
    public void minimum(String name, long value) {
        values.merge(name, value, Math::min);
    }

    @Override
    public Map<String, Long> values() {
        return new TreeMap<>(values);
    }
}
