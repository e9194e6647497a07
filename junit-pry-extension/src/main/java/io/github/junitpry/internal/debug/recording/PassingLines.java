package io.github.junitpry.internal.debug.recording;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.agent.record.TestRun;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The lines that the recorded, passing tests of a class have run. */
public final class PassingLines {
    /** Classes run one after another, or a few at a time. */
    private static final int CLASSES_KEPT = 32;

    private final Map<TestRun, String> running = new HashMap<>();
    private final Set<TestRun> failed = new HashSet<>();
    private final Map<String, Map<String, BitSet>> byTestClass = new LinkedHashMap<>();

    public synchronized void began(TestRun test, String testClass) {
        running.put(test, testClass);
    }

    public synchronized void failed(TestRun test) {
        if (running.containsKey(test)) {
            failed.add(test);
        }
    }

    /** {@code log} is null if the test was not recorded. Its entries begin at {@code from}. */
    public void ended(TestRun test, @Nullable LogReader log, long from, ProbeTable probes) {
        String testClass;
        synchronized (this) {
            testClass = running.remove(test);
            // A test of which only the end is known would make the lines of its start look suspect.
            if (failed.remove(test) || testClass == null || log == null || log.start() > from) {
                return;
            }
        }
        BitSet ran = new BitSet();
        log.of(test).forEachMoment(from, ran::set);
        synchronized (this) {
            Map<String, BitSet> lines = byTestClass.computeIfAbsent(testClass, key -> new HashMap<>());
            ran.stream()
                    .mapToObj(probes::get)
                    .forEach(probe -> lines.computeIfAbsent(probe.sourceClass(), key -> new BitSet())
                            .set(Math.max(0, probe.line())));
            if (byTestClass.size() > CLASSES_KEPT) {
                byTestClass.remove(byTestClass.keySet().iterator().next());
            }
        }
    }

    /** Whether a passing test of a class has run a line of a class, by their names. Empty if none of them was recorded. */
    public synchronized Optional<BiPredicate<String, Integer>> ofClass(@Nullable String testClass) {
        Map<String, BitSet> lines = new HashMap<>();
        byTestClass.getOrDefault(testClass, Map.of()).forEach((type, ran) -> lines.put(type, (BitSet) ran.clone()));
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        (type, line) -> lines.getOrDefault(type, new BitSet()).get(Math.max(0, line)));
    }

    /** Whether a passing test of a test's class has run a line. Empty if none of them was recorded. */
    public synchronized Optional<Predicate<Probe>> beside(@Nullable TestRun test) {
        return ofClass(running.get(test)).map(ran -> probe -> ran.test(probe.sourceClass(), probe.line()));
    }
}
