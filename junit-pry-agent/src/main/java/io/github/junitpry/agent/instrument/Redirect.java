package io.github.junitpry.agent.instrument;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Sends the calls that some library classes make to one method to a replacement, which takes the receiver first.
 *
 * @param callers binary names of the calling classes
 * @param owner the class that the call names
 */
public record Redirect(Set<String> callers, Class<?> owner, String methodName, MethodHandle replacement) {
    /** Rewrites the matching calls, to be linked under this id. */
    void applyTo(ClassNode type, String bridge, int id) {
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode node : method.instructions.toArray()) {
                if (node instanceof MethodInsnNode call && matches(call)) {
                    method.instructions.set(call, BridgeCalls.linked(bridge, "redirect", descriptor(), id));
                }
            }
        }
    }

    private boolean matches(MethodInsnNode call) {
        MethodType type = replacement.type();
        MethodType called = call.getOpcode() == Opcodes.INVOKESTATIC ? type : type.dropParameterTypes(0, 1);
        return call.owner.equals(Type.getInternalName(owner))
                && call.name.equals(methodName)
                && call.desc.equals(called.toMethodDescriptorString());
    }

    private String descriptor() {
        return replacement.type().toMethodDescriptorString();
    }
}
