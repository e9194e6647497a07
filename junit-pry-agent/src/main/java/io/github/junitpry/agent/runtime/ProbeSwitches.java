package io.github.junitpry.agent.runtime;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.ProbedMethod;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Arms and disarms probes. Each method has one call site, whose target is a constant {@code false} while none of its
 * probes is armed, so the JIT compiles them away.
 */
final class ProbeSwitches {
    /** Arms a probe for frames of any age. */
    static final int ALL_FRAMES = Integer.MAX_VALUE;

    private static final MethodHandle NEVER = always(false);
    private static final MethodHandle ALWAYS = always(true);

    /** Idle methods defer to this site, so that arming all of them is one change. */
    private static final MutableCallSite EVERYWHERE = new MutableCallSite(NEVER);

    /**
     * The target of a method with armed probes. {@code ids} has a bit for each, modulo 64. The JIT trusts a record's fields,
     * so it still compiles the method's other probes away.
     */
    private record Armed(long ids, ProbeTable table) {
        @SuppressWarnings("UnusedMethod") // Called through a handle.
        boolean fires(int frameEpoch, int probeId) {
            return (((ids >>> probeId) & 1) != 0 && table.get(probeId).firesIn(frameEpoch))
                    || firesEverywhere(frameEpoch, probeId);
        }
    }

    private final ProbeTable table;
    private final InstalledBridge bridge;
    private final MethodHandle askProbe;
    private final MethodHandle idle;
    private final Map<ProbedMethod, MutableCallSite> sites = new HashMap<>();
    private final Map<Probe, Map<Object, Integer>> requests = new HashMap<>();
    private final Map<Object, List<Probe>> byOwner = new HashMap<>();
    private final Set<Object> wantEverything = new HashSet<>();
    private final Set<Object> wantThrows = new HashSet<>();

    ProbeSwitches(ProbeTable table, InstalledBridge bridge) throws ReflectiveOperationException {
        this.table = table;
        this.bridge = bridge;
        this.askProbe = MethodHandles.lookup().findVirtual(Armed.class, "fires", NEVER.type());
        this.idle = MethodHandles.lookup().findStatic(ProbeSwitches.class, "firesEverywhere", NEVER.type());
    }

    /**
     * Both of HotSpot's compilers fold this to a constant. The first cannot see through a site's dynamic invoker, and would
     * keep room for every probe in the method's frame.
     */
    @SuppressWarnings("UnusedVariable") // It has a guard's type.
    private static boolean firesEverywhere(int frameEpoch, int probeId) {
        return EVERYWHERE.getTarget() == ALWAYS;
    }

    private static MethodHandle always(boolean answer) {
        return MethodHandles.dropArguments(MethodHandles.constant(boolean.class, answer), 0, int.class, int.class);
    }

    synchronized CallSite link(ProbedMethod method) {
        MutableCallSite site = sites.get(method);
        if (site == null) {
            site = new MutableCallSite(targetFor(method));
            sites.put(method, site);
        }
        return site;
    }

    /** Arms probes for the frames that began before an epoch, until their owner is released. */
    synchronized void arm(Object owner, List<Probe> probes, int epoch) {
        byOwner.computeIfAbsent(owner, key -> new ArrayList<>()).addAll(probes);
        for (Probe probe : probes) {
            requests.computeIfAbsent(probe, key -> new HashMap<>()).put(owner, epoch);
            if (probe.has(Probe.Role.THROW) && wantThrows.add(owner)) {
                bridge.watchThrows(true);
            }
        }
        refresh(probes);
    }

    synchronized void armEverything(Object owner) {
        wantEverything.add(owner);
        retarget(EVERYWHERE, ALWAYS);
    }

    synchronized void release(Object owner) {
        if (wantEverything.remove(owner) && wantEverything.isEmpty()) {
            retarget(EVERYWHERE, NEVER);
        }
        if (wantThrows.remove(owner)) {
            bridge.watchThrows(!wantThrows.isEmpty());
        }
        List<Probe> probes = requireNonNullElse(byOwner.remove(owner), List.of());
        for (Probe probe : probes) {
            Map<Object, Integer> owners = requests.get(probe);
            if (owners != null && owners.remove(owner) != null && owners.isEmpty()) {
                requests.remove(probe);
            }
        }
        refresh(probes);
    }

    private void refresh(List<Probe> probes) {
        Set<ProbedMethod> methods = new HashSet<>();
        for (Probe probe : probes) {
            Map<Object, Integer> owners = requests.get(probe);
            probe.armBelow(owners == null ? 0 : Collections.max(owners.values()));
            methods.add(probe.method());
        }
        for (ProbedMethod method : methods) {
            MutableCallSite site = sites.get(method);
            if (site != null) {
                retarget(site, targetFor(method));
            }
        }
    }

    private MethodHandle targetFor(ProbedMethod method) {
        long ids = 0;
        for (Probe probe : method.probes()) {
            if (!probe.has(Probe.Role.THROW) && requests.containsKey(probe)) {
                ids |= 1L << probe.id();
            }
        }
        return ids == 0 ? idle : askProbe.bindTo(new Armed(ids, table));
    }

    private static void retarget(MutableCallSite site, MethodHandle target) {
        if (site.getTarget() != target) {
            site.setTarget(target);
            MutableCallSite.syncAll(new MutableCallSite[] {site});
        }
    }
}
