package io.github.junitpry.agent.frame;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Frame.Slots;
import io.github.junitpry.agent.frame.LiveStack.RawSlots;
import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.agent.probe.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads the locals of a frame that has no probes, by the names in its class file. They are read-only. */
final class UnprobedLocals {
    private UnprobedLocals() {}

    /** The JVM forgets the file and line of a frame whose class was transformed under it. The class file still has them. */
    static Location locate(Location reported, int bytecodeIndex) {
        byte[] bytes = ClassFiles.read(
                reported.type().getClassLoader(), reported.type().getName());
        return bytes == null ? reported : new OffsetReader(bytes, reported, bytecodeIndex).located();
    }

    static Slots read(Location location, int bytecodeIndex, RawSlots raw) {
        List<Variable> variables = new ArrayList<>();
        byte[] bytes = ClassFiles.read(
                location.type().getClassLoader(), location.type().getName());
        OffsetReader reader = bytes == null ? null : new OffsetReader(bytes, location, bytecodeIndex);
        MethodNode method = reader == null ? null : reader.method();
        if (reader == null || method == null) {
            return new Slots(variables, new Object[0], false);
        }
        if ((method.access & Opcodes.ACC_STATIC) == 0 && !method.name.equals("<init>")) {
            variables.add(new Variable("this", Type.getDescriptor(location.type()), null, 0, false));
        }
        List<LocalVariableNode> named = requireNonNullElse(method.localVariables, List.of());
        // If another agent changed the method, the file's offsets and slots describe other code.
        AbstractInsnNode call = reader.callAtIndex();
        int at = call == null ? -1 : method.instructions.indexOf(call);
        for (LocalVariableNode local : named) {
            if (!local.name.equals("this")
                    && method.instructions.indexOf(local.start) <= at
                    && at < method.instructions.indexOf(local.end)) {
                variables.add(new Variable(local.name, local.desc, local.signature, local.index, false));
            }
        }
        variables.sort(Comparator.comparingInt(Variable::slot));
        @Nullable Object[] values = new Object[variables.size()];
        for (int i = 0; i < values.length; i++) {
            Variable variable = variables.get(i);
            Object value = raw.valueAt(variable.slot(), variable.descriptor());
            // Compiled code shows zero for a primitive that it no longer needs.
            boolean mayBeDead = raw.compiled() && value instanceof Number number && number.doubleValue() == 0;
            values[i] = mayBeDead ? Frame.UNKNOWN : value;
        }
        return new Slots(variables, values, !named.isEmpty() || method.maxLocals == 0);
    }

    /** Reads one method and finds the instruction at a bytecode index, which ASM's tree does not keep. */
    private static final class OffsetReader extends ClassReader {
        private final ClassNode type = new ClassNode();
        private final Location location;
        private final int wantedIndex;
        private int nodesBefore = -1;

        OffsetReader(byte[] bytes, Location location, int wantedIndex) {
            super(bytes);
            this.location = location;
            this.wantedIndex = wantedIndex;
            accept(type, SKIP_FRAMES);
        }

        @Override
        protected void readBytecodeInstructionOffset(int offset) {
            MethodNode current = type.methods.get(type.methods.size() - 1);
            if (offset == wantedIndex && current == method()) {
                nodesBefore = current.instructions.size();
            }
        }

        @Nullable
        MethodNode method() {
            return ClassFiles.method(type, location.methodName(), location.descriptor());
        }

        Location located() {
            int line = -1;
            AbstractInsnNode node = nodesBefore < 0
                    ? null
                    : requireNonNull(method()).instructions.getFirst();
            for (int index = 0;
                    node != null && (index < nodesBefore || node.getOpcode() < 0);
                    index++, node = node.getNext()) {
                line = node instanceof LineNumberNode number ? number.line : line;
            }
            return new Location(location.type(), location.methodName(), location.descriptor(), type.sourceFile, line);
        }

        @Nullable
        AbstractInsnNode callAtIndex() {
            int line = -1;
            int index = 0;
            for (AbstractInsnNode node : requireNonNull(method()).instructions) {
                if (node instanceof LineNumberNode number) {
                    line = number.line;
                } else if (index >= nodesBefore && node.getOpcode() >= 0) {
                    return nodesBefore >= 0 && node instanceof MethodInsnNode && line == location.line() ? node : null;
                }
                index++;
            }
            return null;
        }
    }
}
