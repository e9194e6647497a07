package io.github.junitpry.agent.instrument;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.probe.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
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

    private record SlotTypes(int index, VerifierState state) {}

    private final List<Range> ranges = new ArrayList<>();
    private final List<SlotTypes> frames = new ArrayList<>();
    private final ClassNode owner;
    private final boolean isStatic;
    private final Predicate<String> canName;

    /** {@code canName} says whether the class may cast to a type; {@code var} can give a local one that it may not. */
    VariablesInScope(ClassNode owner, MethodNode method, Predicate<String> canName) {
        this.owner = owner;
        this.isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
        this.canName = canName;
        InsnList code = method.instructions;
        for (LocalVariableNode variable : requireNonNullElse(method.localVariables, List.<LocalVariableNode>of())) {
            if (!variable.name.equals("this") && !isCompilersOwn(variable.name)) {
                ranges.add(new Range(variable, code.indexOf(variable.start), code.indexOf(variable.end)));
            }
        }
        ranges.sort(Comparator.comparingInt(range -> range.variable().index));
        for (AbstractInsnNode node : code) {
            if (node instanceof FrameNode frame) {
                frames.add(new SlotTypes(code.indexOf(frame), VerifierState.of(frame)));
            }
        }
    }

    private static boolean isCompilersOwn(String name) {
        return name.startsWith("$i$") || name.startsWith("this$") || name.endsWith("$iv");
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
        if (element.getSort() == Type.OBJECT && !canName.test(element.getInternalName())) {
            return false;
        }
        return actual.equals(declared.getInternalName()) || reliesOnlyOn(declared.getInternalName(), range, actual);
    }

    /** javac's code relies on declared types alone. Other compilers, and tools that recompute frames, rely on more. */
    private boolean reliesOnlyOn(String declared, Range range, Object actual) {
        if (owner.sourceFile != null && !owner.sourceFile.endsWith(".java")) {
            return false;
        }
        int slot = range.variable().index;
        for (SlotTypes frame : frames) {
            Object type = frame.state().local(slot);
            if (type.equals(declared) || type.equals(Opcodes.TOP)) {
                continue;
            }
            if (range.covers(frame.index()) || (type.equals(actual) && !isNamed(slot, frame.index()))) {
                return false;
            }
        }
        return true;
    }

    private boolean isNamed(int slot, int index) {
        return ranges.stream().anyMatch(range -> range.variable().index == slot && range.covers(index));
    }
}
