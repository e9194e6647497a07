package io.github.junitpry.agent.probe;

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

    private final Info info;
    private final boolean project;
    private final ProbeTable table;
    private final List<Probe> probes = new ArrayList<>();

    public ProbedMethod(Info info, boolean project, ProbeTable table) {
        this.info = info;
        this.project = project;
        this.table = table;
    }

    public Probe addProbe(int line, Set<Probe.Role> roles, List<Variable> variables) {
        Probe probe = new Probe(table.nextId(), this, line, roles, variables);
        probes.add(probe);
        return probe;
    }

    public Info info() {
        return info;
    }

    public boolean isProject() {
        return project;
    }

    public List<Probe> probes() {
        return probes;
    }
}
