package io.github.junitpry.agent.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.ProbedMethod;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** The registered triggers, and the probes that each covers. Classes that load later are covered as they load. */
final class Triggers {
    private final ProbeTable table;
    private final ProbeSwitches guards;
    private final Map<Trigger, List<Probe>> covered = new LinkedHashMap<>();
    private final Map<Probe, List<Trigger>> byProbe = new ConcurrentHashMap<>();

    private final CopyOnWriteArrayList<WriteTrigger> atWrites = new CopyOnWriteArrayList<>();

    Triggers(ProbeTable table, ProbeSwitches guards) {
        this.table = table;
        this.guards = guards;
    }

    List<WriteTrigger> atWrites() {
        return atWrites;
    }

    synchronized void add(Trigger trigger) {
        if (trigger instanceof WriteTrigger watch) {
            atWrites.addIfAbsent(watch);
        }
        if (covered.putIfAbsent(trigger, new ArrayList<>()) == null) {
            for (String className : table.classNames()) {
                if (trigger.coversClass(className)) {
                    cover(trigger, table.methodsOf(className));
                }
            }
        }
    }

    synchronized void remove(Trigger trigger) {
        for (Probe probe : requireNonNullElse(covered.remove(trigger), List.<Probe>of())) {
            List<Trigger> rest = new ArrayList<>(at(probe));
            rest.remove(trigger);
            if (rest.isEmpty()) {
                byProbe.remove(probe);
            } else {
                byProbe.put(probe, rest);
            }
        }
        guards.release(trigger);
        atWrites.removeIf(watch -> watch == trigger);
    }

    synchronized void classAdded(List<ProbedMethod> methods) {
        for (Trigger trigger : covered.keySet()) {
            if (!methods.isEmpty() && trigger.coversClass(methods.get(0).info().className())) {
                cover(trigger, methods);
            }
        }
    }

    List<Trigger> at(Probe probe) {
        return byProbe.getOrDefault(probe, List.of());
    }

    private void cover(Trigger trigger, List<ProbedMethod> methods) {
        List<Probe> probes = new ArrayList<>();
        for (ProbedMethod method : methods) {
            for (Probe probe : method.probes()) {
                if (trigger.covers(probe) && !at(probe).contains(trigger)) {
                    List<Trigger> all = new ArrayList<>(at(probe));
                    all.add(trigger);
                    byProbe.put(probe, all);
                    probes.add(probe);
                }
            }
        }
        requireNonNull(covered.get(trigger)).addAll(probes);
        guards.arm(trigger, probes, ProbeSwitches.ALL_FRAMES);
    }
}
