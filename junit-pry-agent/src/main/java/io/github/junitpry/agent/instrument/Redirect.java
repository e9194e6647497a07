package io.github.junitpry.agent.instrument;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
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
 * @param replacer has a method of the same name, of this {@code type}
 */
public record Redirect(Set<String> callers, Class<?> owner, String methodName, MethodType type, Object replacer) {
    /** Made when the call first runs, which for most is never. */
    MethodHandle replacement() throws ReflectiveOperationException {
        return MethodHandles.privateLookupIn(replacer.getClass(), MethodHandles.lookup())
                .bind(replacer, methodName, type);
    }

    /** Rewrites the matching calls, to be linked under this id. */
    void applyTo(ClassNode caller, String bridge, int id) {
        for (MethodNode method : caller.methods) {
            for (AbstractInsnNode node : method.instructions.toArray()) {
                if (node instanceof MethodInsnNode call && matches(call)) {
                    method.instructions.set(
                            call, BridgeCalls.linked(bridge, "redirect", type.toMethodDescriptorString(), id));
                }
            }
        }
    }

    private boolean matches(MethodInsnNode call) {
        MethodType called = call.getOpcode() == Opcodes.INVOKESTATIC ? type : type.dropParameterTypes(0, 1);
        return call.owner.equals(Type.getInternalName(owner))
                && call.name.equals(methodName)
                && call.desc.equals(called.toMethodDescriptorString());
    }
}
