package io.github.junitpry.agent.runtime;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.instrument.ProbeTransformer;
import io.github.junitpry.agent.plan.ClassFiles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The library classes that a line can call. Only these get probes for a step into libraries: all would take seconds. */
final class Callees {
    private Callees() {}

    static Set<Class<?>> of(Location location, ProbeTransformer transformer) {
        Set<Class<?>> found = new HashSet<>();
        ClassLoader loader = location.type().getClassLoader();
        for (MethodInsnNode call : callsOn(location, transformer.classFileOf(location.type()))) {
            try {
                Class<?> owner = Class.forName(call.owner.replace('/', '.'), false, loader);
                addWithSupertypes(owner, found);
                boolean virtual =
                        call.getOpcode() == Opcodes.INVOKEVIRTUAL || call.getOpcode() == Opcodes.INVOKEINTERFACE;
                if (virtual && owner != Object.class) {
                    transformer.loadedClasses(owner::isAssignableFrom).forEach(type -> addWithSupertypes(type, found));
                }
            } catch (ClassNotFoundException | LinkageError missing) {
                // The call itself will fail, if it is reached.
            }
        }
        return found;
    }

    private static void addWithSupertypes(@Nullable Class<?> type, Set<Class<?>> found) {
        if (type != null && found.add(type)) {
            addWithSupertypes(type.getSuperclass(), found);
            for (Class<?> implemented : type.getInterfaces()) {
                addWithSupertypes(implemented, found);
            }
        }
    }

    private static List<MethodInsnNode> callsOn(Location location, byte @Nullable [] classFile) {
        ClassNode type = classFile == null ? null : ClassFiles.parse(classFile, ClassReader.SKIP_FRAMES);
        MethodNode method = type == null ? null : ClassFiles.method(type, location.methodName(), location.descriptor());
        List<MethodInsnNode> calls = new ArrayList<>();
        int line = -1;
        for (AbstractInsnNode node : method == null ? new InsnList() : method.instructions) {
            if (node instanceof LineNumberNode number) {
                line = number.line;
            } else if (node instanceof MethodInsnNode call && line == location.line()) {
                calls.add(call);
            }
        }
        return calls;
    }
}
