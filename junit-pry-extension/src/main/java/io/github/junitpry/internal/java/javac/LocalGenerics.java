package io.github.junitpry.internal.java.javac;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives a local or anonymous class type parameters for the type variables that it uses from the enclosing code, because
 * an {@link AccessLevel} presents it as a top-level class.
 */
public final class LocalGenerics {
    private LocalGenerics() {}

    /** The class's signature as a view shows it. One that has parameters already keeps their number. */
    public static @Nullable String signatureOf(ClassNode type, Classes classes) {
        if (type.outerClass == null
                || !Signatures.declaredBy(type.signature).isEmpty()
                || !usesOuterVariables(type, classes)) {
            return type.signature;
        }
        Map<String, String> formals = new LinkedHashMap<>();
        for (ClassNode inner = type, outer; (outer = outerOf(inner, classes)) != null; inner = outer) {
            MethodNode method = inner.outerMethod == null
                    ? null
                    : classes.holderOf(outer, inner.outerMethod, inner.outerMethodDesc);
            Signatures.formals(method == null ? null : method.signature).forEach(formals::putIfAbsent);
            Signatures.formals(outer.signature).forEach(formals::putIfAbsent);
        }
        String supertypes = type.signature != null
                ? type.signature
                : Stream.concat(Stream.of(type.superName), type.interfaces.stream())
                        .map(name -> "L" + name + ";")
                        .collect(joining());
        return formals.isEmpty() ? type.signature : "<" + String.join("", formals.values()) + ">" + supertypes;
    }

    private static @Nullable ClassNode outerOf(ClassNode type, Classes classes) {
        InnerClassNode row = Classes.ownRow(type);
        String name = type.outerClass != null || row == null ? type.outerClass : row.outerName;
        return name == null ? null : classes.outline(name);
    }

    private static boolean usesOuterVariables(ClassNode type, Classes classes) {
        return isOpen(type.signature, false)
                || type.fields.stream().anyMatch(field -> isOpen(field.signature, true))
                || type.methods.stream().anyMatch(method -> isOpen(method.signature, false))
                || type.innerClasses.stream()
                        .filter(row -> type.name.equals(row.outerName))
                        .flatMap(row -> Stream.ofNullable(classes.outline(row.name)))
                        .anyMatch(member -> usesOuterVariables(member, classes));
    }

    private static boolean isOpen(@Nullable String signature, boolean isType) {
        return signature != null
                && !Signatures.withoutFreeVariables(signature, isType, Set.of()).equals(signature);
    }
}
