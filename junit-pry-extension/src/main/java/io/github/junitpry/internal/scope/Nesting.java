package io.github.junitpry.internal.scope;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.javac.Classes;
import io.github.junitpry.internal.javac.JavaType;
import io.github.junitpry.internal.javac.LocalGenerics;
import io.github.junitpry.internal.javac.TypeParameters;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What the class files say about the source around a scope.
 *
 * @param levels the classes that enclose it, outermost first
 * @param typeParameters the declaration of each type variable in scope, by name
 * @param localClasses the binary names of the local classes in scope, by simple name
 */
public record Nesting(List<Level> levels, Map<String, String> typeParameters, Map<String, String> localClasses) {
    /** An enclosing class, and the type of its {@code this}. */
    public record Level(Class<?> type, ClassNode outline, String signature) {}

    public static Nesting of(Scope scope, Classes classes) {
        Deque<Level> levels = new ArrayDeque<>();
        Map<String, String> typeParameters = new LinkedHashMap<>();
        Map<String, String> localClasses = new HashMap<>();
        Location at = scope.location();
        String methodName = at == null ? "" : at.methodName();
        String descriptor = at == null ? "" : at.descriptor();
        boolean isLocalToInitializer = false;
        for (Class<?> type = scope.type(); type != null; type = type.getEnclosingClass()) {
            ClassNode outline = classes.outline(type);
            if (outline == null) {
                continue;
            }
            MethodNode method = classes.holderOf(outline, methodName, descriptor);
            TypeParameters.of(method == null ? null : method.signature, classes).forEach(typeParameters::putIfAbsent);
            TypeParameters.of(outline.signature, classes).forEach(typeParameters::putIfAbsent);
            if (method != null || isLocalToInitializer) {
                addLocalClasses(outline, method, classes, localClasses);
            }
            String exact = type == scope.type() ? scope.selfSignature() : null;
            levels.addFirst(new Level(type, outline, exact != null ? exact : "L" + selfType(outline, classes) + ";"));
            methodName = requireNonNullElse(outline.outerMethod, "");
            descriptor = requireNonNullElse(outline.outerMethodDesc, "");
            isLocalToInitializer = outline.outerClass != null && outline.outerMethod == null;
        }
        if (levels.isEmpty()) {
            levels.add(new Level(
                    Object.class, requireNonNull(classes.outline(Object.class)), JavaType.OBJECT.signature()));
        }
        return new Nesting(List.copyOf(levels), typeParameters, localClasses);
    }

    public Level innermost() {
        return levels.get(levels.size() - 1);
    }

    private static String selfType(ClassNode type, Classes classes) {
        InnerClassNode row = Classes.ownRow(type);
        boolean isInner = row != null && row.outerName != null && (row.access & Opcodes.ACC_STATIC) == 0;
        ClassNode outer = isInner ? classes.outline(requireNonNull(row).outerName) : null;
        String outerType = outer == null ? "" : selfType(outer, classes);
        Set<String> variables = TypeParameters.of(LocalGenerics.signatureOf(type, classes), classes)
                .keySet();
        return (outerType.contains("<") ? outerType + "." + requireNonNull(row).innerName : type.name)
                + (variables.isEmpty()
                        ? ""
                        : variables.stream().map(name -> "T" + name + ";").collect(joining("", "<", ">")));
    }

    /** {@code method} is null for an initializer, whose code is also part of each constructor. */
    private static void addLocalClasses(
            ClassNode holder, @Nullable MethodNode method, Classes classes, Map<String, String> found) {
        for (InnerClassNode row : holder.innerClasses) {
            ClassNode local = row.outerName == null && row.innerName != null ? classes.outline(row.name) : null;
            if (local == null || !holder.name.equals(local.outerClass)) {
                continue;
            }
            boolean isInScope = local.outerMethod == null
                    ? method == null || method.name.startsWith("<")
                    : Objects.equals(method, classes.holderOf(holder, local.outerMethod, local.outerMethodDesc));
            if (isInScope) {
                found.putIfAbsent(row.innerName, row.name.replace('/', '.'));
            }
        }
    }
}
