package it.bugs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Which answers name a fixed line. */
final class Scores {
    private static final String ROW = "%-34s %-12s %-12s %-17s %-12s %s";

    record Score(Bug bug, boolean stackTrace, boolean noGit, boolean uncommitted, boolean proved, String notes) {}

    private final List<Score> scores = new ArrayList<>();

    void add(Score score) {
        scores.add(score);
    }

    long hits(Predicate<Score> column) {
        return scores.stream().filter(column).count();
    }

    String table() {
        List<String> rows = new ArrayList<>();
        rows.add(ROW.formatted(
                "Bug (fixed lines: model-labelled)",
                "stack trace",
                "why, no git",
                "why, uncommitted",
                "why --prove",
                ""));
        for (Score score : scores) {
            rows.add(ROW.formatted(
                    score.bug.id(),
                    mark(score.stackTrace),
                    mark(score.noGit),
                    mark(score.uncommitted),
                    mark(score.proved),
                    score.notes));
        }
        rows.add(ROW.formatted(
                "Hits of " + scores.size(),
                hits(Score::stackTrace),
                hits(Score::noGit),
                hits(Score::uncommitted),
                hits(Score::proved),
                ""));
        return String.join("\n", rows.stream().map(String::stripTrailing).toList()) + "\n";
    }

    private static String mark(boolean isHit) {
        return isHit ? "hit" : "-";
    }
}
