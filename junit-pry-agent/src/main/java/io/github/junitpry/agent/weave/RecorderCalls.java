package io.github.junitpry.agent.weave;

import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.agent.plan.Hierarchy;
import io.github.junitpry.agent.record.FieldSites;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Emits the calls from woven code to the recorder. {@code bridge} is the internal name of the installed {@code
 * RecorderBridge}.
 */
public record RecorderCalls(String bridge, FieldSites sites, ProjectMethods project) {
    /** The most that any woven sequence adds to the operand stack. */
    static final int STACK_NEEDED = 6;

    static final String OBJECT = "Ljava/lang/Object;";

    /** Takes the classes that lie in folders for the project's. */
    public RecorderCalls(String bridge, FieldSites sites) {
        this(
                bridge,
                sites,
                new ProjectMethods((name, file) -> file.getProtocol().equals("file")));
    }

    /** Makes a method that is too large to record log that it runs. */
    public void markUnrecorded(MethodNode method, int probe) {
        for (AbstractInsnNode node : method.instructions.toArray()) {
            if (node.getOpcode() >= Opcodes.IRETURN && node.getOpcode() <= Opcodes.RETURN) {
                method.instructions.insertBefore(node, code(constant(probe), constant(1), call("unrecorded", "(IZ)V")));
            }
        }
        method.instructions.insert(code(constant(probe), constant(0), call("unrecorded", "(IZ)V")));
        method.maxStack += 2;
    }

    /** Gives a class whose lines are not recorded, such as an input's, barriers on its writes and its static fields. */
    public byte[] weaveWrites(byte[] classFile, @Nullable ClassLoader loader) {
        ClassNode type = ClassFiles.parse(classFile, ClassReader.EXPAND_FRAMES);
        Hierarchy hierarchy = new Hierarchy(loader);
        for (MethodNode method : type.methods) {
            new MethodWeaver(this, type, method, loader, hierarchy, MethodWeaver.Depth.WRITES).weave();
        }
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return writer.toByteArray();
    }

    MethodInsnNode call(String name, String descriptor) {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, bridge, name, descriptor);
    }

    static String slotDescriptor(Type type) {
        if (type.getSort() >= Type.ARRAY) {
            return OBJECT;
        }
        return type.getSort() <= Type.INT ? "I" : type.getDescriptor();
    }

    public static AbstractInsnNode constant(int value) {
        if (value >= -1 && value <= 5) {
            return new InsnNode(Opcodes.ICONST_0 + value);
        }
        if (value == (short) value) {
            return new IntInsnNode(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
        }
        return new LdcInsnNode(value);
    }

    static InsnList code(AbstractInsnNode... nodes) {
        InsnList code = new InsnList();
        for (AbstractInsnNode node : nodes) {
            code.add(node);
        }
        return code;
    }

    static InsnList code(int... opcodes) {
        InsnList code = new InsnList();
        for (int opcode : opcodes) {
            code.add(new InsnNode(opcode));
        }
        return code;
    }
}
