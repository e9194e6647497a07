package io.github.junitpry.internal.debug.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Chooses the lines that fill the room which the trail and the suspects leave. */
final class Selection {
    /** A reader who opens a line sees those around it, so a neighbour adds less than a line elsewhere. */
    private static final int NEIGHBOURHOOD = 2;

    private static final double BESIDE_ANOTHER = 2.5;
    private static final double SAME_METHOD = 0.15;
    private static final int MOST_CANDIDATES = 2000;

    private Selection() {}

    static List<Candidate> of(List<Candidate> ranked, Set<Candidate> shown, int room) {
        Map<Candidate, Double> left = new LinkedHashMap<>();
        ranked.stream()
                .filter(line -> !shown.contains(line))
                .limit(MOST_CANDIDATES)
                .forEach(line -> left.put(line, line.score));
        shown.forEach(line -> lowerAround(line, left));
        List<Candidate> chosen = new ArrayList<>();
        while (chosen.size() < room && !left.isEmpty()) {
            Candidate best = Collections.max(left.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            left.remove(best);
            chosen.add(best);
            lowerAround(best, left);
        }
        return chosen;
    }

    private static void lowerAround(Candidate shown, Map<Candidate, Double> left) {
        left.replaceAll((line, score) -> Objects.equals(line.at.sourceFile(), shown.at.sourceFile())
                        && Math.abs(line.at.line() - shown.at.line()) <= NEIGHBOURHOOD
                ? Math.min(score, line.score - BESIDE_ANOTHER)
                : score - (line.probe.method() == shown.probe.method() ? SAME_METHOD : 0));
    }
}
