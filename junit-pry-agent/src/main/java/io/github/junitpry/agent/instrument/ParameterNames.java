package io.github.junitpry.agent.instrument;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.junitpry.agent.plan.ClassFiles;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** JDK 17 leaves {@code MethodParameters} out of the bytes that it offers for retransforming. This puts it back. */
final class ParameterNames {
    private ParameterNames() {}

    /** Null if there is nothing to put back. */
    static byte @Nullable [] restore(byte[] classFile, @Nullable ClassLoader loader) {
        ClassReader reader = new ClassReader(classFile);
        // The constant pool keeps the attribute's name, even where the attribute is gone.
        if (!new String(classFile, ISO_8859_1).contains("MethodParameters")) {
            return null;
        }
        ClassNode type = ClassFiles.parse(classFile, 0);
        restore(type, loader);
        ClassWriter writer = new ClassWriter(reader, 0);
        type.accept(writer);
        return writer.toByteArray();
    }

    static void restore(ClassNode type, @Nullable ClassLoader loader) {
        ClassNode original = ClassFiles.parse(loader, type.name, ClassReader.SKIP_CODE);
        if (original == null) {
            return;
        }
        for (MethodNode method : type.methods) {
            MethodNode originalMethod = ClassFiles.method(original, method.name, method.desc);
            if (originalMethod != null && method.parameters == null) {
                method.parameters = originalMethod.parameters;
            }
        }
    }
}
