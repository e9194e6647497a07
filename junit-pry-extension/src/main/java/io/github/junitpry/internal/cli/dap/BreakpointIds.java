package io.github.junitpry.internal.cli.dap;

import java.util.HashMap;
import java.util.Map;

/** Keeps the ids that an editor has for its breakpoints when a new JVM numbers them from 1 again. */
final class BreakpointIds {
    private final Map<Integer, Integer> byNumber = new HashMap<>();
    private int highest;
    private int offset;

    /** The editor's id for a breakpoint of the current JVM. */
    synchronized int idOf(int number) {
        int id = byNumber.getOrDefault(number, number + offset);
        highest = Math.max(highest, id);
        return id;
    }

    synchronized void startOver() {
        byNumber.clear();
        offset = highest;
    }

    synchronized void keep(int number, int id) {
        byNumber.put(number, id);
    }
}
