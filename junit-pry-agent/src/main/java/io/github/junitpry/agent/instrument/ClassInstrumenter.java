package io.github.junitpry.agent.instrument;

import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.agent.plan.Hierarchy;
import io.github.junitpry.agent.plan.KotlinCode;
import io.github.junitpry.agent.plan.ProbeDetail;
import io.github.junitpry.agent.plan.ProbePlan;
import io.github.junitpry.agent.plan.ProbePlanner;
import io.github.junitpry.agent.probe.Inlining;
import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.probe.ProbedMethod.Unrecorded;
import io.github.junitpry.agent.weave.MethodWeaver;
import io.github.junitpry.agent.weave.MethodWeaver.Depth;
import io.github.junitpry.agent.weave.RecorderCalls;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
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

    private record Attempt(MethodNode code, ProbedMethod probed, int size, ProbeDetail detail) {}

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

    /** With {@code recorderCalls}, a class whose purpose is recorded is also woven. */
    public Result instrument(
            byte[] classFile,
            @Nullable ClassLoader loader,
            ProbePurpose purpose,
            @Nullable RecorderCalls recorderCalls,
            boolean retransforming) {
        ClassNode asGiven = ClassFiles.parse(classFile, ClassReader.EXPAND_FRAMES);
        boolean lacksFrames = OldClassFiles.lacksFrames(asGiven);
        byte[] framed = lacksFrames ? OldClassFiles.withFrames(classFile, hierarchyOf(loader)) : classFile;
        ClassReader reader = new ClassReader(framed);
        ClassNode type = lacksFrames ? ClassFiles.parse(framed, ClassReader.EXPAND_FRAMES) : asGiven;
        if (retransforming) {
            ParameterNames.restore(type, loader);
            KotlinCode.restoreSourceMap(type, loader);
        }
        if (Type.getInternalName(Proxy.class).equals(type.superName)) {
            ProxyParameters.name(type, loader);
        }
        Result result = new Result();
        Subject subject = new Subject(type, framed, loader, purpose, purpose.isRecorded() ? recorderCalls : null);
        type.methods.replaceAll(
                method -> takesProbes(type, method) ? probe(subject, method, result) : withBarriers(subject, method));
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

    /** The class that is being instrumented. {@code recorderCalls} is null unless it is to be recorded. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Subject(
            ClassNode type,
            byte[] classFile,
            @Nullable ClassLoader loader,
            ProbePurpose purpose,
            @Nullable RecorderCalls recorderCalls) {}

    private MethodNode probe(Subject subject, MethodNode method, Result result) {
        String className = subject.type().name.replace('/', '.');
        String loss = "it is too large for probes, so it runs without stops";
        try {
            Attempt attempt = fitting(subject, method);
            if (attempt != null) {
                List<String> losses = lossesOf(attempt);
                if (!losses.isEmpty()) {
                    result.degraded.add(new Degraded(
                            className, method.name, "it is very large, so " + String.join(", and ", losses)));
                }
                result.methods.add(attempt.probed());
                return attempt.code();
            }
        } catch (RuntimeException e) {
            loss = "its bytecode is unusual (" + e + "), so it runs without stops";
        }
        result.degraded.add(new Degraded(className, method.name, loss));
        return withoutProbes(subject, method, result);
    }

    private static List<String> lossesOf(Attempt attempt) {
        List<String> losses = new ArrayList<>();
        if (!attempt.detail().watchesThrows()) {
            losses.add("its exceptions are not seen");
        }
        Unrecorded unrecorded = attempt.probed().unrecorded();
        if (unrecorded != Unrecorded.NOTHING) {
            losses.add("its " + (unrecorded == Unrecorded.LINES ? "lines" : "lines and writes") + " are not recorded");
        }
        return losses;
    }

    /** Null if the method cannot take any probes. It gives up assignments to its locals before its recording. */
    private @Nullable Attempt fitting(Subject subject, MethodNode method) {
        Depth most = subject.recorderCalls() == null ? null : Depth.ALL;
        Attempt attempt = attempt(subject, method, ProbeDetail.FULL, most);
        if (attempt.size() > JIT_LIMIT && sizeOf(subject.type(), method) <= JIT_LIMIT) {
            Attempt smaller = attempt(subject, method, ProbeDetail.SHARED, most);
            attempt = smaller.size() <= JIT_LIMIT ? smaller : attempt;
        }
        if (attempt.size() <= CODE_LIMIT) {
            return attempt;
        }
        attempt = fitting(subject, method, most);
        if (attempt == null && most != null) {
            attempt = fitting(subject, method, Depth.WRITES);
            attempt = attempt != null ? attempt : fitting(subject, method, null);
        }
        attempt = attempt != null ? attempt : attempt(subject, method, ProbeDetail.WITHOUT_THROWS, null);
        return attempt.size() <= CODE_LIMIT ? attempt : null;
    }

    private @Nullable Attempt fitting(Subject subject, MethodNode method, @Nullable Depth depth) {
        for (ProbeDetail detail : List.of(ProbeDetail.SHARED, ProbeDetail.READ_ONLY_LOCALS)) {
            Attempt attempt = attempt(subject, method, detail, depth);
            if (attempt.size() <= CODE_LIMIT) {
                return attempt;
            }
        }
        return null;
    }

    /** It still logs that it runs. Its one probe is never passed, and only names the method in the log. */
    private MethodNode withoutProbes(Subject subject, MethodNode method, Result result) {
        RecorderCalls recorderCalls = subject.recorderCalls();
        if (recorderCalls == null) {
            return method;
        }
        MethodNode marked = copyOf(method);
        ProbedMethod probed = describe(subject, marked);
        probed.setUnrecorded(Unrecorded.LINES_AND_WRITES);
        recorderCalls.markUnrecorded(
                marked,
                probed.addProbe(-1, Set.of(), List.of(), -1, Inlining.NONE).id());
        if (sizeOf(subject.type(), marked) > CODE_LIMIT) {
            return method;
        }
        result.methods.add(probed);
        return marked;
    }

    private ProbedMethod describe(Subject subject, MethodNode method) {
        ClassNode type = subject.type();
        boolean namesLocals =
                type.methods.stream().anyMatch(m -> m.localVariables != null && !m.localVariables.isEmpty());
        ProbedMethod.Info info = new ProbedMethod.Info(
                type.name.replace('/', '.'), method.name, method.desc, type.sourceFile, namesLocals, method.maxLocals);
        return new ProbedMethod(info, subject.purpose(), subject.loader(), table);
    }

    private Attempt attempt(Subject subject, MethodNode original, ProbeDetail detail, @Nullable Depth depth) {
        ClassNode type = subject.type();
        MethodNode copy = copyOf(original);
        MethodWeaver weaver = weaverOf(subject, copy, depth);
        ProbePlan plan = ProbePlanner.plan(type, copy, detail, subject.purpose(), hierarchyOf(subject.loader()));
        ProbedMethod probed = describe(subject, copy);
        new ProbeEmitter(copy, probed, bridge, detail, depth == Depth.ALL ? weaver : null).emit(plan);
        if (weaver != null) {
            weaver.weave();
        }
        KotlinCode.keepLocalsOverSuspensions(type, copy);
        if (depth == Depth.ALL) {
            probed.setRecordedFrom(subject.classFile());
        } else if (subject.recorderCalls() != null) {
            probed.setUnrecorded(depth == null ? Unrecorded.LINES_AND_WRITES : Unrecorded.LINES);
            subject.recorderCalls().markUnrecorded(copy, probed.probes().get(0).id());
        }
        return new Attempt(copy, probed, sizeOf(type, copy), detail);
    }

    /** An accessor that javac has generated gets no probes, but what it writes still counts. */
    private MethodNode withBarriers(Subject subject, MethodNode method) {
        MethodWeaver weaver = method.name.startsWith("access$") ? weaverOf(subject, method, Depth.WRITES) : null;
        if (weaver != null) {
            weaver.weave();
        }
        return method;
    }

    private @Nullable MethodWeaver weaverOf(Subject subject, MethodNode method, @Nullable Depth depth) {
        RecorderCalls used = subject.recorderCalls();
        return used == null || depth == null
                ? null
                : new MethodWeaver(
                        used, subject.type(), method, subject.loader(), hierarchyOf(subject.loader()), depth);
    }

    private static MethodNode copyOf(MethodNode original) {
        MethodNode copy = new MethodNode(
                original.access,
                original.name,
                original.desc,
                original.signature,
                original.exceptions.toArray(new String[0]));
        original.accept(copy);
        return copy;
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
