package io.github.junitpry.internal.debug.past;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.recording.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The calls that were running at the goal of a {@link RecordedRoute}, and their twins in the new attempt. Once the two runs have
 * parted, only the lines of these still have to agree.
 */
final class GoalStack {
    private static final int OFF_IT = -1;

    private final Timeline timeline;

    /** Outermost first. */
    private final List<Call> recorded = new ArrayList<>();

    private final Map<Call, Integer> levels = new HashMap<>();
    private final @Nullable Call[] twins;

    /** For each line of the path its call's level, or {@link #OFF_IT}. */
    private int[] levelOfLine = new int[64];

    /** The first lines of earlier calls that could be taken for one on the stack. They have its level. */
    private final BitSet lookAlikes = new BitSet();

    private int lines;
    private @Nullable Call first;
    private @Nullable Call lastEntered;

    GoalStack(Timeline timeline, Call goal) {
        this.timeline = timeline;
        for (Call call = goal; call != null; call = call.parent()) {
            recorded.add(call);
        }
        Collections.reverse(recorded);
        recorded.forEach(call -> levels.put(call, levels.size()));
        twins = new Call[recorded.size()];
    }

    /** Takes the next line of the path. */
    void add(LogEntry moment) {
        Call call = moment.call();
        first = first == null ? call : first;
        int level = levels.getOrDefault(call, OFF_IT);
        int beside = call.parent() == null ? 0 : levels.getOrDefault(call.parent(), recorded.size()) + 1;
        if (level == OFF_IT
                && beside < recorded.size()
                && timeline.methodOf(call) == timeline.methodOf(recorded.get(beside))
                && timeline.probe(moment.key()).has(Probe.Role.ENTRY)) {
            level = beside;
            lookAlikes.set(lines);
        }
        levelOfLine = lines < levelOfLine.length ? levelOfLine : Arrays.copyOf(levelOfLine, 2 * lines);
        levelOfLine[lines++] = level;
    }

    /** Pairs the calls that are running as the path begins. */
    void align(Call twinOfFirst) {
        Call twin = twinOfFirst;
        for (Call call = first; call != null && twin != null; call = call.parent(), twin = twin.parent()) {
            Integer level = levels.get(call);
            if (level != null) {
                twins[level] = twin;
            }
        }
    }

    void passed(int line, Call twin) {
        if (lookAlikes.get(line)) {
            lastEntered = twin;
        } else if (levelOfLine[line] != OFF_IT) {
            twins[levelOfLine[line]] = twin;
        }
    }

    boolean holds(Call twin) {
        return Arrays.asList(twins).contains(twin);
    }

    /** The first line from this one on that still has to agree; the number of all if there is none. */
    int nextOnIt(int from) {
        int line = from;
        while (line < lines && levelOfLine[line] == OFF_IT) {
            line++;
        }
        return line;
    }

    /** Whether a line that runs is to be compared with that of the path. */
    boolean concerns(int line, Call twin, boolean isSameLine) {
        int level = levelOfLine[line];
        boolean beginsCall = lookAlikes.get(line) || twins[level] == null;
        return holds(twin)
                || (beginsCall
                        && isSameLine
                        && twin != lastEntered
                        && twin.parent() == (level == 0 ? null : twins[level - 1]));
    }
}
