package io.github.junitpry.internal.debug.analysis.replay;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.debug.analysis.code.Arithmetic;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.value.Literals;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Rebuilds the Java that stands for an operation on its line. */
public final class ExpressionText {
    private static final int LONGEST = 60;
    private static final int DEEPEST = 12;

    private ExpressionText() {}

    public static String of(Operation operation) {
        return of(operation, 0);
    }

    private static String of(Operation operation, int depth) {
        if (depth > DEEPEST) {
            return "...";
        }
        List<String> inputs = IntStream.range(0, operation.inputs().size())
                .mapToObj(index -> input(operation, index, depth + 1))
                .toList();
        return switch (operation.kind()) {
            case LITERAL -> literal(operation.value());
            case READ, WRITE -> variable(operation, inputs);
            case CONVERT, RETURN, THROW, BRANCH -> inputs.isEmpty() ? "" : inputs.get(0);
            case COMPUTE -> computation(operation, inputs);
            case ALLOCATE -> "new[]";
            case CALL -> call(operation, inputs);
            case LAMBDA -> "...";
            case CONCAT -> "\"...\"";
            case CATCH -> "the exception";
        };
    }

    /** The class file has {@code true} and {@code 'a'} as numbers, so their type is that of the parameter. */
    private static String input(Operation user, int index, int depth) {
        Operation input = user.input(index);
        if (input.kind() == Operation.Kind.LITERAL
                && input.value() instanceof Integer
                && user.instruction() instanceof MethodInsnNode call) {
            Type[] parameters = Type.getArgumentTypes(call.desc);
            int parameter = parameters.length - (user.inputs().size() - index);
            return literal(
                    parameter < 0
                            ? input.value()
                            : Frame.fromSlot(input.value(), parameters[parameter].getDescriptor()));
        }
        return of(input, depth);
    }

    /** Whether it reads or writes a variable that the compiler made up. */
    public static boolean isUnnamed(Operation operation) {
        return operation.slot() instanceof Slot.Local && of(operation).startsWith("<local");
    }

    private static String literal(@Nullable Object value) {
        if (value instanceof Character letter) {
            return Literals.quote(letter.toString(), '\'');
        }
        if (value instanceof String text) {
            return Literals.quote(text, '"');
        }
        return value instanceof Class<?> type
                ? type.getSimpleName() + ".class"
                : Frame.isUnknown(value) ? "?" : String.valueOf(value);
    }

    private static String variable(Operation operation, List<String> inputs) {
        MethodCode code = operation.code();
        if (operation.slot() instanceof Slot.Local local) {
            LocalVariableNode variable = operation.kind() == Operation.Kind.WRITE
                    ? code.assigned(local.index(), operation.number())
                    : code.variable(local.index(), operation.number());
            return variable != null
                    ? variable.name
                    : local.index() == 0 && !code.isStatic() ? "this" : "<local" + local.index() + ">";
        }
        if (!(operation.instruction() instanceof FieldInsnNode field)) {
            return inputs.get(0).startsWith("<local") ? "the element" : inputs.get(0) + "[" + inputs.get(1) + "]";
        }
        if (field.getOpcode() == Opcodes.GETSTATIC || field.getOpcode() == Opcodes.PUTSTATIC) {
            return qualifier(field.owner, code) + field.name;
        }
        return (Patterns.matches(inputs.get(0), "this(\\$\\d+)?") ? "" : inputs.get(0) + ".")
                + Patterns.of("^val\\$").matcher(field.name).replaceFirst("");
    }

    private static String computation(Operation operation, List<String> inputs) {
        int opcode = operation.instruction().getOpcode();
        if (inputs.isEmpty()) {
            return "...";
        }
        if (opcode == Opcodes.ARRAYLENGTH) {
            return inputs.get(0) + ".length";
        }
        if (opcode == Opcodes.INSTANCEOF) {
            return inputs.get(0) + " instanceof " + simpleName(((TypeInsnNode) operation.instruction()).desc);
        }
        if (inputs.size() == 2 && opcode >= Opcodes.IADD && opcode <= Opcodes.DCMPG) {
            String sign = opcode == Opcodes.IINC ? "+" : Arithmetic.signOf(opcode);
            return bracketed(operation.input(0), inputs.get(0)) + " " + sign + " "
                    + bracketed(operation.input(1), inputs.get(1));
        }
        return (opcode >= Opcodes.INEG && opcode <= Opcodes.DNEG ? "-" : "") + inputs.get(0);
    }

    private static String bracketed(Operation operand, String text) {
        return operand.unconverted().kind() == Operation.Kind.COMPUTE && text.contains(" ") ? "(" + text + ")" : text;
    }

    private static String call(Operation call, List<String> inputs) {
        String head;
        if (call.isConstructor()) {
            head = "new " + simpleName(call.methodOwner());
        } else if (call.receiver() == null) {
            head = qualifier(call.methodOwner(), call.code()) + call.methodName();
        } else {
            String receiver = inputs.get(0);
            boolean isImplied = Patterns.matches(receiver, "this(\\$\\d+)?") || receiver.startsWith("<local");
            head = (isImplied ? "" : (receiver.length() > LONGEST ? ".." : receiver) + ".") + call.methodName();
        }
        String arguments = String.join(
                ", ", inputs.subList(inputs.size() - call.arguments().size(), inputs.size()));
        return head + "(" + (arguments.length() > LONGEST || arguments.contains("new[") ? "..." : arguments) + ")";
    }

    private static String qualifier(String owner, MethodCode code) {
        return owner.equals(code.owner()) ? "" : simpleName(owner) + ".";
    }

    private static String simpleName(String internalName) {
        return Patterns.of(".*[/$](?=\\D)")
                .matcher(internalName)
                .replaceFirst("")
                .replace(";", "");
    }
}
