package io.github.junitpry.internal.debug.explain;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.graph.Slice;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.project.source.SourceFile;
import java.io.File;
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

    /** Null unless it is a line with no moment of its own, such as a constant's. */
    @Nullable
    SourceLine declaration;

    final Set<Explanation.Fact> facts = EnumSet.noneOf(Explanation.Fact.class);
    /** Whether the walk has reached it with no edge that seldom matters. */
    boolean isLinkedStrongly;

    /** Whether the walk has reached it with no edge that is aside. */
    boolean isLinkedDirectly;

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

    /** A line that this one uses or continues, and that never runs itself. */
    Candidate declaredAt(SourceFile file, int number, boolean isChanged) {
        Location place = new Location(
                at.type(),
                at.methodName(),
                at.descriptor(),
                Patterns.of(".*[/\\\\]").matcher(file.name()).replaceFirst(""),
                number);
        Candidate line = new Candidate(place, probe, moment);
        line.declaration = new SourceLine(
                SourceLine.Origin.PROJECT,
                0,
                place,
                file.name(),
                file.line(number).strip(),
                null,
                isChanged);
        line.role = Explanation.Role.DECLARES;
        line.isInTest = file.path().toString().replace(File.separatorChar, '/').contains("/src/test/");
        line.score = score;
        line.isLinkedDirectly = isLinkedDirectly;
        if (isChanged) {
            line.facts.add(Explanation.Fact.CHANGED);
        }
        return line;
    }
}
