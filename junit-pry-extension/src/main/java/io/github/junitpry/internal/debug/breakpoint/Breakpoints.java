package io.github.junitpry.internal.debug.breakpoint;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.runtime.Debugger;
import io.github.junitpry.agent.runtime.Trigger;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.source.Sources;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The run's breakpoints, by number. */
public final class Breakpoints {
    private record Entry(Breakpoint breakpoint, boolean once) {}

    private final Agent agent;
    private final Sources sources;
    private final Debugger debugger;
    private final Map<Integer, Entry> entries = new TreeMap<>();
    private final Set<Integer> disabled = new HashSet<>();
    private int lastNumber;
    private volatile Runnable preparation = () -> {};

    public Breakpoints(Agent agent, Sources sources) {
        this.agent = agent;
        this.sources = sources;
        this.debugger = agent.debugger();
    }

    /** What has to be done before a breakpoint can be hit. */
    public void beforeEach(Runnable action) {
        preparation = action;
    }

    /** Sets one from {@code PLACE} or {@code PLACE if COND}, and returns its number. */
    public int set(
            String text,
            boolean once,
            Function<String, CodePlace> placeNamed,
            BiFunction<String, List<Frame>, BreakCondition> compile) {
        String[] parts = text.split("(?:^|\\s+)if(?:\\s+|(?=\\()|$)", 2);
        Breakpoint breakpoint = new PlaceBreakpoint(placeNamed.apply(parts[0].strip()), agent, sources);
        if (parts.length > 1) {
            breakpoint.setCondition(compile.apply(parts[1], breakpoint.expectedFrames()));
        }
        return add(breakpoint, once);
    }

    public int add(Breakpoint breakpoint, boolean once) {
        int number;
        synchronized (this) {
            number = ++lastNumber;
            entries.put(number, new Entry(breakpoint, once));
            debugger.add(breakpoint);
        }
        // Afterwards, so that no test that starts meanwhile finds the probes unused.
        preparation.run();
        return number;
    }

    public synchronized Breakpoint get(int number) {
        Entry entry = entries.get(number);
        if (entry == null) {
            throw new UserException("there is no breakpoint " + number + ". A bare break lists them.");
        }
        return entry.breakpoint();
    }

    public synchronized void delete(int number) {
        debugger.remove(get(number));
        entries.remove(number);
    }

    public synchronized boolean has(int number) {
        return entries.containsKey(number);
    }

    public synchronized void deleteIfPresent(int number) {
        if (entries.containsKey(number)) {
            delete(number);
        }
    }

    /** Keeps line breakpoints on their lines when sources are edited. */
    public synchronized void follow(Map<Path, String> edited) {
        for (Entry entry : entries.values()) {
            if (entry.breakpoint() instanceof PlaceBreakpoint atPlace) {
                atPlace.follow(edited);
            }
        }
    }

    /** Call it on the thread whose test is about to run again. */
    public synchronized void restartCounts() {
        entries.values().forEach(entry -> entry.breakpoint().restartCount());
    }

    public synchronized void deleteAll() {
        List.copyOf(entries.keySet()).forEach(this::delete);
    }

    public synchronized void setEnabled(int number, boolean enabled) {
        if (enabled) {
            debugger.add(get(number));
            disabled.remove(number);
        } else {
            debugger.remove(get(number));
            disabled.add(number);
        }
    }

    /** Describes those that caused a stop, by number, and deletes the ones that were set for one hit. */
    public synchronized Map<Integer, String> announce(List<Trigger> triggers) {
        Map<Integer, String> lines = new TreeMap<>();
        new TreeMap<>(entries).forEach((number, entry) -> {
            if (triggers.contains(entry.breakpoint())) {
                lines.put(number, describe(number));
                if (entry.once()) {
                    delete(number);
                }
            }
        });
        return lines;
    }

    /** Those that stop at a line and are enabled, by number. */
    public synchronized Map<Integer, PlaceBreakpoint> atLines() {
        Map<Integer, PlaceBreakpoint> found = new TreeMap<>();
        entries.forEach((number, entry) -> {
            if (entry.breakpoint().getClass() == PlaceBreakpoint.class && !disabled.contains(number)) {
                found.put(number, (PlaceBreakpoint) entry.breakpoint());
            }
        });
        return found;
    }

    /** Those that are enabled and have no place of their own, as they stop at a write or a throw, by number. */
    public synchronized Map<Integer, Breakpoint> atEvents() {
        Map<Integer, Breakpoint> found = new TreeMap<>();
        entries.forEach((number, entry) -> {
            if (!(entry.breakpoint() instanceof PlaceBreakpoint) && !disabled.contains(number)) {
                found.put(number, entry.breakpoint());
            }
        });
        return found;
    }

    synchronized List<CallTrace> traces() {
        return entries.entrySet().stream()
                .filter(each -> !disabled.contains(each.getKey()))
                .map(each -> each.getValue().breakpoint())
                .filter(CallTrace.class::isInstance)
                .map(CallTrace.class::cast)
                .toList();
    }

    public synchronized List<String> list() {
        return entries.keySet().stream().map(this::describe).toList();
    }

    public synchronized String describe(int number) {
        Breakpoint breakpoint = get(number);
        return number + ": " + breakpoint.description() + " (" + breakpoint.hits()
                + (breakpoint.hits() == 1 ? " hit" : " hits")
                + (requireNonNull(entries.get(number)).once() ? ", once" : "")
                + (disabled.contains(number) ? ", disabled" : "") + ")";
    }
}
