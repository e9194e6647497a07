package io.github.junitpry.agent.hook;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.probe.AgentWarnings;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Applies hooks to classes as they load. One that is already loaded gets them only on request, because that is slow. */
public final class HookTransformer implements ClassFileTransformer {
    private final Instrumentation instrumentation;
    private final Access access;
    private final AgentWarnings notices;
    private final Map<String, List<Hook>> byClass = new ConcurrentHashMap<>();
    private final Set<String> hooked = ConcurrentHashMap.newKeySet();
    private final Set<String> sought = ConcurrentHashMap.newKeySet();

    public HookTransformer(Instrumentation instrumentation, Access access, AgentWarnings notices) {
        this.instrumentation = instrumentation;
        this.access = access;
        this.notices = notices;
    }

    /** They hold for the classes that load from now on. */
    public synchronized void add(List<? extends Hook> hooks) {
        boolean isFirst = byClass.isEmpty();
        for (Hook hook : hooks) {
            for (String name : hook.classes()) {
                byClass.computeIfAbsent(name.replace('.', '/'), key -> new CopyOnWriteArrayList<>())
                        .add(hook);
            }
        }
        if (isFirst) {
            instrumentation.addTransformer(this, true);
        }
    }

    /** Makes hooks that were added hold for loaded classes too. Calls that have begun stay as they are. */
    public synchronized void applyToLoaded(List<? extends Hook> hooks) {
        Set<String> names = new HashSet<>();
        hooks.forEach(hook -> names.addAll(hook.classes()));
        if (!sought.addAll(names)) {
            return;
        }
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            if (names.contains(type.getName()) && !hooked.contains(type.getName())) {
                try {
                    instrumentation.retransformClasses(type);
                } catch (UnmodifiableClassException | RuntimeException | LinkageError refused) {
                    report(type.getName(), refused);
                }
            }
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            @Nullable Class<?> loaded,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        List<Hook> hooks = internalName == null ? null : byClass.get(internalName);
        if (internalName == null || hooks == null) {
            return null;
        }
        String className = internalName.replace('/', '.');
        MockMask mask = MockMask.hide();
        try {
            byte[] changed = new HookWriter(access).write(className, loader, classFile, hooks);
            hooked.add(className);
            return changed;
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            // The JVM would swallow this.
            report(className, e);
            return null;
        } finally {
            mask.undo();
        }
    }

    private void report(String className, Throwable cause) {
        notices.once(className + " cannot be hooked (" + cause + "), so it runs as it would with no debugger.");
    }
}
