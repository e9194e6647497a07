package io.github.junitpry.internal.debug.analysis.code;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** The instructions of a recorded method, numbered as its log entries count them. */
public final class MethodCode {
    private final String owner;
    private final MethodNode method;
    private final List<AbstractInsnNode> instructions = new ArrayList<>();
    private final Map<AbstractInsnNode, Integer> numbers = new HashMap<>();
    private final int[] lines;
    private @Nullable ControlDependence control;

    public MethodCode(String owner, MethodNode method) {
        this.owner = owner;
        this.method = method;
        this.lines = new int[method.instructions.size()];
        int line = -1;
        for (AbstractInsnNode node : method.instructions) {
            // A label has the number of the instruction after it.
            numbers.put(node, instructions.size());
            line = node instanceof LineNumberNode number ? number.line : line;
            if (node.getOpcode() >= 0) {
                lines[instructions.size()] = line;
                instructions.add(node);
            }
        }
    }

    /** The internal name of its class. */
    public String owner() {
        return owner;
    }

    public MethodNode method() {
        return method;
    }

    public int size() {
        return instructions.size();
    }

    public AbstractInsnNode at(int number) {
        return instructions.get(number);
    }

    public int numberOf(AbstractInsnNode node) {
        return requireNonNull(numbers.get(node));
    }

    public int lineOf(int number) {
        return lines[number];
    }

    public ControlDependence control() {
        if (control == null) {
            control = new ControlDependence(this);
        }
        return control;
    }

    /** The instructions that can follow one, if nothing is thrown. */
    public int[] successorsOf(int number) {
        AbstractInsnNode node = at(number);
        if (isExit(node) || node.getOpcode() == Opcodes.RET) {
            return new int[0];
        }
        if (node instanceof JumpInsnNode jump) {
            return node.getOpcode() == Opcodes.GOTO
                    ? new int[] {numberOf(jump.label)}
                    : new int[] {number + 1, numberOf(jump.label)};
        }
        if (node instanceof TableSwitchInsnNode table) {
            return targets(table.dflt, table.labels);
        }
        if (node instanceof LookupSwitchInsnNode lookup) {
            return targets(lookup.dflt, lookup.labels);
        }
        return number + 1 < size() ? new int[] {number + 1} : new int[0];
    }

    private int[] targets(LabelNode otherwise, List<LabelNode> cases) {
        return Stream.concat(Stream.of(otherwise), cases.stream())
                .mapToInt(this::numberOf)
                .distinct()
                .toArray();
    }

    public static boolean isExit(AbstractInsnNode node) {
        return node.getOpcode() == Opcodes.ATHROW
                || (node.getOpcode() >= Opcodes.IRETURN && node.getOpcode() <= Opcodes.RETURN);
    }

    public static boolean isBranch(AbstractInsnNode node) {
        return node instanceof TableSwitchInsnNode
                || node instanceof LookupSwitchInsnNode
                || (node instanceof JumpInsnNode && node.getOpcode() != Opcodes.GOTO);
    }

    public boolean isStatic() {
        return (method.access & Opcodes.ACC_STATIC) != 0;
    }

    public boolean catchesAt(int number) {
        return method.tryCatchBlocks.stream().anyMatch(block -> numberOf(block.handler) == number);
    }

    /** The {@code catch} clauses around an instruction, innermost first. */
    public List<TryCatchBlockNode> catchesAround(int number) {
        return method.tryCatchBlocks.stream()
                .filter(block -> block.type != null && numberOf(block.start) <= number && number < numberOf(block.end))
                .toList();
    }

    /** Null for one of the compiler's own. */
    public @Nullable LocalVariableNode variable(int slot, int number) {
        for (LocalVariableNode each : requireNonNullElse(method.localVariables, List.<LocalVariableNode>of())) {
            if (each.index == slot && numberOf(each.start) <= number && number < numberOf(each.end)) {
                return each;
            }
        }
        return null;
    }

    /** The variable that a store assigns, whose scope may begin only after it. */
    public @Nullable LocalVariableNode assigned(int slot, int number) {
        LocalVariableNode after = variable(slot, number + 1);
        return after != null ? after : variable(slot, number);
    }

    /** Which of the operands of a call a slot receives, counting the receiver. */
    public int operandOf(int slot) {
        int operand = isStatic() ? 0 : 1;
        int each = operand;
        for (Type parameter : Type.getArgumentTypes(method.desc)) {
            if (each >= slot) {
                break;
            }
            each += parameter.getSize();
            operand++;
        }
        return slot == 0 ? 0 : operand;
    }

    public int operandCount() {
        return Type.getArgumentCount(method.desc) + (isStatic() ? 0 : 1);
    }
}
