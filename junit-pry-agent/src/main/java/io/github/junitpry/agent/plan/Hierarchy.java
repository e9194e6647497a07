package io.github.junitpry.agent.plan;

import static java.util.Objects.requireNonNullElse;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Answers the verifier's questions about types, such as assignability. It reads class files, because a transformer must
 * not load user classes.
 */
public final class Hierarchy {
    private static final String OBJECT = "java/lang/Object";

    private record Header(int access, @Nullable String superName) {}

    private final WeakReference<@Nullable ClassLoader> loader;
    private final Map<String, Optional<Header>> headers = new ConcurrentHashMap<>();

    public Hierarchy(@Nullable ClassLoader loader) {
        this.loader = new WeakReference<>(loader);
    }

    /** Whether a class may cast to a type. {@code var} can give a local one that it may not. */
    public boolean canName(String user, String type) {
        return ClassFiles.packageOf(type).equals(ClassFiles.packageOf(user)) || has(type, Opcodes.ACC_PUBLIC);
    }

    /** Whether a class's file lies in a folder, as the project's do. */
    boolean isInAFolder(String type) {
        return ClassFiles.isInAFolder(loader.get(), type);
    }

    /** False in doubt. The verifier takes anything for an interface. */
    boolean isAssignable(String from, String to) {
        if (from.equals(to) || to.equals(OBJECT)) {
            return true;
        }
        if (from.startsWith("[") || to.startsWith("[")) {
            return from.matches("\\[[L\\[].*")
                    && to.matches("\\[[L\\[].*")
                    && isAssignable(elementOf(from), elementOf(to));
        }
        try {
            return has(to, Opcodes.ACC_INTERFACE) || superclasses(from).contains(to);
        } catch (TypeNotPresentException unknown) {
            return false;
        }
    }

    private static String elementOf(String array) {
        return Type.getType(array.substring(1)).getInternalName();
    }

    /** The class itself first, and {@code Object} last. */
    public List<String> superclasses(String type) {
        List<String> chain = new ArrayList<>();
        for (String name = type; name != null; ) {
            chain.add(name);
            Header header = headerOf(name);
            if (header == null) {
                throw new TypeNotPresentException(name, null);
            }
            name = header.superName();
        }
        return chain;
    }

    private boolean has(String type, int flag) {
        Header header = headerOf(type);
        return header != null && (header.access() & flag) != 0;
    }

    private @Nullable Header headerOf(String type) {
        Optional<Header> known = headers.get(type);
        if (known == null) {
            known = Optional.ofNullable(read(type));
            headers.put(type, known);
        }
        return known.orElse(null);
    }

    private @Nullable Header read(String type) {
        // Loading one of the JDK's classes is quicker than reading its file.
        Class<?> jdk =
                type.startsWith("java/") ? Class.forName(Object.class.getModule(), type.replace('/', '.')) : null;
        if (jdk != null) {
            return new Header(
                    jdk.getModifiers(),
                    jdk == Object.class
                            ? null
                            : Type.getInternalName(requireNonNullElse(jdk.getSuperclass(), Object.class)));
        }
        byte[] bytes = ClassFiles.read(loader.get(), type);
        ClassReader file = bytes == null ? null : new ClassReader(bytes);
        return file == null ? null : new Header(file.getAccess(), file.getSuperName());
    }
}
