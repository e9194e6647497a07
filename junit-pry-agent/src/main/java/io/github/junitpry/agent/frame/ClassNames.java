package io.github.junitpry.agent.frame;

import io.github.junitpry.agent.plan.ClassFiles;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives the names that classes have in source. Except for top-level classes, these differ from javac's binary names.
 */
public final class ClassNames {
    private static final ClassValue<String> NAMES = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            try {
                return find(type);
            } catch (LinkageError | TypeNotPresentException outerClassIsMissing) {
                return withoutPackage(type);
            }
        }
    };

    private ClassNames() {}

    /** With no package: {@code Cart.Line}, {@code Door.SHUT}, or {@code Cart.<anonymous Runnable>}. */
    public static String of(Class<?> type) {
        return NAMES.get(type);
    }

    /** The last part of {@link #of}, where that can stand alone. */
    public static String simple(Class<?> type) {
        return type.isAnonymousClass() ? of(type) : type.getSimpleName();
    }

    private static String find(Class<?> type) {
        if (type.isArray()) {
            return of(type.getComponentType()) + "[]";
        }
        Class<?> outer = type.getEnclosingClass();
        if (outer == null) {
            return withoutPackage(type);
        }
        if (!type.isAnonymousClass()) {
            return of(outer) + "." + type.getSimpleName();
        }
        String constant = outer.isEnum() && type.getSuperclass() == outer ? constantWithBody(type, outer) : null;
        Class<?> base = type.getInterfaces().length > 0 ? type.getInterfaces()[0] : type.getSuperclass();
        return of(outer) + "." + (constant != null ? constant : "<anonymous " + base.getSimpleName() + ">");
    }

    private static String withoutPackage(Class<?> type) {
        return type.getName().substring(type.getName().lastIndexOf('.') + 1);
    }

    /** From the enum's initializer as it is written. Asking the enum would run that. */
    private static @Nullable String constantWithBody(Class<?> body, Class<?> owner) {
        ClassNode type = ClassFiles.parse(owner.getClassLoader(), owner.getName(), ClassReader.SKIP_DEBUG);
        MethodNode initializer = type == null ? null : ClassFiles.method(type, "<clinit>", "()V");
        for (AbstractInsnNode node : initializer == null ? new InsnList() : initializer.instructions) {
            if (node instanceof MethodInsnNode call
                    && call.owner.equals(Type.getInternalName(body))
                    && call.getNext() instanceof FieldInsnNode field) {
                return field.name;
            }
        }
        return null;
    }
}
