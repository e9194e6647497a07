package io.github.junitpry.internal.java.compile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.java.javac.Classes;
import io.github.junitpry.internal.java.javac.JavaType;
import io.github.junitpry.internal.java.javac.Signatures;
import io.github.junitpry.internal.java.scope.Nesting.Level;
import io.github.junitpry.internal.project.source.Bytecode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The superclasses of a {@link Wrapper}'s classes. They are class files rather than source, so they can extend final
 * classes and hold variables of types that have no name.
 */
public final class WrapperSuperclasses {
    private WrapperSuperclasses() {}

    public static Map<String, byte[]> of(Wrapper wrapper) {
        Set<String> typeVariables = wrapper.context().nesting().typeParameters().keySet();
        Map<String, byte[]> shims = new HashMap<>();
        for (int i = 0; i < wrapper.levels().size(); i++) {
            Level level = wrapper.levels().get(i);
            int generic = wrapper.context().nesting().genericLevel();
            ClassNode shim = i > 0 && i == generic
                    ? shim(wrapper.shimName(i), Object.class, JavaType.OBJECT.signature(), typeVariables)
                    : shim(
                            wrapper.shimName(i),
                            level.type(),
                            level.signature(),
                            i >= generic ? typeVariables : Set.of());
            if (level.type().isInterface()) {
                addStaticMethods(shim, level.outline(), wrapper);
            }
            OuterMembers.copyInto(shim, wrapper, i);
            if (i == wrapper.levels().size() - 1) {
                addMembers(shim, wrapper, typeVariables);
            }
            shims.put(shim.name, Bytecode.write(shim));
        }
        for (Supertype supertype : wrapper.supertypes()) {
            Class<?> type = supertype.typeIn(wrapper.levels());
            ClassNode shim =
                    shim(wrapper.shimName(supertype), type, supertype.signatureIn(wrapper.levels()), typeVariables);
            addMethodsOfObject(shim, type, wrapper.context().classes());
            shims.put(shim.name, Bytecode.write(shim));
        }
        return shims;
    }

    /** No class inherits an interface's static methods, but the interface's own code calls them by their simple names. */
    private static void addStaticMethods(ClassNode shim, ClassNode type, Wrapper wrapper) {
        for (MethodNode method : type.methods) {
            if ((method.access & Opcodes.ACC_STATIC) != 0 && wrapper.names().contains(method.name)) {
                shim.visitMethod(
                        OuterMembers.visible(method.access),
                        method.name,
                        method.desc,
                        method.signature,
                        method.exceptions.toArray(String[]::new));
            }
        }
    }

    /** javac calls a method that only {@code Object} declares on {@code Object}, which would lose the mark of super. */
    private static void addMethodsOfObject(ClassNode shim, Class<?> parent, Classes classes) {
        List<ClassNode> hierarchy = classes.hierarchy(requireNonNull(classes.outline(parent)));
        for (MethodNode method : requireNonNull(classes.outline(Object.class)).methods) {
            boolean isOverridden = hierarchy.stream()
                    .anyMatch(type -> type.superName != null
                            && (type.access & Opcodes.ACC_INTERFACE) == 0
                            && Bytecode.method(type, method.name, method.desc) != null);
            if (!isOverridden
                    && !method.name.startsWith("<")
                    && (method.access & (Opcodes.ACC_FINAL | Opcodes.ACC_STATIC)) == 0) {
                shim.visitMethod(
                        Opcodes.ACC_PUBLIC, method.name, method.desc, null, method.exceptions.toArray(String[]::new));
            }
        }
    }

    private static ClassNode shim(String name, Class<?> parent, String signature, Set<String> typeVariables) {
        String object = JavaType.OBJECT.descriptor();
        boolean isInterface = parent.isInterface();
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
                formals + (isInterface ? object : "") + Signatures.withoutFreeVariables(signature, true, typeVariables),
                isInterface ? "java/lang/Object" : Type.getInternalName(parent),
                isInterface ? new String[] {Type.getInternalName(parent)} : null);
        shim.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        return shim;
    }

    /** Members are static where their types allow, so that records and static methods can use them too. */
    private static void addMembers(ClassNode shim, Wrapper wrapper, Set<String> typeVariables) {
        shim.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, Wrapper.DONE, "()V", null, null);
        wrapper.variables().forEach((name, binding) -> {
            JavaType type = binding.type().within(typeVariables);
            int access = Opcodes.ACC_PUBLIC | (type.equals(type.within(Set.of())) ? Opcodes.ACC_STATIC : 0);
            Object constant = binding.constant();
            boolean isFinal = name.startsWith("$$")
                    || constant != null
                    || wrapper.snippet().resources().contains(name);
            shim.visitField(
                    access | (isFinal ? Opcodes.ACC_FINAL : 0),
                    name,
                    type.descriptor(),
                    Signatures.withWildcardBounds(
                            type.signature(), wrapper.context().classes()),
                    constant);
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
