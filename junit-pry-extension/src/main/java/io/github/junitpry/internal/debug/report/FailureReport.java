package io.github.junitpry.internal.debug.report;

import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.RankedLine;
import io.github.junitpry.internal.debug.prove.Proof;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why the tests of one JVM failed.
 *
 * @param groups largest first
 * @param limit the most time that explaining may add
 */
public record FailureReport(List<Group> groups, List<Unexplained> unexplained, Duration limit) {
    /**
     * A test that failed.
     *
     * @param title tells it from its other invocations
     * @param pattern what {@code pry run} takes for it
     * @param page null if it has none
     * @param proof null unless one was asked for and made
     */
    public record Test(
            String title,
            String pattern,
            @Nullable Path page,
            @Nullable Proof proof) {}

    /** What the failures of a group share. */
    public enum Basis {
        /** A line that the recordings lead to. */
        LINE,
        /** An exception that came through no recorded line. Its explanation is its stack trace, as are the next two's. */
        EXCEPTION,
        /** Spring's context, which is not started twice. */
        CONTEXT,
        /** A class's static initializer, which the JVM does not run twice. */
        INITIALIZER
    }

    /**
     * Failures that are told once.
     *
     * @param line null if they have none outside the tests
     * @param tests the one that is told comes first
     */
    public record Group(Basis basis, @Nullable RankedLine line, List<Test> tests, Explanation explanation) {}

    /** Why a failure has no explanation. */
    public enum Reason {
        PASSED,
        FAILED_OTHERWISE,
        /** Its engine did not find it again, or skipped it, or the set-up of its class failed. */
        NOT_RUN,
        RUN_ONCE,
        /** It was running when the time was up. */
        DID_NOT_END,
        TIME_LIMIT,
        /** The code was edited at a prompt, after the failure. */
        EDITED,
        NO_AGENT
    }

    /** {@code detail} is how the second run failed, or empty. */
    public record Unexplained(Test test, Reason reason, String detail) {}

    public int failures() {
        return groups.stream().mapToInt(group -> group.tests().size()).sum() + unexplained.size();
    }
}
