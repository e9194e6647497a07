package io.github.junitpry.agent.plan;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads class files through a class loader, without loading the classes. */
public final class ClassFiles {
    private ClassFiles() {}

    public static byte @Nullable [] read(@Nullable ClassLoader loader, String className) {
        ClassLoader source = loader != null ? loader : ClassLoader.getPlatformClassLoader();
        try (InputStream in = source.getResourceAsStream(className.replace('.', '/') + ".class")) {
            return in == null ? null : in.readAllBytes();
        } catch (IOException e) {
            return null;
        }
    }

    public static @Nullable ClassNode parse(@Nullable ClassLoader loader, String className, int readerFlags) {
        byte[] bytes = read(loader, className);
        return bytes == null ? null : parse(bytes, readerFlags);
    }

    public static ClassNode parse(byte[] bytes, int readerFlags) {
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, readerFlags);
        return node;
    }

    public static @Nullable MethodNode method(ClassNode type, String name, @Nullable String descriptor) {
        for (MethodNode method : type.methods) {
            if (method.name.equals(name) && method.desc.equals(descriptor)) {
                return method;
            }
        }
        return null;
    }

    /** The package of an internal name, with slashes. */
    public static String packageOf(String internalName) {
        return internalName.substring(0, Math.max(0, internalName.lastIndexOf('/')));
    }

    /** Whether a class's file is in a folder, as the project's are, rather than in a jar or the JDK. */
    public static boolean isInAFolder(@Nullable ClassLoader loader, String internalName) {
        URL file = loader == null ? null : loader.getResource(internalName + ".class");
        return file != null && file.getProtocol().equals("file");
    }
}
