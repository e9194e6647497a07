package io.github.junitpry.agent.instrument;

import io.github.junitpry.agent.plan.ClassFiles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.ParameterNode;

/**
 * Adds the missing local variable tables to the methods of a JDK proxy, with the parameter names of their interfaces.
 */
final class ProxyParameters {
    private ProxyParameters() {}

    static void name(ClassNode proxy, @Nullable ClassLoader loader) {
        for (MethodNode method : proxy.methods) {
            if ((method.access & Opcodes.ACC_STATIC) == 0 && !method.name.equals("<init>")) {
                name(method, declaredIn(proxy.interfaces, method, loader));
            }
        }
    }

    private static void name(MethodNode method, List<ParameterNode> declared) {
        LabelNode start = new LabelNode();
        LabelNode end = new LabelNode();
        method.instructions.insert(start);
        method.instructions.add(end);
        method.localVariables = new ArrayList<>();
        Type[] types = Type.getArgumentTypes(method.desc);
        for (int index = 0, slot = 1; index < types.length; slot += types[index++].getSize()) {
            String name = index < declared.size() ? declared.get(index).name : null;
            method.localVariables.add(new LocalVariableNode(
                    name != null ? name : "arg" + index, types[index].getDescriptor(), null, start, end, slot));
        }
    }

    /** None unless the interface was compiled with {@code -parameters}. */
    private static List<ParameterNode> declaredIn(
            List<String> interfaces, MethodNode method, @Nullable ClassLoader loader) {
        for (String name : interfaces) {
            ClassNode type = ClassFiles.parse(loader, name, ClassReader.SKIP_CODE);
            MethodNode own = type == null ? null : ClassFiles.method(type, method.name, method.desc);
            List<ParameterNode> found =
                    own != null ? own.parameters : type == null ? null : declaredIn(type.interfaces, method, loader);
            if (found != null && !found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }
}
