package io.github.junitpry.agent.plan;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.probe.Probe.Role;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Finds the instructions at which a thread can stop: those where a JDI step would stop, except its spurious stops. */
public final class LinePlaces {
    /** The line of a place, and what it is for. */
    record Place(int line, Set<Role> roles) {}

    private final MethodNode method;
    private final Map<AbstractInsnNode, Integer> lines = new HashMap<>();
    private final Map<AbstractInsnNode, Place> places = new HashMap<>();
    private final Set<AbstractInsnNode> jumpTargets = new HashSet<>();

    private @Nullable LabelNode start;

    private LinePlaces(MethodNode method) {
        this.method = method;
    }

    static LinePlaces of(MethodNode method, @Nullable KotlinCode kotlin) {
        LinePlaces found = new LinePlaces(method);
        found.addLineStarts();
        found.addLoopHeads();
        found.moveIntoHandlers();
        found.moveIntoArms();
        found.dropSecondHits();
        if (kotlin != null) {
            found.start = kotlin.bodyStart();
            kotlin.correct(found.places, found::lineOf);
        }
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
        if (start != null) {
            return start;
        }
        for (LocalVariableNode variable : requireNonNullElse(method.localVariables, List.<LocalVariableNode>of())) {
            if (variable.name.equals("this")) {
                start = variable.start;
            }
        }
        if (start == null) {
            start = new LabelNode();
            method.instructions.insert(start);
        }
        return start;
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
            boolean leavesMonitor = first.getNext() != null && first.getNext().getOpcode() == Opcodes.MONITOREXIT;
            // javac wraps what a record's accessor throws, under the line of the switch's last arm.
            boolean wrapsAccessor = first instanceof TypeInsnNode made && made.desc.equals("java/lang/MatchException");
            if (leavesMonitor || wrapsAccessor) {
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

    /** An arm of a pattern switch is a stop once it is taken, and has its variables. Until then lines only leave their number. */
    private void moveIntoArms() {
        PatternSwitches switches = PatternSwitches.of(method);
        for (AbstractInsnNode instruction : switches.matching()) {
            Place place = places.get(instruction);
            if (place != null) {
                place.roles().clear();
            }
        }
        Set<AbstractInsnNode> bodies = new HashSet<>();
        for (PatternSwitches.Arm arm : switches.arms()) {
            int line = lineOf(arm.label());
            if (line < 0 || !bodies.add(arm.body())) {
                continue;
            }
            AbstractInsnNode start = arm.body();
            Place own = places.get(start);
            if (own != null && own.line() != line) {
                start = holdPlaceBefore(start);
                lines.put(start, line);
            }
            places.put(start, new Place(line, EnumSet.of(Role.STEP, Role.BREAK)));
        }
    }

    /** Frames name an unfinished object by the label of its {@code new}, so that label has to stay with it. */
    private AbstractInsnNode holdPlaceBefore(AbstractInsnNode instruction) {
        AbstractInsnNode nothing = new InsnNode(Opcodes.NOP);
        LabelNode own = new LabelNode();
        List<Object> labels = new ArrayList<>();
        for (AbstractInsnNode node = instruction.getPrevious();
                node != null && node.getOpcode() < 0;
                node = node.getPrevious()) {
            labels.add(node);
        }
        method.instructions.insertBefore(instruction, nothing);
        method.instructions.insertBefore(instruction, own);
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof FrameNode frame) {
                frame.local.replaceAll(type -> labels.contains(type) ? own : type);
                frame.stack.replaceAll(type -> labels.contains(type) ? own : type);
            }
        }
        return nothing;
    }

    /**
     * javac gives a line a further entry where the code comes back to it: after the later lines of its statement, or after
     * closing a resource. A breakpoint keeps only the entries that can be reached with no other in between.
     */
    private void dropSecondHits() {
        Set<Integer> seen = new HashSet<>();
        List<Place> continuations = new ArrayList<>();
        ControlFlow flow = null;
        AbstractInsnNode first = instructionAt(method.instructions.getFirst());
        for (AbstractInsnNode node : method.instructions) {
            Place place = places.get(node);
            if (place != null && place.roles().contains(Role.BREAK) && !seen.add(place.line())) {
                flow = flow != null ? flow : new ControlFlow(method);
                Set<AbstractInsnNode> earlier = flow.leadingTo(node, each -> breaksOn(each, place.line()));
                if (!earlier.contains(node) && (!earlier.contains(first) || breaksOn(first, place.line()))) {
                    continuations.add(place);
                }
            }
        }
        continuations.forEach(place -> place.roles().remove(Role.BREAK));
    }

    private boolean breaksOn(AbstractInsnNode instruction, int line) {
        Place place = places.get(instruction);
        return place != null && place.line() == line && place.roles().contains(Role.BREAK);
    }

    public static AbstractInsnNode instructionAt(AbstractInsnNode node) {
        AbstractInsnNode found = node;
        while (found.getOpcode() < 0 && found.getNext() != null) {
            found = found.getNext();
        }
        return found;
    }

    /** The stack-map frame of the instruction at a label, if it has one. */
    public static @Nullable FrameNode frameAt(AbstractInsnNode label) {
        AbstractInsnNode node = label;
        while (node.getOpcode() < 0 && !(node instanceof FrameNode)) {
            node = node.getNext();
        }
        return node instanceof FrameNode frame ? frame : null;
    }
}
