package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.internal.project.source.Bytecode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;

/** The instructions of a recorded method, numbered as its log entries count them. */
final class RecordedCode {
    private final MethodNode method;
    private final List<AbstractInsnNode> instructions = new ArrayList<>();
    private final Map<AbstractInsnNode, Integer> numbers = new HashMap<>();

    RecordedCode(ProbedMethod probed) {
        ClassNode type = Bytecode.parse(requireNonNull(probed.recordedFrom()), ClassReader.SKIP_FRAMES);
        method = requireNonNull(
                Bytecode.method(type, probed.info().name(), probed.info().descriptor()));
        for (AbstractInsnNode node : method.instructions) {
            // A label has the number of the instruction after it.
            numbers.put(node, instructions.size());
            if (node.getOpcode() >= 0) {
                instructions.add(node);
            }
        }
    }

    MethodNode method() {
        return method;
    }

    AbstractInsnNode at(int number) {
        return instructions.get(number);
    }

    int numberOf(AbstractInsnNode node) {
        return requireNonNull(numbers.get(node));
    }

    boolean isStatic() {
        return (method.access & Opcodes.ACC_STATIC) != 0;
    }

    boolean catchesAt(int number) {
        return method.tryCatchBlocks.stream().anyMatch(block -> numberOf(block.handler) == number);
    }

    /** Null for one of the compiler's own. */
    @Nullable
    LocalVariableNode variable(int slot, int number) {
        for (LocalVariableNode each : requireNonNullElse(method.localVariables, List.<LocalVariableNode>of())) {
            if (each.index == slot && numberOf(each.start) <= number && number < numberOf(each.end)) {
                return each;
            }
        }
        return null;
    }

    /** The variable that a store assigns, whose scope may begin only after it. */
    @Nullable
    LocalVariableNode assigned(int slot, int number) {
        LocalVariableNode after = variable(slot, number + 1);
        return after != null ? after : variable(slot, number);
    }

    /** Which of the operands of a call a slot receives, counting the receiver. */
    int operandOf(int slot) {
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

    int operandCount() {
        return Type.getArgumentCount(method.desc) + (isStatic() ? 0 : 1);
    }

    /** Whether a jump leads back to a line. */
    boolean loopsTo(int line) {

        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof JumpInsnNode jump
                    && numberOf(jump.label) <= numberOf(jump)
                    && lineOf(jump.label) == line) {
                return true;
            }
        }
        return false;
    }

    private static int lineOf(LabelNode label) {
        AbstractInsnNode node = label.getNext() instanceof LineNumberNode own ? own : label;
        while (node != null && !(node instanceof LineNumberNode)) {
            node = node.getPrevious();
        }
        return node instanceof LineNumberNode number ? number.line : 0;
    }
}
