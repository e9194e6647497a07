package io.github.junitpry.internal.java.compile;

import io.github.junitpry.internal.java.javac.AccessLevel;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the simple names that refer to members of an enclosing class. An {@link AccessLevel} exposes the private
 * members of a whole nest, so they appear to be inherited, although in the source they are not.
 */
public final class OuterMembers {
    private OuterMembers() {}

    /** The level whose field or method a simple name means, where javac would find it at {@code level}. */
    public static int levelMeant(Wrapper wrapper, int level, String name, boolean isField) {
        List<ClassNode> hierarchy = wrapper.context()
                .classes()
                .hierarchy(wrapper.levels().get(level).outline());
        List<Integer> above = hierarchy.stream()
                .skip(1)
                .flatMap(type -> accessOf(type, name, isField))
                .toList();
        boolean onlySeemsInherited =
                accessOf(hierarchy.get(0), name, isField).findAny().isEmpty()
                        && !above.isEmpty()
                        && above.stream().allMatch(access -> (access & Opcodes.ACC_PRIVATE) != 0);
        for (int outer = level - 1; onlySeemsInherited && outer >= 0; outer--) {
            if (accessOf(wrapper.levels().get(outer).outline(), name, isField)
                    .findAny()
                    .isPresent()) {
                return outer;
            }
        }
        return level;
    }

    /** Declares those members again in a level's shim, where they hide the ones that only seem inherited. */
    static void copyInto(ClassNode shim, Wrapper wrapper, int level) {
        for (int outer = 0; outer < level; outer++) {
            ClassNode type = wrapper.levels().get(outer).outline();
            for (FieldNode field : type.fields) {
                if (wrapper.names().contains(field.name)
                        && !wrapper.variables().containsKey(field.name)
                        && levelMeant(wrapper, level, field.name, true) == outer) {
                    shim.visitField(visible(field.access), field.name, field.desc, field.signature, field.value);
                }
            }
            for (MethodNode method : type.methods) {
                if (wrapper.names().contains(method.name) && levelMeant(wrapper, level, method.name, false) == outer) {
                    shim.visitMethod(
                            visible(method.access),
                            method.name,
                            method.desc,
                            method.signature,
                            method.exceptions.toArray(String[]::new));
                }
            }
        }
    }

    static int visible(int access) {
        return (access & ~(Opcodes.ACC_PRIVATE | Opcodes.ACC_PROTECTED)) | Opcodes.ACC_PUBLIC;
    }

    private static Stream<Integer> accessOf(ClassNode type, String name, boolean isField) {
        return isField
                ? type.fields.stream().filter(field -> field.name.equals(name)).map(field -> field.access)
                : type.methods.stream()
                        .filter(method -> method.name.equals(name))
                        .map(method -> method.access);
    }
}
