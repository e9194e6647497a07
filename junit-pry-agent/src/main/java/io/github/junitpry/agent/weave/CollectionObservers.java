package io.github.junitpry.agent.weave;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the calls by which a test sees what the garbage collector has freed. Those of other code do not count: a cache
 * that reads its weak references would end the recording at each collection.
 */
final class CollectionObservers {
    private static final Set<String> CLASSES = Set.of(
            "java/lang/ref/Reference",
            "java/lang/ref/WeakReference",
            "java/lang/ref/PhantomReference",
            "java/lang/ref/ReferenceQueue",
            "java/lang/ref/Cleaner",
            "java/util/WeakHashMap");
    private static final Pattern TEST_NAME =
            Pattern.compile("(.*/)?(Test\\p{Lu}[^/]*|[^/]*(Tests?|TestCase|IT)(\\$[^/]*)?)");

    private CollectionObservers() {}

    static boolean includes(MethodInsnNode call) {
        return CLASSES.contains(call.owner) && !call.name.equals("reachabilityFence");
    }

    static boolean isTest(ClassNode type) {
        for (MethodNode method : type.methods) {
            for (AnnotationNode annotation : requireNonNullElse(method.visibleAnnotations, List.<AnnotationNode>of())) {
                if (annotation.desc.startsWith("Lorg/junit/")) {
                    return true;
                }
            }
        }
        return TEST_NAME.matcher(type.name).matches();
    }
}
