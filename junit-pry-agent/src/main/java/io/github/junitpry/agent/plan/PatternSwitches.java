package io.github.junitpry.agent.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Separates the dispatch code of a pattern switch from the code of its arms. javac gives the dispatch code the line
 * numbers of arms that may not be taken, and binds an arm's variables after its line has begun.
 */
final class PatternSwitches {
    /** A label of a switch: where its matching begins, and where the arm's body does if it matches. */
    record Arm(AbstractInsnNode label, AbstractInsnNode body) {}

    private final MethodNode method;
    private final List<AbstractInsnNode> switches = new ArrayList<>();
    private final Set<AbstractInsnNode> matching = new HashSet<>();
    private final Set<Arm> arms = new LinkedHashSet<>();

    private PatternSwitches(MethodNode method) {
        this.method = method;
    }

    static PatternSwitches of(MethodNode method) {
        PatternSwitches found = new PatternSwitches(method);
        for (AbstractInsnNode node : method.instructions) {
            if (isDispatch(node)) {
                found.switches.add(ControlFlow.next(node));
            }
        }
        if (!found.switches.isEmpty()) {
            ControlFlow flow = new ControlFlow(method);
            found.switches.forEach(choice -> found.addGuards(choice, flow));
            for (AbstractInsnNode choice : found.switches) {
                ControlFlow.after(choice).forEach(found::addArm);
            }
        }
        return found;
    }

    Set<AbstractInsnNode> matching() {
        return matching;
    }

    Set<Arm> arms() {
        return arms;
    }

    private static boolean isDispatch(AbstractInsnNode node) {
        return node instanceof InvokeDynamicInsnNode site
                && site.bsm.getOwner().equals("java/lang/runtime/SwitchBootstraps");
    }

    /** A label that does not match jumps back to the dispatch, so all that leads to such a jump is matching. */
    private void addGuards(AbstractInsnNode choice, ControlFlow flow) {
        // The selector and the index to restart from are loaded just before the dispatch.
        AbstractInsnNode head = choice;
        for (int back = 0; back < 3; back++) {
            head = requireNonNullElse(ControlFlow.previous(head), head);
            matching.add(head);
        }
        matching.add(choice);
        for (AbstractInsnNode restart : flow.before(head)) {
            if (restart.getOpcode() == Opcodes.GOTO) {
                matching.add(restart);
                matching.addAll(flow.leadingTo(restart, each -> each == choice));
            }
        }
    }

    private void addArm(AbstractInsnNode label) {
        Set<AbstractInsnNode> seen = new HashSet<>();
        Deque<AbstractInsnNode> left = new ArrayDeque<>(List.of(label));
        for (AbstractInsnNode each = left.poll(); each != null; each = left.poll()) {
            if (!seen.add(each) || isDispatch(each)) {
                continue;
            }
            if (!matching.contains(each)) {
                addBinding(each);
            }
            if (matching.contains(each)) {
                left.addAll(ControlFlow.after(each));
            } else if (each != label) {
                arms.add(new Arm(label, each));
            }
        }
    }

    /** Takes in one step of binding, if one starts here: a value of javac's own that is cast, taken apart or copied. */
    private void addBinding(AbstractInsnNode first) {
        List<AbstractInsnNode> code = new ArrayList<>(List.of(first));
        while (code.size() < 5) {
            code.add(ControlFlow.next(code.get(code.size() - 1)));
        }
        int second = code.get(1).getOpcode();
        int length = 0;
        if (first.getOpcode() == Opcodes.ICONST_0 && second == Opcodes.ISTORE && isDispatch(code.get(4))) {
            // Labels that begin alike share a switch of javac's own.
            length = 2;
        } else if (first.getOpcode() == Opcodes.ICONST_1 && second == Opcodes.IFEQ) {
            // What is left of a test that always holds.
            matching.add(first);
            matching.add(code.get(1));
        } else if (first instanceof VarInsnNode load && !isStore(load) && isCompilersOwn(load, second)) {
            boolean converts = second == Opcodes.CHECKCAST
                    || (code.get(1) instanceof MethodInsnNode call && call.desc.startsWith("()"));
            length = isStore(code.get(1)) ? 2 : converts && isStore(code.get(2)) ? 3 : 0;
        } else if (first.getOpcode() == Opcodes.GOTO
                && matching.contains(ControlFlow.previous(first))
                && isRestartSkipped(first)) {
            length = 1;
        }
        matching.addAll(code.subList(0, length));
    }

    /** After the last binding, a jump leads over the code that restarts the switch. */
    private boolean isRestartSkipped(AbstractInsnNode jump) {
        AbstractInsnNode beforeTarget =
                ControlFlow.previous(ControlFlow.after(jump).get(0));
        return beforeTarget != jump && matching.contains(beforeTarget) && matching.contains(ControlFlow.next(jump));
    }

    private static boolean isStore(AbstractInsnNode node) {
        return node.getOpcode() >= Opcodes.ISTORE && node.getOpcode() <= Opcodes.ASTORE;
    }

    /** With no names to go by, only the cast that a label begins with is certain. */
    private boolean isCompilersOwn(VarInsnNode load, int nextOpcode) {
        if (method.localVariables == null || method.localVariables.isEmpty()) {
            return nextOpcode == Opcodes.CHECKCAST;
        }
        InsnList code = method.instructions;
        return method.localVariables.stream()
                .noneMatch(variable -> variable.index == load.var
                        && code.indexOf(variable.start) <= code.indexOf(load)
                        && code.indexOf(load) < code.indexOf(variable.end));
    }
}
