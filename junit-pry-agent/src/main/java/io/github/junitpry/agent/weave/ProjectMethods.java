package io.github.junitpry.agent.weave;

import io.github.junitpry.agent.plan.ClassFiles;
import java.net.URL;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Distinguishes calls of project code, which logs its own writes, from calls of other code. It reads class files,
 * because a transformer must not load user classes.
 *
 * @param isProjectClass is given a class's binary name, and where its loader finds its file
 */
public record ProjectMethods(BiPredicate<String, URL> isProjectClass) {
    /** The internal name of the first class outside the project that a call reaches; null if the project has the method. */
    @Nullable
    String libraryOf(@Nullable ClassLoader loader, ClassNode caller, String owner, String name, String descriptor) {
        for (String each = owner; each != null; ) {
            ClassNode type = each.equals(caller.name) ? caller : projectClass(loader, each);
            if (type == null) {
                return each;
            }
            MethodNode method = ClassFiles.method(type, name, descriptor);
            if (method != null) {
                return (method.access & Opcodes.ACC_NATIVE) != 0 ? each : null;
            }
            each = type.superName;
        }
        return null;
    }

    private @Nullable ClassNode projectClass(@Nullable ClassLoader loader, String name) {
        URL file = loader == null || name.startsWith("java/") ? null : loader.getResource(name + ".class");
        return file != null && isProjectClass.test(name.replace('/', '.'), file)
                ? ClassFiles.parse(loader, name, ClassReader.SKIP_CODE)
                : null;
    }
}
