package io.github.junitpry.agent.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.agent.probe.Bridge;
import io.github.junitpry.agent.record.RecorderBridge;
import java.lang.invoke.MethodHandle;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The copy of {@link Bridge} that lives in {@code java.lang}. */
public final class InstalledBridge {
    private final Class<?> type;

    public InstalledBridge(Access access) throws ReflectiveOperationException {
        ClassNode copy = ClassFiles.parse(renamed(Bridge.class, "JunitPryBridge"), 0);
        for (MethodNode method : copy.methods) {
            // HotSpot's first compiler gives each value of an inlined call its own place in the caller's frame.
            method.visitAnnotation("Ljdk/internal/vm/annotation/DontInline;", true);
        }
        ClassWriter writer = new ClassWriter(0);
        copy.accept(writer);
        type = access.lookupIn(Object.class).defineClass(writer.toByteArray());
    }

    /** Defines the copy of {@link RecorderBridge}, whose methods the JIT is to inline. */
    public static Class<?> forRecorder(Access access) throws IllegalAccessException {
        return copyOf(RecorderBridge.class, "JunitPryRecorder", access);
    }

    /** Defines a copy of a class in {@code java.lang}, where all code can call it. */
    public static Class<?> copyOf(Class<?> template, String simpleName, Access access) throws IllegalAccessException {
        return access.lookupIn(Object.class).defineClass(renamed(template, simpleName));
    }

    private static byte[] renamed(Class<?> template, String simpleName) {
        // A JVM that runs several builds loads this library more than once, and each copy needs its own bridge.
        String unique = "java/lang/" + simpleName + Integer.toHexString(System.identityHashCode(template));
        byte[] bytes = requireNonNull(ClassFiles.read(template.getClassLoader(), template.getName()));
        // A name of the same length leaves the rest of the class file valid.
        String old = Type.getInternalName(template);
        String name = unique + "_".repeat(old.length() - unique.length());
        return new String(bytes, ISO_8859_1).replace(old, name).getBytes(ISO_8859_1);
    }

    public String internalName() {
        return Type.getInternalName(type);
    }

    Class<?> type() {
        return type;
    }

    void connect(MethodHandle linker, MethodHandle receiver) {
        set("linker", linker);
        set("receiver", receiver);
    }

    void setEpoch(int epoch) {
        set("epoch", epoch);
    }

    void watchThrows(boolean watching) {
        set("watchingThrows", watching);
    }

    private void set(String field, Object value) {
        try {
            type.getField(field).set(null, value);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the bridge has no field " + field, e);
        }
    }
}
