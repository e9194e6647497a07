package io.github.junitpry.internal.junit.platform;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.settings.StartProperties;
import io.github.junitpry.internal.base.text.ShellQuoting;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** The tests that failed before the last edit was loaded. The edit may have fixed them, and yet they keep the build red. */
final class StaleFailures {
    private static final int MOST_NAMED = 5;

    /** By what {@code pry run} takes for each test: the edits that had been loaded when it failed. */
    private final Map<String, Integer> editsAtFailure = new LinkedHashMap<>();

    synchronized void ended(InstrumentedRun run, TestIdentifier test, TestPlan plan, TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            editsAtFailure.put(
                    TestNode.of(test, plan).name().pattern(),
                    run.debuggee().reloader().editsLoaded());
        }
    }

    synchronized Optional<String> takeNotice(@Nullable InstrumentedRun run) {
        List<String> stale = editsAtFailure.keySet().stream()
                .filter(test -> run != null
                        && requireNonNull(editsAtFailure.get(test))
                                < run.debuggee().reloader().editsLoaded())
                .toList();
        editsAtFailure.clear();
        if (stale.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of((stale.size() == 1 ? "1 test" : stale.size() + " tests")
                + " failed before your last edit, and that result keeps this run red. To run "
                + (stale.size() == 1 ? "it" : "them") + " again: pry run "
                + (stale.size() > MOST_NAMED && !StartProperties.get("basedir").isEmpty()
                        ? "--failed"
                        : stale.stream().map(ShellQuoting::quoted).collect(joining(" ")))
                + " --on-failure");
    }
}
