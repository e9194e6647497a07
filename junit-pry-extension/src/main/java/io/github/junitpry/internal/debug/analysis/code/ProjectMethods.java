package io.github.junitpry.internal.debug.analysis.code;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.internal.project.source.Bytecode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** The code of the project's recorded methods. Each class file is parsed once. */
public final class ProjectMethods {
    private final ProbeTable probes;
    private final IdentityHashMap<byte[], ClassNode> classes = new IdentityHashMap<>();
    private final Map<ProbedMethod, MethodCode> methods = new HashMap<>();
    private @Nullable Map<String, List<ProbedMethod>> bySignature;

    public ProjectMethods(ProbeTable probes) {
        this.probes = probes;
    }

    public MethodCode codeOf(ProbedMethod method) {
        return methods.computeIfAbsent(method, key -> {
            ClassNode type = classes.computeIfAbsent(
                    requireNonNull(method.recordedFrom()), bytes -> Bytecode.parse(bytes, ClassReader.SKIP_FRAMES));
            return new MethodCode(
                    type.name,
                    requireNonNull(Bytecode.method(
                            type, method.info().name(), method.info().descriptor())));
        });
    }

    /** The loaded methods of the project that a call may reach. For an inherited or abstract one, that is any of its signature. */
    public List<ProbedMethod> targetsOf(String owner, String name, String descriptor) {
        if (owner.startsWith("java/")) {
            return List.of();
        }
        List<ProbedMethod> alike = bySignature().getOrDefault(name + descriptor, List.of());
        String className = owner.replace('/', '.');
        List<ProbedMethod> declared = alike.stream()
                .filter(method -> method.info().className().equals(className))
                .toList();
        return declared.isEmpty() && !name.equals("<init>") ? alike : declared;
    }

    private Map<String, List<ProbedMethod>> bySignature() {
        if (bySignature == null) {
            Map<String, List<ProbedMethod>> found = new HashMap<>();
            for (String className : probes.classNames()) {
                for (ProbedMethod method : probes.methodsOf(className)) {
                    if (method.recordedFrom() != null) {
                        found.computeIfAbsent(
                                        method.info().name() + method.info().descriptor(), key -> new ArrayList<>())
                                .add(method);
                    }
                }
            }
            bySignature = found;
        }
        return bySignature;
    }
}
