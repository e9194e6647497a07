package io.github.junitpry.agent.record;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.memory.UnsafeStub;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;

/**
 * Defines the runtime copies of template classes. They refer to types that javac cannot see: the installed bridge, and
 * the JDK's {@code Unsafe}.
 */
final class TemplateLoader extends ClassLoader {
    private static final String UNSAFE = "jdk.internal.misc.Unsafe";

    private final SimpleRemapper names;

    TemplateLoader(Access access, Class<?> bridge) throws ClassNotFoundException {
        super(TemplateLoader.class.getClassLoader());
        this.names = new SimpleRemapper(
                Opcodes.ASM9,
                Map.of(
                        Type.getInternalName(RecorderBridge.class), Type.getInternalName(bridge),
                        Type.getInternalName(UnsafeStub.class), UNSAFE.replace('.', '/')));
        access.open(Class.forName(UNSAFE), getUnnamedModule());
    }

    static byte[] bytesOf(Class<?> template) throws IOException {
        try (InputStream in = requireNonNull(template.getResourceAsStream(template.getSimpleName() + ".class"))) {
            return in.readAllBytes();
        }
    }

    Class<?> copyOf(Class<?> template) throws IOException {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(bytesOf(template)).accept(new ClassRemapper(writer, names), 0);
        byte[] bytes = writer.toByteArray();
        return defineClass(template.getName(), bytes, 0, bytes.length);
    }
}
