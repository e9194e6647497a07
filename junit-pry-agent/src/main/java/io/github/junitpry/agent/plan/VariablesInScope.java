package io.github.junitpry.agent.plan;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.probe.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;

/** Answers which variables a probe can read at an instruction, and which of those it can safely write. */
final class VariablesInScope {
    private record Range(LocalVariableNode variable, int start, int end) {
        boolean covers(int index) {
            return start <= index && index < end;
        }
    }

    private final List<Range> ranges = new ArrayList<>();

    private final ClassNode owner;
    private final boolean isStatic;
    private final Hierarchy hierarchy;
    private final boolean mayWiden;

    /** Unless {@code mayWiden}, a variable is read-only where the verifier knows a narrower type for it. */
    VariablesInScope(ClassNode owner, MethodNode method, Hierarchy hierarchy, boolean mayWiden) {
        this.owner = owner;
        this.isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
        this.hierarchy = hierarchy;
        this.mayWiden = mayWiden;
        InsnList code = method.instructions;
        for (LocalVariableNode variable : requireNonNullElse(method.localVariables, List.<LocalVariableNode>of())) {
            if (!variable.name.equals("this") && !variable.name.startsWith("this$")) {
                ranges.add(new Range(variable, code.indexOf(variable.start), code.indexOf(variable.end)));
            }
        }
        ranges.sort(Comparator.comparingInt(range -> range.variable().index));
    }

    List<Variable> at(int index, VerifierState state) {
        List<Variable> found = new ArrayList<>();
        if (!isStatic && state.local(0).equals(owner.name)) {
            found.add(new Variable("this", "L" + owner.name + ";", null, 0, false));
        }
        for (Range range : ranges) {
            LocalVariableNode variable = range.variable();
            if (range.covers(index) && holds(state.local(variable.index), variable.desc)) {
                boolean writable = isWritable(range, state.local(variable.index));
                found.add(new Variable(variable.name, variable.desc, variable.signature, variable.index, writable));
            }
        }
        return found;
    }

    private static boolean holds(Object actual, String descriptor) {
        return switch (descriptor.charAt(0)) {
            case 'L', '[' -> actual instanceof String || actual.equals(Opcodes.NULL);
            case 'J' -> actual.equals(Opcodes.LONG);
            case 'D' -> actual.equals(Opcodes.DOUBLE);
            case 'F' -> actual.equals(Opcodes.FLOAT);
            default -> actual.equals(Opcodes.INTEGER);
        };
    }

    private boolean isWritable(Range range, Object actual) {
        Type declared = Type.getType(range.variable().desc);
        if (declared.getSort() < Type.ARRAY) {
            return true;
        }
        Type element = declared.getSort() == Type.ARRAY ? declared.getElementType() : declared;
        if (element.getSort() == Type.OBJECT && !hierarchy.canName(owner.name, element.getInternalName())) {
            return false;
        }
        return mayWiden || actual.equals(declared.getInternalName());
    }
}
