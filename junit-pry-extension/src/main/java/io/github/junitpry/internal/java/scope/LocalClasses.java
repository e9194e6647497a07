package io.github.junitpry.internal.java.scope;

import io.github.junitpry.internal.java.javac.Classes;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Gathers the local classes that are in scope on a line, from the inside out. */
final class LocalClasses {
    private final Classes classes;
    private final int line;
    private final Map<String, String> binaryNames = new HashMap<>();

    LocalClasses(Classes classes, int line) {
        this.classes = classes;
        this.line = line;
    }

    /** {@code method} is null for an initializer, whose code is also part of each constructor. */
    void addOuter(ClassNode holder, @Nullable MethodNode method) {
        Map<String, String> found = new HashMap<>();
        for (InnerClassNode row : holder.innerClasses) {
            ClassNode local = row.outerName == null && row.innerName != null ? classes.outline(row.name) : null;
            if (local == null || !holder.name.equals(local.outerClass)) {
                continue;
            }
            boolean isInScope = local.outerMethod == null
                    ? method == null || method.name.startsWith("<")
                    : Objects.equals(method, classes.holderOf(holder, local.outerMethod, local.outerMethodDesc));
            if (isInScope) {
                found.merge(row.innerName, row.name, (one, other) -> linesAbove(other) < linesAbove(one) ? other : one);
            }
        }
        found.forEach((name, internalName) -> binaryNames.putIfAbsent(name, internalName.replace('/', '.')));
    }

    /** Two blocks of a method may each have a class of one name. The nearest above the line is the one in scope. */
    private int linesAbove(String internalName) {
        return classes.linesOf(internalName)
                .filter(each -> each <= line)
                .map(each -> line - each)
                .min()
                .orElse(Integer.MAX_VALUE);
    }

    /** By simple name. */
    Map<String, String> binaryNames() {
        return binaryNames;
    }
}
