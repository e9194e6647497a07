package it.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Timings by name. Peers are measured in turn within one run, so only ratios of medians mean anything. */
final class Samples {
    interface Work {
        void run() throws Exception;
    }

    private final Map<String, List<Double>> byName = new HashMap<>();

    void time(String name, Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        add(name, (System.nanoTime() - start) / 1e6);
    }

    void add(String name, double value) {
        byName.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
    }

    double median(String name) {
        List<Double> sorted = byName.get(name).stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    void compare(String name, String peer, double limit) {
        double ratio = median(name) / median(peer);
        System.out.printf(
                Locale.ROOT,
                "| %s | %.4g ms | %s, %.4g ms | %.3g | %s%s |%n",
                name,
                median(name),
                peer,
                median(peer),
                ratio,
                limit,
                ratio > limit ? ", missed" : "");
    }

    static void report(String name, double value, String unit) {
        System.out.printf(Locale.ROOT, "| %s | %.3g %s | | | |%n", name, value, unit);
    }
}
