package io.github.junitpry.internal.java.scope;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.KotlinNames;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.java.javac.Classes;
import io.github.junitpry.internal.java.javac.JavaType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What the class files say about the source around a scope.
 *
 * @param levels the classes that enclose it, outermost first
 * @param typeParameters the declaration of each type variable in scope, by name. One that another shadows has a
 *     generated name.
 * @param localClasses the binary names of the local classes in scope, by simple name
 * @param genericLevel the level from which the type variables exist. javac lets no exception class be generic or lie in
 *     a generic one, so around such a class the innermost level is repeated for them.
 */
public record Nesting(
        List<Level> levels, Map<String, String> typeParameters, Map<String, String> localClasses, int genericLevel) {
    /** An enclosing class, and the type of its {@code this}. */
    public record Level(Class<?> type, ClassNode outline, String signature) {}

    public static Nesting of(Scope scope, Classes classes) {
        Map<Class<?>, ClassNode> around = new LinkedHashMap<>();
        TypeVariables variables = new TypeVariables(classes);
        Location at = scope.location();
        LocalClasses localClasses = new LocalClasses(classes, at == null ? 0 : at.line());
        String methodName = at == null ? "" : at.methodName();
        String descriptor = at == null ? "" : at.descriptor();
        boolean isInInitializer = false;
        for (Class<?> type = scope.type(); type != null; type = type.getEnclosingClass()) {
            ClassNode outline = classes.outline(type);
            // A Kotlin lambda is no class in its source, and javac cannot read a class whose name has a space.
            if (outline == null
                    || KotlinNames.isLambdaClass(type)
                    || type.getName().contains(" ")) {
                continue;
            }
            MethodNode method = classes.holderOf(outline, methodName, descriptor);
            variables.addOuter(outline, method);
            if (method != null || isInInitializer) {
                localClasses.addOuter(outline, method);
            }
            around.put(type, outline);
            methodName = requireNonNullElse(outline.outerMethod, "");
            descriptor = requireNonNullElse(outline.outerMethodDesc, "");
            isInInitializer = outline.outerClass != null && outline.outerMethod == null;
        }
        List<Level> levels = new ArrayList<>();
        around.forEach((type, outline) -> {
            String exact = type == scope.type() ? scope.selfSignature() : null;
            levels.add(0, new Level(type, outline, exact != null ? exact : "L" + variables.selfType(outline) + ";"));
        });
        if (levels.isEmpty()) {
            levels.add(new Level(
                    Object.class, requireNonNull(classes.outline(Object.class)), JavaType.OBJECT.signature()));
        }
        boolean repeats = !variables.declarations().isEmpty()
                && around.keySet().stream().anyMatch(Throwable.class::isAssignableFrom);
        if (repeats) {
            levels.add(levels.get(levels.size() - 1));
        }
        return new Nesting(
                List.copyOf(levels),
                variables.declarations(),
                localClasses.binaryNames(),
                repeats ? levels.size() - 1 : 0);
    }

    public Level innermost() {
        return levels.get(levels.size() - 1);
    }
}
