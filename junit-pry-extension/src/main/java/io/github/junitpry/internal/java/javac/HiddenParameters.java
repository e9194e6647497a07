package io.github.junitpry.internal.java.javac;

import io.github.junitpry.internal.project.source.Bytecode;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The synthetic parameters that javac adds to a local class's constructors: the outer instance first, and the captured
 * variables last.
 *
 * @param captured the variables' names
 */
public record HiddenParameters(boolean outer, List<String> captured) {
    private static final HiddenParameters NONE = new HiddenParameters(false, List.of());

    public static HiddenParameters of(ClassNode type, Classes classes) {
        InnerClassNode row = Classes.ownRow(type);
        if (row == null || row.outerName != null || row.innerName == null || (row.access & Opcodes.ACC_STATIC) != 0) {
            return NONE;
        }
        ClassNode enclosing = type.outerClass == null ? null : classes.outline(type.outerClass);
        MethodNode method = enclosing == null || type.outerMethod == null
                ? null
                : Bytecode.method(enclosing, type.outerMethod, type.outerMethodDesc);
        // Since Java 18 an unused outer instance is passed, but has no field.
        boolean outer = type.fields.stream().anyMatch(field -> field.name.startsWith("this$"))
                || (method != null && (method.access & Opcodes.ACC_STATIC) == 0);
        return new HiddenParameters(
                outer,
                type.fields.stream()
                        .filter(field -> field.name.startsWith("val$"))
                        .map(field -> field.name.substring("val$".length()))
                        .toList());
    }

    public boolean isEmpty() {
        return !outer && captured.isEmpty();
    }

    /** The descriptor of a constructor as its source declares it. */
    public String declared(String descriptor) {
        Type[] all = Type.getArgumentTypes(descriptor);
        int from = Math.min(outer ? 1 : 0, all.length);
        return Type.getMethodDescriptor(
                Type.VOID_TYPE, Arrays.copyOfRange(all, from, Math.max(from, all.length - captured.size())));
    }
}
