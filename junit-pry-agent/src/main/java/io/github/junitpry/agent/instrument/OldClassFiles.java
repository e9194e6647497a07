package io.github.junitpry.agent.instrument;

import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Brings class files from before Java 7 to the first version that has stack-map frames and {@code invokedynamic}. */
final class OldClassFiles {

    private OldClassFiles() {}

    static byte[] withFrames(byte[] classFile, Hierarchy hierarchy) {
        if (new ClassReader(classFile).readUnsignedShort(6) >= Opcodes.V1_7) {
            return classFile;
        }
        ClassNode type = ClassFiles.parse(classFile, ClassReader.SKIP_FRAMES);
        type.version = Opcodes.V1_7;
        if ((type.access & Opcodes.ACC_INTERFACE) != 0) {
            type.access = (type.access | Opcodes.ACC_ABSTRACT) & ~Opcodes.ACC_SUPER;
        }
        type.methods.replaceAll(method -> {
            MethodNode inlined = new JSRInlinerAdapter(
                    null,
                    method.access,
                    method.name,
                    method.desc,
                    method.signature,
                    method.exceptions.toArray(new String[0]));
            method.accept(inlined);
            return inlined;
        });
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
            @Override
            protected String getCommonSuperClass(String one, String other) {
                List<String> shared = hierarchy.superclasses(one);
                shared.retainAll(hierarchy.superclasses(other));
                return shared.get(0);
            }
        };
        type.accept(writer);
        return writer.toByteArray();
    }
}
