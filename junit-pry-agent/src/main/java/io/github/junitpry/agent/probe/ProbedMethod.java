package io.github.junitpry.agent.probe;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One instrumented version of a method. A running frame keeps its version when the class is transformed again. */
public final class ProbedMethod {
    /**
     * What the class file says about the method.
     *
     * @param className the binary name, with dots
     * @param namesLocals false when it was compiled without a local variable table
     * @param epochSlot the slot of the frame's epoch; the next one holds the id of the last probe passed
     */
    public record Info(
            String className,
            String name,
            String descriptor,
            @Nullable String sourceFile,
            boolean namesLocals,
            int epochSlot) {}

    /** What a recording lacks of a method, because the recorder's calls do not fit into it. */
    public enum Unrecorded {
        NOTHING,
        LINES,
        LINES_AND_WRITES
    }

    private final Info info;
    private final ProbePurpose purpose;
    private final WeakReference<@Nullable ClassLoader> loader;
    private final ProbeTable table;
    private final List<Probe> probes = new ArrayList<>();
    private volatile @Nullable WeakReference<Class<?>> type;
    private byte @Nullable [] recordedFrom;
    private Unrecorded unrecorded = Unrecorded.NOTHING;

    public ProbedMethod(Info info, ProbePurpose purpose, @Nullable ClassLoader loader, ProbeTable table) {
        this.info = info;
        this.purpose = purpose;
        this.loader = new WeakReference<>(loader);
        this.table = table;
    }

    public Probe addProbe(
            int line, Set<Probe.Role> roles, List<Variable> variables, int instruction, Inlining inlining) {
        Probe probe = new Probe(table.nextId(), this, line, roles, variables, instruction, inlining);
        probes.add(probe);
        return probe;
    }

    public void setRecordedFrom(byte[] classFile) {
        recordedFrom = classFile;
    }

    /** The class file whose instructions its log entries count; null if its lines are not recorded. */
    public byte @Nullable [] recordedFrom() {
        return recordedFrom;
    }

    public void setUnrecorded(Unrecorded unrecorded) {
        this.unrecorded = unrecorded;
    }

    public Unrecorded unrecorded() {
        return unrecorded;
    }

    public Info info() {
        return info;
    }

    public boolean isProject() {
        return purpose.isProject();
    }

    public ProbePurpose purpose() {
        return purpose;
    }

    /** Its class. Ask only once the method has run: the JVM then has the answer, and calls no loader. */
    public Class<?> type() throws ClassNotFoundException {
        WeakReference<Class<?>> known = type;
        if (known == null) {
            known = new WeakReference<>(Class.forName(info.className(), false, loader.get()));
            type = known;
        }
        return requireNonNull(known.get());
    }

    public List<Probe> probes() {
        return probes;
    }
}
