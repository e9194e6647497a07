package io.github.junitpry.internal.project.source;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Compares two versions of a text or a list. */
public final class Diffs {
    /** One stretch that differs. Either side may be empty. */
    public record Change(int oldFrom, int oldTo, int newFrom, int newTo) {}

    private static final int CONTEXT = 2;

    /** Myers's algorithm takes time by the product of the lengths where they have little in common. */
    private static final long LARGEST_PRODUCT = 25_000_000;

    private Diffs() {}

    public static List<String> unified(String name, String before, String after) {
        List<String> old = before.lines().toList();
        return UnifiedDiffUtils.generateUnifiedDiff(
                name, name, old, DiffUtils.diff(old, after.lines().toList()), CONTEXT);
    }

    /** Where a line has gone. One that was rewritten keeps its place in the rewritten stretch. */
    public static int movedLine(int line, String before, String after) {
        int shift = 0;
        for (AbstractDelta<String> delta :
                DiffUtils.diff(before.lines().toList(), after.lines().toList()).getDeltas()) {
            int into = line - 1 - delta.getSource().getPosition();
            if (into >= delta.getSource().size()) {
                shift += delta.getTarget().size() - delta.getSource().size();
            } else if (into >= 0) {
                return delta.getTarget().getPosition()
                        + 1
                        + Math.min(into, Math.max(0, delta.getTarget().size() - 1));
            }
        }
        return line + shift;
    }

    /** Where a range of an edited text was before the edit; empty if the edit has touched it. */
    public static Optional<Integer> originOf(String before, String after, int from, int to) {
        if ((long) before.length() * after.length() > LARGEST_PRODUCT) {
            return Optional.empty();
        }
        int shift = 0;
        for (Change change :
                changes(before.chars().boxed().toList(), after.chars().boxed().toList(), Integer::equals)) {
            if (change.newTo() <= from && change.newFrom() < to) {
                shift = change.oldTo() - change.newTo();
            } else if (change.newFrom() < to || change.newFrom() == from) {
                return Optional.empty();
            }
        }
        return Optional.of(from + shift);
    }

    /** The stretches in which two lists differ, in order. */
    public static <T> List<Change> changes(List<T> before, List<T> after, BiPredicate<T, T> equal) {
        return DiffUtils.diff(before, after, equal).getDeltas().stream()
                .map(delta -> new Change(
                        delta.getSource().getPosition(),
                        delta.getSource().getPosition() + delta.getSource().size(),
                        delta.getTarget().getPosition(),
                        delta.getTarget().getPosition() + delta.getTarget().size()))
                .toList();
    }
}
