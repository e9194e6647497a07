package io.github.junitpry.internal.debug.analysis.replay;

import io.github.junitpry.internal.debug.analysis.code.Arithmetic;
import java.lang.reflect.Array;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The checks that the JVM makes before an instruction: for null, an index, a divisor, a cast and an array's length. */
public final class JvmChecks {
    private JvmChecks() {}

    /** The operand for which the JVM threw at an operation; null if the exception came from elsewhere. */
    public static @Nullable Operation refusedBy(Operation failed) {
        if (failed.instruction().getOpcode() == Opcodes.CHECKCAST) {
            return failed.input(0);
        }
        return refused(failed.instruction(), failed.inputs());
    }

    static @Nullable Operation refusedOperand(AbstractInsnNode node, List<Operation> stack, OperationFactory factory) {
        List<Operation> operands = operandsOf(node, stack);
        if (node.getOpcode() == Opcodes.CHECKCAST) {
            Class<?> type = factory.classNamed(((TypeInsnNode) node).desc);
            Object value = operands.get(0).object();
            return type != null && value != null && !type.isInstance(value) ? operands.get(0) : null;
        }
        return refused(node, operands);
    }

    private static @Nullable Operation refused(AbstractInsnNode node, List<Operation> operands) {
        int opcode = node.getOpcode();
        if (operands.isEmpty()) {
            return null;
        }
        Operation first = operands.get(0);
        Operation last = operands.get(operands.size() - 1);
        boolean dereferences = switch (opcode) {
            case Opcodes.GETFIELD,
                    Opcodes.PUTFIELD,
                    Opcodes.ARRAYLENGTH,
                    Opcodes.MONITORENTER,
                    Opcodes.ATHROW,
                    Opcodes.INVOKEVIRTUAL,
                    Opcodes.INVOKEINTERFACE -> true;
            default -> usesElement(opcode);
        };
        if (dereferences && first.value() == null) {
            return first;
        }
        if (usesElement(opcode)) {
            return first.isKnown()
                            && operands.get(1).value() instanceof Integer index
                            && (index < 0 || index >= Array.getLength(first.value()))
                    ? operands.get(1)
                    : null;
        }
        boolean allocates = opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY;
        return (Arithmetic.dividesWholeNumbers(opcode) && last.is(0))
                        || (allocates && last.value() instanceof Integer length && length < 0)
                ? last
                : null;
    }

    private static boolean usesElement(int opcode) {
        return (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
                || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE);
    }

    /** The top of the stack that an instruction which can throw takes. Empty for any other. */
    static List<Operation> operandsOf(AbstractInsnNode node, List<Operation> stack) {
        int opcode = node.getOpcode();
        int count;
        if (node instanceof MethodInsnNode call) {
            count = Type.getArgumentCount(call.desc) + (opcode == Opcodes.INVOKESTATIC ? 0 : 1);
        } else if (node instanceof InvokeDynamicInsnNode site) {
            count = Type.getArgumentCount(site.desc);
        } else if (usesElement(opcode)) {
            count = opcode <= Opcodes.SALOAD ? 2 : 3;
        } else {
            count = switch (opcode) {
                case Opcodes.GETFIELD,
                        Opcodes.ARRAYLENGTH,
                        Opcodes.MONITORENTER,
                        Opcodes.ATHROW,
                        Opcodes.CHECKCAST,
                        Opcodes.NEWARRAY,
                        Opcodes.ANEWARRAY -> 1;
                case Opcodes.PUTFIELD, Opcodes.IDIV, Opcodes.LDIV, Opcodes.IREM, Opcodes.LREM -> 2;
                default -> 0;
            };
        }
        return List.copyOf(stack.subList(stack.size() - count, stack.size()));
    }
}
