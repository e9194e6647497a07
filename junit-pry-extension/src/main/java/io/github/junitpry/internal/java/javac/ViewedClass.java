package io.github.junitpry.internal.java.javac;

import io.github.junitpry.internal.project.source.Bytecode;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites a class file as an {@link AccessLevel} shows it to javac. Local and anonymous classes become top-level ones, so
 * that an input can name them and lambdas over them can be typed.
 */
final class ViewedClass {
    private static final int VISIBILITY = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED | Opcodes.ACC_PRIVATE;

    private final ClassNode type;
    private final AccessLevel view;
    private final Classes classes;
    private final boolean isJdk;

    private ViewedClass(ClassNode type, AccessLevel view, Classes classes, boolean isJdk) {
        this.type = type;
        this.view = view;
        this.classes = classes;
        this.isJdk = isJdk;
    }

    static byte[] of(byte[] classFile, AccessLevel view, Classes classes, boolean isJdk) {
        ClassNode type = Bytecode.parse(classFile, ClassReader.SKIP_CODE);
        ViewedClass viewed = new ViewedClass(type, view, classes, isJdk);
        viewed.flatten();
        viewed.reveal();
        return Bytecode.write(type);
    }

    private void flatten() {
        HiddenParameters hidden = isJdk ? null : HiddenParameters.of(type, classes);
        for (MethodNode method : type.methods) {
            if (method.name.equals("<init>") && hidden != null && !hidden.isEmpty()) {
                method.desc = hidden.declared(method.desc);
                method.parameters = null;
                method.visibleParameterAnnotations = null;
                method.invisibleParameterAnnotations = null;
            }
        }
        if (type.name.contains("$")) {
            dropFreeVariables();
        }
        type.outerClass = null;
        type.outerMethod = null;
        type.outerMethodDesc = null;
        type.innerClasses.removeIf(row -> row.outerName == null);
    }

    /** The type variables of the method around a local class are declared nowhere once it stands alone. */
    private void dropFreeVariables() {
        Set<String> known = new HashSet<>();
        type.signature = LocalGenerics.signatureOf(type, classes);
        for (ClassNode each = type; each != null; ) {
            known.addAll(Signatures.declaredBy(LocalGenerics.signatureOf(each, classes)));
            InnerClassNode row = Classes.ownRow(each);
            each = row == null || row.outerName == null ? null : classes.outline(row.outerName);
        }
        if (type.signature != null) {
            type.signature = Signatures.withoutFreeVariables(type.signature, false, known);
        }
        type.fields.forEach(field -> field.signature = closed(field.signature, true, known));
        type.methods.forEach(method -> method.signature = closed(method.signature, false, known));
        if (type.recordComponents != null) {
            type.recordComponents.forEach(part -> part.signature = closed(part.signature, true, known));
        }
    }

    /** A member falls back to its descriptor, which is what javac has to emit to call it. */
    private static @Nullable String closed(@Nullable String signature, boolean isType, Set<String> known) {
        return signature != null
                        && Signatures.withoutFreeVariables(signature, isType, known)
                                .equals(signature)
                ? signature
                : null;
    }

    private void reveal() {
        type.access |= view.open() ? Opcodes.ACC_PUBLIC : 0;
        type.innerClasses.forEach(row -> row.access = revealed(row.access, row.name));
        for (FieldNode field : type.fields) {
            field.access = revealed(field.access, type.name);
            if (view.open() && (field.access & Opcodes.ACC_STATIC) == 0 && field.value == null) {
                field.access &= ~Opcodes.ACC_FINAL;
            }
        }
        Set<String> publicNames = type.methods.stream()
                .filter(method -> (method.access & Opcodes.ACC_PUBLIC) != 0)
                .map(method -> method.name)
                .collect(Collectors.toSet());
        for (MethodNode method : type.methods) {
            // The JDK's hidden overloads would make BigInteger::bitLength and the like ambiguous.
            if (!isJdk || !publicNames.contains(method.name)) {
                method.access = revealed(method.access, type.name);
            }
            if (view.open()) {
                // A method that is declared at the prompt overrides the one of its name.
                method.access &= ~Opcodes.ACC_FINAL;
            }
            if (view.unchecked()) {
                method.exceptions.clear();
                method.signature = method.signature == null ? null : method.signature.replaceFirst("\\^.*", "");
            }
        }
    }

    private int revealed(int access, String owner) {
        if (view.open()) {
            return (access & ~VISIBILITY) | Opcodes.ACC_PUBLIC;
        }
        return view.isInNest(owner) ? access & ~Opcodes.ACC_PRIVATE : access;
    }
}
