package io.github.junitpry.agent.instrument;

import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.agent.plan.Detail;
import io.github.junitpry.agent.plan.Hierarchy;
import io.github.junitpry.agent.plan.ProbePlan;
import io.github.junitpry.agent.plan.ProbePlanner;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.probe.Purpose;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Adds probes to a class. A method that cannot take them all gets fewer, or none; the others are not affected. */
public final class ClassInstrumenter {
    /** A method with fewer probes than usual, and what its user will miss. */
    public record Degraded(String className, String methodName, String loss) {}

    /** The new class file, with the methods to publish before it runs. */
    public static final class Result {
        private final List<ProbedMethod> methods = new ArrayList<>();
        private final List<Degraded> degraded = new ArrayList<>();
        private byte[] bytes = new byte[0];

        public byte[] bytes() {
            return bytes;
        }

        public List<ProbedMethod> methods() {
            return methods;
        }

        public List<Degraded> degraded() {
            return degraded;
        }
    }

    private record Attempt(MethodNode code, ProbedMethod probed, int size) {}

    /** HotSpot leaves larger methods to the interpreter. */
    private static final int JIT_LIMIT = 8000;

    private static final int CODE_LIMIT = 65_535;

    private final String bridge;
    private final ProbeTable table;
    private final Map<@Nullable ClassLoader, Hierarchy> hierarchies = new WeakHashMap<>();

    public ClassInstrumenter(String bridge, ProbeTable table) {
        this.bridge = bridge;
        this.table = table;
    }

    public Result instrument(byte[] classFile, @Nullable ClassLoader loader, Purpose purpose, boolean retransforming) {
        ClassNode asGiven = ClassFiles.parse(classFile, ClassReader.EXPAND_FRAMES);
        boolean lacksFrames = OldClassFiles.lacksFrames(asGiven);
        byte[] framed = lacksFrames ? OldClassFiles.withFrames(classFile, hierarchyOf(loader)) : classFile;
        ClassReader reader = new ClassReader(framed);
        ClassNode type = lacksFrames ? ClassFiles.parse(framed, ClassReader.EXPAND_FRAMES) : asGiven;
        if (retransforming) {
            ParameterNames.restore(type, loader);
        }
        Result result = new Result();
        type.methods.replaceAll(
                method -> takesProbes(type, method) ? probe(type, method, loader, purpose, result) : method);
        // Starting from the old constant pool makes the JVM's merge of the two pools cheap.
        ClassWriter writer = new ClassWriter(reader, 0);
        type.accept(writer);
        result.bytes = writer.toByteArray();
        return result;
    }

    private static boolean takesProbes(ClassNode type, MethodNode method) {
        boolean generated = (method.access & (Opcodes.ACC_SYNTHETIC | Opcodes.ACC_BRIDGE)) != 0
                && !method.name.startsWith("lambda$");
        return method.instructions.size() > 0 && !generated && (type.access & Opcodes.ACC_SYNTHETIC) == 0;
    }

    private MethodNode probe(
            ClassNode type, MethodNode method, @Nullable ClassLoader loader, Purpose purpose, Result result) {
        String className = type.name.replace('/', '.');
        String loss = "it is too large for probes, so it runs without stops";
        try {
            for (Detail detail : Detail.values()) {
                Attempt attempt = attempt(type, method, detail, loader, purpose);
                if (detail == Detail.FULL && attempt.size() > JIT_LIMIT && sizeOf(type, method) <= JIT_LIMIT) {
                    Attempt smaller = attempt(type, method, Detail.SHARED, loader, purpose);
                    attempt = smaller.size() <= JIT_LIMIT ? smaller : attempt;
                }
                if (attempt.size() <= CODE_LIMIT) {
                    if (!detail.watchesThrows()) {
                        String missing =
                                detail.hasLocals() ? "its exceptions are not seen" : "its locals are not shown";
                        result.degraded.add(new Degraded(className, method.name, "it is very large, so " + missing));
                    }
                    result.methods.add(attempt.probed());
                    return attempt.code();
                }
            }
        } catch (RuntimeException e) {
            loss = "its bytecode is unusual (" + e + "), so it runs without stops";
        }
        result.degraded.add(new Degraded(className, method.name, loss));
        return method;
    }

    private Attempt attempt(
            ClassNode type, MethodNode original, Detail detail, @Nullable ClassLoader loader, Purpose purpose) {
        MethodNode copy = new MethodNode(
                original.access,
                original.name,
                original.desc,
                original.signature,
                original.exceptions.toArray(new String[0]));
        original.accept(copy);
        ProbePlan plan = ProbePlanner.plan(type, copy, detail, purpose, hierarchyOf(loader));
        boolean namesLocals = detail.hasLocals()
                && type.methods.stream().anyMatch(m -> m.localVariables != null && !m.localVariables.isEmpty());
        ProbedMethod.Info info = new ProbedMethod.Info(
                type.name.replace('/', '.'), copy.name, copy.desc, type.sourceFile, namesLocals, copy.maxLocals);
        ProbedMethod probed = new ProbedMethod(info, purpose, loader, table);
        new ProbeEmitter(copy, probed, bridge).emit(plan, detail);
        return new Attempt(copy, probed, sizeOf(type, copy));
    }

    private synchronized Hierarchy hierarchyOf(@Nullable ClassLoader loader) {
        return hierarchies.computeIfAbsent(loader, Hierarchy::new);
    }

    /** An estimate, but exact as to whether the method fits at all. */
    private static int sizeOf(ClassNode type, MethodNode method) {
        CodeSizeEvaluator estimate = new CodeSizeEvaluator(null);
        method.accept(estimate);
        if (estimate.getMinSize() > CODE_LIMIT || estimate.getMaxSize() <= CODE_LIMIT) {
            return estimate.getMinSize();
        }
        ClassWriter trial = new ClassWriter(0);
        trial.visit(type.version, type.access, type.name, null, type.superName, null);
        method.accept(trial);
        try {
            trial.toByteArray();
            return estimate.getMinSize();
        } catch (MethodTooLargeException e) {
            return e.getCodeSize();
        }
    }
}
