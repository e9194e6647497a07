package io.github.junitpry.agent.instrument;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.probe.Probe.Role;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Finds the instructions at which a thread can stop: where a JDI step would, less its false stops. */
final class LinePlaces {
    /** The line of a place, and what it is for. */
    record Place(int line, Set<Role> roles) {}

    /** Kotlin numbers inlined code past the end of the file; its source map starts with the file's real length. */
    private static final Pattern OWN_LINES = Pattern.compile("\\*L\\s+1#1,(\\d+):1");

    private final MethodNode method;
    private final Map<AbstractInsnNode, Integer> lines = new HashMap<>();
    private final Map<AbstractInsnNode, Place> places = new HashMap<>();
    private final Set<AbstractInsnNode> jumpTargets = new HashSet<>();

    private LinePlaces(MethodNode method) {
        this.method = method;
    }

    static LinePlaces of(ClassNode owner, MethodNode method) {
        LinePlaces found = new LinePlaces(method);
        found.addLineStarts();
        found.addLoopHeads();
        found.moveIntoHandlers();
        found.dropInlinedLines(owner.sourceDebug);
        return found;
    }

    @Nullable
    Place at(AbstractInsnNode instruction) {
        return places.get(instruction);
    }

    int lineOf(AbstractInsnNode instruction) {
        return lines.getOrDefault(instruction, -1);
    }

    boolean isJumpTarget(AbstractInsnNode instruction) {
        return jumpTargets.contains(instruction);
    }

    /**
     * Where the method's own code begins. Another agent may have put code first, such as Mockito's test for a mock;
     * the parameters then come into scope after it.
     */
    LabelNode bodyStart() {
        AbstractInsnNode start = null;
        for (LocalVariableNode variable : requireNonNullElse(method.localVariables, List.<LocalVariableNode>of())) {
            if (variable.name.equals("this")) {
                start = variable.start;
            }
        }
        if (start == null) {
            start = new LabelNode();
            method.instructions.insert(start);
        }
        return (LabelNode) start;
    }

    /** The line that a call of the method shows first. */
    int firstLineFrom(AbstractInsnNode start) {
        for (AbstractInsnNode node = start; node != null; node = node.getNext()) {
            if (lineOf(node) > 0) {
                return lineOf(node);
            }
        }
        return -1;
    }

    private void addLineStarts() {
        int line = -1;
        boolean starts = false;
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof LineNumberNode number) {
                line = number.line;
                starts = true;
            } else if (node.getOpcode() >= 0) {
                lines.put(node, line);
                if (starts) {
                    places.put(node, new Place(line, EnumSet.of(Role.STEP, Role.BREAK)));
                }
                starts = false;
            }
        }
    }

    /** A jump back into a line is the next turn of a loop. A jump forward into one only joins the arms of a choice. */
    private void addLoopHeads() {
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof JumpInsnNode jump) {
                AbstractInsnNode target = instructionAt(jump.label);
                jumpTargets.add(target);
                if (method.instructions.indexOf(target) <= method.instructions.indexOf(jump) && lineOf(target) > 0) {
                    places.putIfAbsent(target, new Place(lineOf(target), EnumSet.of(Role.STEP)));
                }
            }
        }
    }

    /** A handler's first instruction stores the exception. That is the {@code catch} header, which is no stop. */
    private void moveIntoHandlers() {
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            AbstractInsnNode store = instructionAt(block.handler);
            if (store.getOpcode() != Opcodes.ASTORE || lineOf(store) < 0) {
                continue;
            }
            Place header = places.remove(store);
            AbstractInsnNode first = instructionAt(store.getNext());
            if (first.getNext() != null && first.getNext().getOpcode() == Opcodes.MONITOREXIT) {
                continue;
            }
            Place place = places.computeIfAbsent(
                    first, absent -> header != null ? header : new Place(lineOf(first), EnumSet.of(Role.STEP)));
            if (block.type != null && !isResourceCleanup(block, ((VarInsnNode) store).var, first)) {
                place.roles().add(Role.CAUGHT);
            }
        }
    }

    private boolean isResourceCleanup(TryCatchBlockNode block, int slot, AbstractInsnNode first) {
        return block.type.equals("java/lang/Throwable")
                && requireNonNullElse(method.localVariables, List.<LocalVariableNode>of()).stream()
                        .noneMatch(variable -> variable.index == slot && instructionAt(variable.start) == first);
    }

    private void dropInlinedLines(@Nullable String sourceMap) {
        Matcher ownLines = OWN_LINES.matcher(requireNonNullElse(sourceMap, ""));
        if (ownLines.find()) {
            int last = Integer.parseInt(ownLines.group(1));
            places.values().removeIf(place -> place.line() > last);
        }
    }

    static AbstractInsnNode instructionAt(AbstractInsnNode node) {
        AbstractInsnNode found = node;
        while (found.getOpcode() < 0 && found.getNext() != null) {
            found = found.getNext();
        }
        return found;
    }

    /** The stack-map frame of the instruction at a label, if it has one. */
    static @Nullable FrameNode frameAt(AbstractInsnNode label) {
        AbstractInsnNode node = label;
        while (node.getOpcode() < 0 && !(node instanceof FrameNode)) {
            node = node.getNext();
        }
        return node instanceof FrameNode frame ? frame : null;
    }
}
