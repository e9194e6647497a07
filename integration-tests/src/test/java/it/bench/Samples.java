package it.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Timings by name. Peers are measured in turn within one run, so only ratios of medians mean anything. */
final class Samples {
    static final int ROUNDS = Integer.getInteger("it.rounds", 5);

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

    /** Runs each piece of work once a round, and starts each round with another, so that drift favours none. */
    void takeTurns(int rounds, Map<String, Work> contenders) throws Exception {
        List<String> order = new ArrayList<>(new TreeSet<>(contenders.keySet()));
        for (int round = 0; round < rounds; round++) {
            for (String name : order) {
                time(name, contenders.get(name));
            }
            Collections.rotate(order, 1);
        }
    }

    void compare(String name, String peer, double limit) {
        double ratio = median(name) / median(peer);
        System.out.printf(
                "| %s | %s | %s, %s | %s | %s%s |%n",
                name, spread(name), peer, spread(peer), rounded(ratio), limit, ratio > limit ? ", missed" : "");
    }

    private String spread(String name) {
        List<Double> all = byName.get(name);
        return "%s ms (%s to %s)"
                .formatted(rounded(median(name)), rounded(Collections.min(all)), rounded(Collections.max(all)));
    }

    static void report(String name, double value, String unit) {
        System.out.printf("| %s | %s %s | | | |%n", name, rounded(value), unit);
    }

    private static String rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString();
    }
}
