package io.github.junitpry.internal.project.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.junitpry.agent.plan.ClassFiles;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Parses class files into ASM trees. The agent's helpers cannot be used here, because its jar relocates ASM's types.
 */
public final class Bytecode {
    private Bytecode() {}

    public static @Nullable ClassNode of(Class<?> type, int readerFlags) {
        byte[] bytes = ClassFiles.read(type.getClassLoader(), type.getName());
        return bytes == null ? null : parse(bytes, readerFlags);
    }

    public static ClassNode parse(byte[] classFile, int readerFlags) {
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, readerFlags);
        return type;
    }

    public static byte[] write(ClassNode type) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }

    public static @Nullable MethodNode method(ClassNode type, String name, @Nullable String descriptor) {
        return type.methods.stream()
                .filter(method -> method.name.equals(name) && method.desc.equals(descriptor))
                .findFirst()
                .orElse(null);
    }

    /** A text that is equal for methods with the same instructions, whatever their names. */
    public static String codeOf(MethodNode method) {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(Opcodes.V17, 0, "Code", null, null, null);
        method.accept(writer.visitMethod(0, "code", method.desc, null, null));
        return new String(writer.toByteArray(), ISO_8859_1);
    }

    /** The source lines that have code, in order. */
    public static SortedSet<Integer> lines(MethodNode method) {
        SortedSet<Integer> lines = new TreeSet<>();
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof LineNumberNode number) {
                lines.add(number.line);
            }
        }
        return lines;
    }
}
