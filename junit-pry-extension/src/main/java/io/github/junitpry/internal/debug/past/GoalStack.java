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
 * The call stack at the target of a {@link RecordedRoute}, matched with the corresponding calls of the new attempt.
 * Once the two runs have diverged, only the lines of these calls still have to match.
 */
final class GoalStack {
    private static final int NOT_ON_STACK = -1;

    private final Timeline timeline;

    /** Outermost first. */
    private final List<Call> recorded = new ArrayList<>();

    private final Map<Call, Integer> levels = new HashMap<>();
    private final @Nullable Call[] newCalls;

    /** For each line of the path its call's level, or {@link #NOT_ON_STACK}. */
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
        newCalls = new Call[recorded.size()];
    }

    /** Takes the next line of the path. */
    void add(LogEntry moment) {
        Call call = moment.call();
        first = first == null ? call : first;
        int level = levels.getOrDefault(call, NOT_ON_STACK);
        int beside = call.parent() == null ? 0 : levels.getOrDefault(call.parent(), recorded.size()) + 1;
        if (level == NOT_ON_STACK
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
    void align(Call firstNewCall) {
        Call newCall = firstNewCall;
        for (Call call = first; call != null && newCall != null; call = call.parent(), newCall = newCall.parent()) {
            Integer level = levels.get(call);
            if (level != null) {
                newCalls[level] = newCall;
            }
        }
    }

    void passed(int line, Call newCall) {
        if (lookAlikes.get(line)) {
            lastEntered = newCall;
        } else if (levelOfLine[line] != NOT_ON_STACK) {
            newCalls[levelOfLine[line]] = newCall;
        }
    }

    boolean holds(Call newCall) {
        return Arrays.asList(newCalls).contains(newCall);
    }

    /** The first line from this one on that still has to agree; the number of all if there is none. */
    int nextOnStack(int from) {
        int line = from;
        while (line < lines && levelOfLine[line] == NOT_ON_STACK) {
            line++;
        }
        return line;
    }

    /** Whether a line that runs is to be compared with that of the path. */
    boolean concerns(int line, Call newCall, boolean isSameLine) {
        int level = levelOfLine[line];
        boolean beginsCall = lookAlikes.get(line) || newCalls[level] == null;
        return holds(newCall)
                || (beginsCall
                        && isSameLine
                        && newCall != lastEntered
                        && newCall.parent() == (level == 0 ? null : newCalls[level - 1]));
    }
}
