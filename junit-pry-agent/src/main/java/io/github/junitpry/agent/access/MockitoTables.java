package io.github.junitpry.agent.access;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds where Mockito's inline mock makers keep each thread's static and construction mocks. */
@SuppressWarnings({"unchecked", "rawtypes"})
final class MockitoTables {
    private static final String PACKAGE = "org.mockito.internal.creation.bytebuddy.";
    private static final String ADVICE = "org/mockito/internal/creation/bytebuddy/MockMethodAdvice";

    private static volatile boolean mayBeLoaded = true;
    private static volatile @Nullable Map<?, ?> dispatchers;
    private static volatile int dispatchersRead;
    private static volatile Iterable<Map.Entry<Thread, Map<Object, Object>>>[] found = new Iterable[0];

    private MockitoTables() {}

    static void noteLoading(String internalName) {
        if (internalName.equals(ADVICE)) {
            mayBeLoaded = true;
        }
    }

    /** Empty, at the cost of two reads, in a run with no such mock maker. */
    static Iterable<Map.Entry<Thread, Map<Object, Object>>>[] byThread() {
        Map<?, ?> known = dispatchers;
        if (known == null ? mayBeLoaded : known.size() != dispatchersRead) {
            search();
        }
        return found;
    }

    private static void search() {
        mayBeLoaded = false;
        try {
            // Mockito puts this class on the boot class path as it starts.
            Field field = Class.forName(PACKAGE + "inject.MockMethodDispatcher", true, null)
                    .getDeclaredField("DISPATCHERS");
            field.setAccessible(true);
            Map<?, ?> all = (Map<?, ?>) field.get(null);
            Object[] advices = all.values().toArray();
            dispatchersRead = advices.length;
            dispatchers = all;
            List<Object> tables = new ArrayList<>();
            for (Object advice : advices) {
                collect(advice, tables);
            }
            found = tables.toArray(new Iterable[0]);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError absentOrUnknown) {
            // There is nothing to hide, or no way to.
        }
    }

    /** The advice holds a lambda of its mock maker's, which holds the mock maker. */
    private static void collect(Object holder, List<Object> tables) throws ReflectiveOperationException {
        for (Field field : holder.getClass().getDeclaredFields()) {
            String name = field.getName();
            boolean isTable = name.equals("mockedStatics") || name.equals("mockedConstruction");
            boolean leadsOn = name.equals("isMockConstruction")
                    || field.getType().getName().endsWith("MockMaker");
            if (isTable || leadsOn) {
                field.setAccessible(true);
                Object held = field.get(holder);
                if (isTable) {
                    tables.add(held.getClass().getMethod("getBackingMap").invoke(held));
                } else if (held != null) {
                    collect(held, tables);
                }
            }
        }
    }
}
