package io.github.junitpry.agent.plan;

import io.github.junitpry.agent.probe.Inlining;
import io.github.junitpry.agent.probe.Probe.Role;
import io.github.junitpry.agent.probe.Variable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Where one method's probes go, and what each can see.
 *
 * @param sites the line and return probes, in code order
 * @param spans the stretches of code whose exceptions are watched
 */
public record ProbePlan(List<Site> sites, List<Span> spans) {
    /** What code must share for one probe body to serve all of it. */
    public record ProbeContext(VerifierState state, List<Variable> variables, List<TryCatchBlockNode> handlers) {
        // Written out, because linking a record's own takes a twentieth of a second before the first prompt.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof ProbeContext that
                    && state.equals(that.state)
                    && variables.equals(that.variables)
                    && handlers.equals(that.handlers);
        }

        @Override
        public int hashCode() {
            return Objects.hash(state, variables, handlers);
        }
    }

    /** A probe, to be inserted before a node. */
    public record Site(
            AbstractInsnNode before, int line, Set<Role> roles, ProbeContext surroundings, Inlining inlining) {}

    /** Instructions that can throw, with no change of surroundings from the first to the last. */
    public record Span(AbstractInsnNode first, AbstractInsnNode last, ProbeContext surroundings) {}
}
