package io.github.junitpry.internal.cli.launch;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.internal.junit.engine.TestName;
import io.github.junitpry.internal.project.source.Bytecode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Picks the tests whose own code sets something global: a static field, a system property or a default. */
final class ExperimentSuspects {
    private final Map<String, List<MethodNode>> methodsByClass = new HashMap<>();

    /** Those that may restore it, in a {@code finally} block, come last. */
    List<TestName> among(List<TestName> tests) {
        List<TestName> setting = tests.stream()
                .filter(test ->
                        methodsOf(test).flatMap(ExperimentSuspects::codeOf).anyMatch(this::sets))
                .toList();
        return Stream.concat(setting.stream().filter(test -> !hasFinally(test)), setting.stream())
                .distinct()
                .toList();
    }

    private boolean hasFinally(TestName test) {
        return methodsOf(test).flatMap(method -> method.tryCatchBlocks.stream()).anyMatch(block -> block.type == null);
    }

    private boolean sets(AbstractInsnNode node) {
        if (!(node instanceof MethodInsnNode call)) {
            return node.getOpcode() == Opcodes.PUTSTATIC;
        }
        if (call.getOpcode() != Opcodes.INVOKESTATIC || call.owner.startsWith("java/")) {
            return (call.owner + "." + call.name).matches("java/(lang/System.setProperty|util/\\w+.setDefault)");
        }
        // One with no argument resets, and one with a result fills a cache.
        return call.desc.matches("\\(.+\\)V")
                && methodsOf(call.owner.replace('/', '.'), call.name)
                        .flatMap(ExperimentSuspects::codeOf)
                        .anyMatch(each -> each.getOpcode() == Opcodes.PUTSTATIC);
    }

    private static Stream<AbstractInsnNode> codeOf(MethodNode method) {
        return Arrays.stream(method.instructions.toArray());
    }

    private Stream<MethodNode> methodsOf(TestName test) {
        return test.isInClass() ? methodsOf(test.container(), test.member()) : Stream.empty();
    }

    private Stream<MethodNode> methodsOf(String className, String name) {
        return requireNonNull(methodsByClass.computeIfAbsent(className, ExperimentSuspects::read)).stream()
                .filter(method -> method.name.equals(name));
    }

    private static List<MethodNode> read(String className) {
        byte[] classFile = ClassFiles.read(Thread.currentThread().getContextClassLoader(), className);
        return classFile == null ? List.of() : Bytecode.parse(classFile, ClassReader.SKIP_DEBUG).methods;
    }
}
