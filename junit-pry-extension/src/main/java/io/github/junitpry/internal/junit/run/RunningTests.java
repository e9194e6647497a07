package io.github.junitpry.internal.junit.run;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The tests that are running now, and which of them a thread works for. */
public final class RunningTests {
    private final Map<String, RunningTest> byId = new LinkedHashMap<>();
    private final Map<String, Integer> runs = new HashMap<>();
    private final Set<Thread> runners = Collections.newSetFromMap(new WeakHashMap<>());
    private @Nullable RunningTest outside;

    /** A test that runs again inside itself, on fresh classes, stays the same test until its outer run ends. */
    public synchronized RunningTest begin(String id, String label) {
        runs.merge(id, 1, Integer::sum);
        runners.add(Thread.currentThread());
        return byId.computeIfAbsent(id, key -> new RunningTest(label));
    }

    public synchronized @Nullable RunningTest find(String id) {
        return byId.get(id);
    }

    /** Also ends what was stopped outside any test, as in a {@code @BeforeAll}. */
    public void end(String id) {
        RunningTest ended;
        RunningTest between;
        synchronized (this) {
            ended = runs.computeIfPresent(id, (key, count) -> count > 1 ? count - 1 : null) == null
                    ? byId.remove(id)
                    : null;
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

    /** Whether a thread has ever started a test. */
    synchronized boolean isRunner(@Nullable Thread thread) {
        return runners.contains(thread);
    }

    synchronized int count() {
        return byId.size();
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
