package io.github.junitpry.internal.scope;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.javac.Classes;
import io.github.junitpry.internal.javac.JavaType;
import io.github.junitpry.internal.javac.TypeParameters;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
        String methodName = scope.methodName().equals("new") ? "<init>" : scope.methodName();
        for (Class<?> type = scope.type(); type != null; type = type.getEnclosingClass()) {
            ClassNode outline = classes.outline(type);
            if (outline == null) {
                continue;
            }
            for (MethodNode method : outline.methods) {
                if (method.name.equals(methodName)) {
                    TypeParameters.of(method.signature, classes).forEach(typeParameters::putIfAbsent);
                }
            }
            TypeParameters.of(outline.signature, classes).forEach(typeParameters::putIfAbsent);
            addLocalClasses(outline, methodName, classes, localClasses);
            String exact = type == scope.type() ? scope.selfSignature() : null;
            levels.addFirst(new Level(type, outline, exact != null ? exact : "L" + selfType(outline, classes) + ";"));
            methodName = requireNonNullElse(outline.outerMethod, "");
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
        Set<String> variables = TypeParameters.of(type.signature, classes).keySet();
        return (outerType.contains("<") ? outerType + "." + requireNonNull(row).innerName : type.name)
                + (variables.isEmpty()
                        ? ""
                        : variables.stream().map(name -> "T" + name + ";").collect(joining("", "<", ">")));
    }

    private static void addLocalClasses(
            ClassNode holder, String methodName, Classes classes, Map<String, String> found) {
        for (InnerClassNode row : holder.innerClasses) {
            ClassNode local = row.outerName == null && row.innerName != null ? classes.outline(row.name) : null;
            String declaredIn = local == null ? null : local.outerMethod;
            if (declaredIn != null
                    && (declaredIn.equals(methodName) || declaredIn.startsWith("lambda$" + methodName + "$"))) {
                found.putIfAbsent(row.innerName, row.name.replace('/', '.'));
            }
        }
    }
}
