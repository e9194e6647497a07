package io.github.junitpry.internal.junit.explain;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;

/** Remembers what JaCoCo has counted, so that a second run adds nothing to the build's coverage. */
final class CoverageSnapshot {
    private final IdentityHashMap<Object, boolean[]> before = new IdentityHashMap<>();

    CoverageSnapshot() {
        probesByClass().forEach(probes -> before.put(probes, probes.clone()));
    }

    /** JaCoCo writes nothing of a class that has no hit. */
    void restore() {
        for (boolean[] probes : probesByClass()) {
            System.arraycopy(before.getOrDefault(probes, new boolean[probes.length]), 0, probes, 0, probes.length);
        }
    }

    /** Its public interface can only copy or reset all data, and its other classes have another name in each release. */
    private static List<boolean[]> probesByClass() {
        try {
            Object agent = Class.forName("org.jacoco.agent.rt.RT", true, ClassLoader.getSystemClassLoader())
                    .getMethod("getAgent")
                    .invoke(null);
            Object data = agent.getClass().getMethod("getData").invoke(agent);
            Field field = data.getClass().getDeclaredField("store");
            field.setAccessible(true);
            Object store = field.get(data);
            List<boolean[]> all = new ArrayList<>();
            synchronized (store) {
                for (Object each : (Collection<?>)
                        store.getClass().getMethod("getContents").invoke(store)) {
                    all.add((boolean[]) each.getClass().getMethod("getProbes").invoke(each));
                }
            }
            return all;
        } catch (ReflectiveOperationException | RuntimeException noJaCoCo) {
            return List.of();
        }
    }
}
