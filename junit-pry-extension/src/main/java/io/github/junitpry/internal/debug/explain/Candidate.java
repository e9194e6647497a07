package io.github.junitpry.internal.debug.explain;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.graph.Slice;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.SourceLine;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A line that may be shown, with all that is known to speak for it. */
final class Candidate {
    final Location at;
    final Probe probe;

    /** The execution that is shown. */
    LogEntry moment;

    Explanation.Role role = Explanation.Role.RAN;

    /** Null unless the walk has reached it. */
    Slice.@Nullable Visit visit;

    /** For a changed line with no moment of its own: that line, which {@link #at} uses or continues. */
    @Nullable
    SourceLine declaration;

    final Set<Explanation.Fact> facts = EnumSet.noneOf(Explanation.Fact.class);
    int executions;
    boolean isInTest;
    double score = Double.NEGATIVE_INFINITY;

    Candidate(Location at, Probe probe, LogEntry moment) {
        this.at = at;
        this.probe = probe;
        this.moment = moment;
    }

    boolean isChanged() {
        return facts.contains(Explanation.Fact.CHANGED) || facts.contains(Explanation.Fact.BESIDE_DELETION);
    }
}
