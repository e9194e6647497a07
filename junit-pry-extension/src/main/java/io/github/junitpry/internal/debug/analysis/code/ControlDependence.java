package io.github.junitpry.internal.debug.analysis.code;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/** Which branches of a method decide whether each of its instructions runs, worked out from post-dominators. */
public final class ControlDependence {
    private static final int[] NONE = {};

    private final MethodCode code;
    private final int exit;
    private final int[][] successors;
    private final int[] postDominator;
    private final int[][] deciders;
    private final BitSet reachedWithoutThrow;
    private final Map<List<Integer>, BitSet> skipped = new HashMap<>();
    private final Map<Integer, Boolean> onlyThrows = new HashMap<>();

    ControlDependence(MethodCode code) {
        this.code = code;
        this.exit = code.size();
        this.successors = new int[exit][];
        Arrays.setAll(successors, number -> {
            int[] next = code.successorsOf(number);
            return next.length == 0 ? new int[] {exit} : next;
        });
        this.postDominator = PostDominators.of(successors);
        this.deciders = new int[exit][];
        Arrays.fill(deciders, NONE);
        for (int branch = 0; branch < exit; branch++) {
            for (int arm : successors[branch].length > 1 ? successors[branch] : NONE) {
                for (int each = arm; each != postDominator[branch] && each != exit; each = postDominator[each]) {
                    deciders[each] = Arrays.copyOf(deciders[each], deciders[each].length + 1);
                    deciders[each][deciders[each].length - 1] = branch;
                }
            }
        }
        this.reachedWithoutThrow = reach(0, -1, -1);
    }

    /** The branches with one arm that always leads to the instruction and another that need not. */
    public int[] decidersOf(int number) {
        return deciders[number];
    }

    /** Whether only an exception leads to it. */
    public boolean isInHandler(int number) {
        return !reachedWithoutThrow.get(number);
    }

    /** The instructions that another arm of a branch could have run, and the arm that was taken cannot. */
    public BitSet skippedBy(int branch, int taken) {
        return skipped.computeIfAbsent(List.of(branch, taken), key -> {
            BitSet found = new BitSet();
            for (int arm : successors[branch]) {
                found.or(reach(arm, branch, postDominator[branch]));
            }
            found.andNot(reach(taken, branch, postDominator[branch]));
            return found;
        });
    }

    /** Whether its other arms only throw, as the check of an argument does. */
    public boolean onlyAvoidsThrow(int branch, int taken) {
        return Arrays.stream(successors[branch]).allMatch(arm -> arm == taken || onlyThrowsFrom(arm));
    }

    /** Whether no return can be reached from an instruction. */
    public boolean onlyThrowsFrom(int number) {
        return onlyThrows.computeIfAbsent(
                number,
                key -> reach(number, -1, -1).stream()
                        .mapToObj(code::at)
                        .noneMatch(node -> MethodCode.isExit(node) && node.getOpcode() != Opcodes.ATHROW));
    }

    /** What could have run after an instruction, had it not thrown. */
    public BitSet reachableAfter(int number) {
        return reach(successors[number][0], -1, -1);
    }

    /** Whether it decides if a loop goes round again. */
    public boolean isLoopCondition(int branch) {
        return Arrays.stream(deciders[branch]).anyMatch(each -> each == branch);
    }

    private BitSet reach(int from, int branch, int join) {
        BitSet reached = new BitSet();
        Deque<Integer> due = new ArrayDeque<>(List.of(from));
        while (!due.isEmpty()) {
            int each = due.pop();
            if (each != branch && each != join && each != exit && !reached.get(each)) {
                reached.set(each);
                for (int next : successors[each]) {
                    due.push(next);
                }
            }
        }
        return reached;
    }
}
