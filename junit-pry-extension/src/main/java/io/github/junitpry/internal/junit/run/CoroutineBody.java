package io.github.junitpry.internal.junit.run;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.project.source.Bytecode;
import io.github.junitpry.internal.project.source.ClassFinder;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The block of a Kotlin test that begins with {@code runTest} or {@code runBlocking}, which is a class of its own. */
final class CoroutineBody {
    private CoroutineBody() {}

    /** Null unless no line of the test comes before that call. */
    static @Nullable Class<?> of(Method test) {
        ClassNode owner = Bytecode.of(test.getDeclaringClass(), ClassReader.SKIP_FRAMES);
        MethodNode code = owner == null ? null : Bytecode.method(owner, test.getName(), Type.getMethodDescriptor(test));
        String block = null;
        for (AbstractInsnNode node : code == null ? new InsnList() : code.instructions) {
            if (endsAStatement(node, requireNonNull(code))) {
                return null;
            }
            if (node instanceof TypeInsnNode made && made.getOpcode() == Opcodes.NEW) {
                block = made.desc;
            } else if (block != null
                    && node instanceof MethodInsnNode call
                    && call.owner.startsWith("kotlinx/coroutines/")
                    && call.name.matches("run(Test|Blocking).*")) {
                return load(block, test.getDeclaringClass()).orElse(null);
            }
        }
        return null;
    }

    /** Arguments may drop a companion object, and may be kept in locals that have no name. */
    private static boolean endsAStatement(AbstractInsnNode node, MethodNode code) {
        if (node instanceof VarInsnNode store && store.getOpcode() >= Opcodes.ISTORE) {
            return code.localVariables != null
                    && code.localVariables.stream()
                            .anyMatch(local -> local.index == store.var && !local.name.startsWith("$"));
        }
        if (node instanceof MethodInsnNode call) {
            return call.desc.endsWith(")V") && !call.name.equals("<init>") && !call.owner.startsWith("kotlin");
        }
        return node.getOpcode() == Opcodes.PUTFIELD
                || (node.getOpcode() == Opcodes.POP && node.getPrevious().getOpcode() != Opcodes.GETSTATIC);
    }

    /** A class, and those of the lambdas that are written in it. */
    static List<Class<?>> withLambdas(Class<?> type) {
        ClassNode outline = Bytecode.of(type, ClassReader.SKIP_CODE);
        List<Class<?>> all = new ArrayList<>(List.of(type));
        for (InnerClassNode inner : outline == null ? List.<InnerClassNode>of() : outline.innerClasses) {
            if (inner.innerName == null
                    && inner.name.startsWith(Type.getInternalName(type).replaceFirst("\\$\\d+$", "") + "$")
                    && inner.name.length() > type.getName().length()) {
                load(inner.name, type).ifPresent(found -> all.addAll(withLambdas(found)));
            }
        }
        return all;
    }

    private static Optional<Class<?>> load(String internalName, Class<?> beside) {
        return ClassFinder.load(internalName.replace('/', '.'), beside.getClassLoader());
    }
}
