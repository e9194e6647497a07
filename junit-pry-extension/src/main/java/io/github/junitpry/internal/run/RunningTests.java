package io.github.junitpry.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tests that are running now, and which of them a thread works for. */
public final class RunningTests {
    private final Map<String, RunningTest> byId = new LinkedHashMap<>();
    private @Nullable RunningTest outside;

    public synchronized RunningTest begin(String id, String label) {
        RunningTest test = new RunningTest(label);
        byId.put(id, test);
        return test;
    }

    public synchronized @Nullable RunningTest find(String id) {
        return byId.get(id);
    }

    /** Also ends what was stopped outside any test, as in a {@code @BeforeAll}. */
    public void end(String id) {
        RunningTest ended;
        RunningTest between;
        synchronized (this) {
            ended = byId.remove(id);
            between = outside;
            outside = null;
        }
        if (ended != null) {
            ended.end();
        }
        if (between != null) {
            between.end();
        }
    }

    /** Whether no other test is running. */
    synchronized boolean isAlone(RunningTest test) {
        return byId.values().stream().allMatch(test::equals);
    }

    /** The test that this thread started, innermost if there are several. */
    public synchronized @Nullable RunningTest startedBy(Thread thread) {
        RunningTest found = null;
        for (RunningTest test : byId.values()) {
            found = test.thread() == thread ? test : found;
        }
        return found;
    }

    /** A thread that runs no test of its own is taken to work for the latest. */
    public synchronized RunningTest of(Thread thread) {
        RunningTest found = startedBy(thread);
        if (found == null && !byId.isEmpty()) {
            found = List.copyOf(byId.values()).get(byId.size() - 1);
        }
        if (found == null) {
            outside = outside != null ? outside : new RunningTest("");
            return outside;
        }
        return found;
    }
}
