package io.github.junitpry.internal.debug.reload;

import io.github.junitpry.internal.project.source.Bytecode;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * Adds JaCoCo's members to a recompiled class. JaCoCo adds them as a class loads but not to a redefinition, and the JVM
 * rejects a redefinition that lacks them.
 */
final class CoverageMembers {
    private static final String PREFIX = "$jacoco";

    private CoverageMembers() {}

    /** Adds stand-ins for those that the loaded class has. The new code counts nothing, so it never uses them. */
    static byte[] addTo(byte[] classFile, Class<?> loaded) {
        ClassNode type = Bytecode.parse(classFile, 0);
        int members = type.fields.size() + type.methods.size();
        for (Field field : loaded.getDeclaredFields()) {
            if (field.getName().startsWith(PREFIX)) {
                type.visitField(field.getModifiers(), field.getName(), Type.getDescriptor(field.getType()), null, null);
            }
        }
        for (Method method : loaded.getDeclaredMethods()) {
            if (method.getName().startsWith(PREFIX)) {
                MethodVisitor code = type.visitMethod(
                        method.getModifiers(), method.getName(), Type.getMethodDescriptor(method), null, null);
                code.visitInsn(Opcodes.ACONST_NULL);
                code.visitInsn(Opcodes.ARETURN);
                code.visitMaxs(1, method.getParameterCount());
            }
        }
        return members == type.fields.size() + type.methods.size() ? classFile : Bytecode.write(type);
    }
}
