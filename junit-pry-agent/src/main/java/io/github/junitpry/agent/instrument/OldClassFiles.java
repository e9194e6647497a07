package io.github.junitpry.agent.instrument;

import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.agent.plan.Hierarchy;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/**
 * Gives stack-map frames to class files that lack them: those from before Java 7, which also need a version that has
 * {@code invokedynamic}, and those that JDK 17 offers when verification is off.
 */
final class OldClassFiles {

    private OldClassFiles() {}

    static boolean lacksFrames(ClassNode type) {
        return (type.version & 0xFFFF) < Opcodes.V1_7 || type.methods.stream().anyMatch(OldClassFiles::lacksFrames);
    }

    private static boolean lacksFrames(MethodNode method) {
        boolean branches = !method.tryCatchBlocks.isEmpty();
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof FrameNode) {
                return false;
            }
            branches |= node instanceof JumpInsnNode
                    || node instanceof TableSwitchInsnNode
                    || node instanceof LookupSwitchInsnNode;
        }
        return branches;
    }

    static byte[] withFrames(byte[] classFile, Hierarchy hierarchy) {
        ClassNode type = ClassFiles.parse(classFile, ClassReader.SKIP_FRAMES);
        type.version = (type.version & 0xFFFF) < Opcodes.V1_7 ? Opcodes.V1_7 : type.version;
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
