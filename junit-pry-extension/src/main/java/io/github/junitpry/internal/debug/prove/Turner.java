package io.github.junitpry.internal.debug.prove;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Notes which way the watched jumps of one run go, and turns at most one execution. */
final class Turner implements IntPredicate {
    private static final int MOST_NOTED = 5000;

    private final Map<Integer, List<Boolean>> directions = new HashMap<>();
    private final int jump;
    private final int execution;

    /** {@code jump} is -1 to turn none. {@code execution} counts from 0. */
    Turner(int jump, int execution) {
        this.jump = jump;
        this.execution = execution;
    }

    @Override
    public synchronized boolean test(int about) {
        boolean jumps = about % 2 == 1;
        List<Boolean> noted = directions.computeIfAbsent(about / 2, key -> new ArrayList<>());
        if ((jump >= 0 && (jump != about / 2 || noted.size() > execution))
                || noted.size() == MOST_NOTED
                || isInInitializer()) {
            return jumps;
        }
        noted.add(jumps);
        return jumps != (jump >= 0 && noted.size() == execution + 1);
    }

    private static boolean isInInitializer() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
    }

    synchronized List<Boolean> directionsOf(int number) {
        return List.copyOf(directions.getOrDefault(number, List.of()));
    }
}
