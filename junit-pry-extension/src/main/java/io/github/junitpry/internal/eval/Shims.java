package io.github.junitpry.internal.eval;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.javac.JavaType;
import io.github.junitpry.internal.javac.Signatures;
import io.github.junitpry.internal.scope.Nesting.Level;
import io.github.junitpry.internal.source.Bytecode;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The superclasses of a {@link Wrapper}'s classes. They are class files rather than source, so they can extend final
 * classes and hold variables of types that have no name.
 */
final class Shims {
    private Shims() {}

    static Map<String, byte[]> of(Wrapper wrapper) {
        Set<String> typeVariables = wrapper.setting().nesting().typeParameters().keySet();
        Map<String, byte[]> shims = new HashMap<>();
        for (int i = 0; i < wrapper.levels().size(); i++) {
            ClassNode shim = shim(wrapper.shimName(i), wrapper.levels().get(i), typeVariables);
            if (i == wrapper.levels().size() - 1) {
                addMembers(shim, wrapper, typeVariables);
            }
            shims.put(shim.name, Bytecode.write(shim));
        }
        return shims;
    }

    private static ClassNode shim(String name, Level level, Set<String> typeVariables) {
        String object = JavaType.OBJECT.descriptor();
        boolean isInterface = level.type().isInterface();
        String formals = typeVariables.isEmpty()
                ? ""
                : typeVariables.stream()
                        .map(variable -> variable + ":" + object)
                        .collect(joining("", "<", ">"));
        ClassNode shim = new ClassNode();
        shim.visit(
                Opcodes.V17,
                Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT,
                name,
                formals
                        + (isInterface ? object : "")
                        + Signatures.withoutFreeVariables(level.signature(), true, typeVariables),
                isInterface ? "java/lang/Object" : level.outline().name,
                isInterface ? new String[] {level.outline().name} : null);
        shim.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        return shim;
    }

    /** Members are static where their types allow, so that records and static methods can use them too. */
    private static void addMembers(ClassNode shim, Wrapper wrapper, Set<String> typeVariables) {
        shim.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, Wrapper.DONE, "()V", null, null);
        wrapper.variables().forEach((name, binding) -> {
            JavaType type = binding.type().within(typeVariables);
            int access = Opcodes.ACC_PUBLIC | (type.equals(type.within(Set.of())) ? Opcodes.ACC_STATIC : 0);
            boolean isThis = name.startsWith("$$");
            shim.visitField(access | (isThis ? Opcodes.ACC_FINAL : 0), name, type.descriptor(), type.signature(), null);
        });
        for (MethodNode method : wrapper.methods()) {
            String signature = method.signature;
            boolean closed = signature == null
                    || Signatures.withoutFreeVariables(signature, false, Set.of())
                            .equals(signature);
            shim.visitMethod(
                    Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC | (method.access & Opcodes.ACC_VARARGS),
                    method.name,
                    method.desc,
                    closed ? signature : null,
                    null);
        }
    }
}
