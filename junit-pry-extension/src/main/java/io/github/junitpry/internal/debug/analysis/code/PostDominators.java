package io.github.junitpry.internal.debug.analysis.code;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** The iterative algorithm of Cooper, Harvey and Kennedy, on the reversed control-flow graph. */
final class PostDominators {
    private PostDominators() {}

    /** Each node's immediate post-dominator. The exit is the node after the last, and stands in where a loop never ends. */
    static int[] of(int[][] successors) {
        int exit = successors.length;
        int[] order = postOrderFromExit(successors);
        int[] rank = new int[exit + 1];
        for (int index = 0; index < order.length; index++) {
            rank[order[index]] = index;
        }
        int[] dominator = new int[exit + 1];
        Arrays.fill(dominator, -1);
        dominator[exit] = exit;
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int index = order.length - 2; index >= 0; index--) {
                int found = -1;
                for (int next : successors[order[index]]) {
                    if (dominator[next] >= 0) {
                        found = found < 0 ? next : common(found, next, dominator, rank);
                    }
                }
                changed |= dominator[order[index]] != found;
                dominator[order[index]] = found;
            }
        }
        Arrays.setAll(dominator, node -> dominator[node] < 0 ? exit : dominator[node]);
        return dominator;
    }

    private static int common(int first, int second, int[] dominator, int[] rank) {
        int one = first;
        int other = second;
        while (one != other) {
            if (rank[one] < rank[other]) {
                one = dominator[one];
            } else {
                other = dominator[other];
            }
        }
        return one;
    }

    private static int[] postOrderFromExit(int[][] successors) {
        int exit = successors.length;
        List<Deque<Integer>> predecessors = new ArrayList<>();
        for (int node = 0; node <= exit; node++) {
            predecessors.add(new ArrayDeque<>(2));
        }
        for (int node = 0; node < exit; node++) {
            for (int next : successors[node]) {
                predecessors.get(next).add(node);
            }
        }
        int[] order = new int[exit + 1];
        int count = 0;
        BitSet seen = new BitSet();
        Deque<Integer> path = new ArrayDeque<>(List.of(exit));
        while (!path.isEmpty()) {
            Integer next = predecessors.get(path.getFirst()).poll();
            if (next == null) {
                order[count++] = path.pop();
            } else if (!seen.get(next)) {
                seen.set(next);
                path.push(next);
            }
        }
        return Arrays.copyOf(order, count);
    }
}
