package io.github.junitpry.internal.junit.due;

import io.github.junitpry.internal.project.source.Bytecode;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the project's calls of {@code Pry.here} and {@code Pry.intercept}. A running method cannot gain probes, so the
 * calling methods need them beforehand.
 */
public final class PryCalls {
    private static final Set<String> TESTS = Set.of(
            "Lorg/junit/jupiter/api/Test;",
            "Lorg/junit/jupiter/api/RepeatedTest;",
            "Lorg/junit/jupiter/api/TestFactory;",
            "Lorg/junit/jupiter/api/TestTemplate;",
            "Lorg/junit/jupiter/params/ParameterizedTest;");

    /** Apart, so that a run with no such call loads no ASM. */
    private final class Reader {
        void read(byte[] classFile) {
            ClassNode type = Bytecode.parse(classFile, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            for (MethodNode method : type.methods) {
                for (AbstractInsnNode node : method.instructions) {
                    if (node instanceof MethodInsnNode call && isStop(call.owner, call.name)) {
                        add(type, method.name);
                    } else if (node instanceof InvokeDynamicInsnNode site) {
                        for (Object argument : site.bsmArgs) {
                            isOutsideTests |=
                                    argument instanceof Handle target && isStop(target.getOwner(), target.getName());
                        }
                    }
                }
            }
        }

        private static boolean isStop(String owner, String name) {
            return owner.equals("io/github/junitpry/Pry") && (name.equals("here") || name.equals("intercept"));
        }

        private void add(ClassNode type, String methodName) {
            String written = methodName.replaceFirst("^lambda\\$(.*)\\$\\d+$", "$1");
            boolean isTest = type.methods.stream()
                    .filter(method -> method.name.equals(written))
                    .allMatch(method -> method.visibleAnnotations != null
                            && method.visibleAnnotations.stream().anyMatch(each -> TESTS.contains(each.desc)));
            isOutsideTests |= !isTest || type.methods.stream().noneMatch(method -> method.name.equals(written));
            String key = type.name.replace('/', '.') + "#" + written;
            if (written.equals(methodName)) {
                byTest.putIfAbsent(key, DueStops.Need.OWN_CLASS);
            } else {
                // Any code of the project may stand between a test and its lambda.
                byTest.put(key, DueStops.Need.ANYWHERE);
            }
        }
    }

    private final Map<String, DueStops.Need> byTest = new HashMap<>();
    private boolean isOutsideTests;

    public PryCalls(List<byte[]> classFiles) {
        for (byte[] classFile : classFiles) {
            new Reader().read(classFile);
        }
    }

    /** Whether there is a call that any test might reach. */
    public boolean isOutsideTests() {
        return isOutsideTests;
    }

    DueStops.Need needOf(Method test) {
        return byTest.getOrDefault(test.getDeclaringClass().getName() + "#" + test.getName(), DueStops.Need.NOTHING);
    }
}
