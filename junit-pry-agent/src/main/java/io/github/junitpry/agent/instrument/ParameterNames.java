package io.github.junitpry.agent.instrument;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** JDK 17 leaves {@code MethodParameters} out of the bytes that it offers for retransforming. This puts it back. */
final class ParameterNames {
    private ParameterNames() {}

    static void restore(ClassNode type, @Nullable ClassLoader loader) {
        ClassNode original = ClassFiles.parse(loader, type.name, ClassReader.SKIP_CODE);
        if (original == null) {
            return;
        }
        for (MethodNode method : type.methods) {
            MethodNode twin = ClassFiles.method(original, method.name, method.desc);
            if (twin != null && method.parameters == null) {
                method.parameters = twin.parameters;
            }
        }
    }
}
