package io.github.junitpry.internal.project.source;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.List;

/** Compares two versions of a source. */
public final class Diffs {
    private static final int CONTEXT = 2;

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
}
