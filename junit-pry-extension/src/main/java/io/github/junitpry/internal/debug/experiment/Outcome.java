package io.github.junitpry.internal.debug.experiment;

import java.util.EnumSet;
import java.util.List;

/**
 * How one run ended.
 *
 * @param test the one that failed, or else any that ran, as {@code pry run} takes it; empty if none did
 * @param failure its first lines, or empty
 */
public record Outcome(Status status, String test, String failure, List<Site> sites) {
    /** Of several tests, the last of these counts. */
    public enum Status {
        SKIPPED,
        PASSED,
        FAILED,
        /** It ran out of time, or its JVM ended. */
        UNFINISHED
    }

    public List<Site> sitesOf(Site.Kind kind) {
        return sites.stream().filter(site -> site.kind() == kind).toList();
    }

    /** Whether one of the two passed and the other failed. */
    public boolean differsFrom(Outcome other) {
        return EnumSet.of(status, other.status).equals(EnumSet.of(Status.PASSED, Status.FAILED));
    }
}
