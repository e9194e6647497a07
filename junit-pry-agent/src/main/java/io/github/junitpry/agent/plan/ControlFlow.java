package io.github.junitpry.agent.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** A method's control-flow graph: the predecessors and successors of each instruction. */
final class ControlFlow {
    private final MethodNode method;
    private final Map<AbstractInsnNode, List<AbstractInsnNode>> sources = new HashMap<>();

    ControlFlow(MethodNode method) {
        this.method = method;
        for (AbstractInsnNode node : method.instructions) {
            for (LabelNode target : targetsOf(node)) {
                sources.computeIfAbsent(LinePlaces.instructionAt(target), key -> new ArrayList<>())
                        .add(node);
            }
        }
    }

    /** Where a jump or a switch can go. */
    static List<LabelNode> targetsOf(AbstractInsnNode node) {
        if (node instanceof JumpInsnNode jump) {
            return List.of(jump.label);
        }
        List<LabelNode> targets = new ArrayList<>(0);
        if (node instanceof TableSwitchInsnNode table) {
            targets.add(table.dflt);
            targets.addAll(table.labels);
        } else if (node instanceof LookupSwitchInsnNode lookup) {
            targets.add(lookup.dflt);
            targets.addAll(lookup.labels);
        }
        return targets;
    }

    /** Exceptions aside. */
    static List<AbstractInsnNode> after(AbstractInsnNode instruction) {
        List<AbstractInsnNode> all = new ArrayList<>();
        targetsOf(instruction).forEach(target -> all.add(LinePlaces.instructionAt(target)));
        if (fallsThrough(instruction)) {
            all.add(next(instruction));
        }
        return all;
    }

    /** For the start of a handler, these are all the instructions that it guards. */
    List<AbstractInsnNode> before(AbstractInsnNode instruction) {
        List<AbstractInsnNode> all = new ArrayList<>(sources.getOrDefault(instruction, List.of()));
        AbstractInsnNode previous = previous(instruction);
        if (previous != null && fallsThrough(previous)) {
            all.add(previous);
            return all;
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            if (LinePlaces.instructionAt(block.handler) == instruction) {
                for (AbstractInsnNode node = block.start; node != block.end; node = node.getNext()) {
                    if (node.getOpcode() >= 0) {
                        all.add(node);
                    }
                }
            }
        }
        return all;
    }

    /** All that can lead to an instruction. The search includes the instructions that it stops at, and goes no further. */
    Set<AbstractInsnNode> leadingTo(AbstractInsnNode instruction, Predicate<AbstractInsnNode> stopsAt) {
        Set<AbstractInsnNode> found = new HashSet<>();
        Deque<AbstractInsnNode> left = new ArrayDeque<>(before(instruction));
        for (AbstractInsnNode each = left.poll(); each != null; each = left.poll()) {
            if (found.add(each) && !stopsAt.test(each)) {
                left.addAll(before(each));
            }
        }
        return found;
    }

    static AbstractInsnNode next(AbstractInsnNode instruction) {
        return instruction.getNext() == null ? instruction : LinePlaces.instructionAt(instruction.getNext());
    }

    static @Nullable AbstractInsnNode previous(AbstractInsnNode instruction) {
        AbstractInsnNode found = instruction.getPrevious();
        while (found != null && found.getOpcode() < 0) {
            found = found.getPrevious();
        }
        return found;
    }

    private static boolean fallsThrough(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        return opcode != Opcodes.ATHROW && (opcode < Opcodes.GOTO || opcode > Opcodes.RETURN);
    }
}
