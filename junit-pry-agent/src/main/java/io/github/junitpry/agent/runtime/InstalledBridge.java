package io.github.junitpry.agent.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.agent.probe.Bridge;
import java.lang.invoke.MethodHandle;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The copy of {@link Bridge} that lives in {@code java.lang}. */
public final class InstalledBridge {
    private final Class<?> type;

    public InstalledBridge(Access access) throws ReflectiveOperationException {
        // A JVM that runs several builds loads this library more than once, and each copy needs its own bridge.
        String unique = "java/lang/JunitPryBridge" + Integer.toHexString(System.identityHashCode(Bridge.class));
        byte[] template = requireNonNull(ClassFiles.read(Bridge.class.getClassLoader(), Bridge.class.getName()));
        // A name of the same length leaves the rest of the class file valid.
        String old = Type.getInternalName(Bridge.class);
        String name = unique + "_".repeat(old.length() - unique.length());
        ClassNode copy = ClassFiles.parse(
                new String(template, ISO_8859_1).replace(old, name).getBytes(ISO_8859_1), 0);
        for (MethodNode method : copy.methods) {
            // HotSpot's first compiler gives each value of an inlined call its own place in the caller's frame.
            method.visitAnnotation("Ljdk/internal/vm/annotation/DontInline;", true);
        }
        ClassWriter writer = new ClassWriter(0);
        copy.accept(writer);
        type = access.lookupIn(Object.class).defineClass(writer.toByteArray());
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
