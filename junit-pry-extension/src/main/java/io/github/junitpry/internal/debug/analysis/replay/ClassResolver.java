package io.github.junitpry.internal.debug.analysis.replay;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.FieldInsnNode;

/** Finds the classes and fields that recorded code names. It initializes none. */
public final class ClassResolver {
    private final RecordedHeap heap;
    private final Map<List<?>, Optional<Class<?>>> classes = new HashMap<>();
    private final IdentityHashMap<FieldInsnNode, Optional<FieldLayouts.Part>> fields = new IdentityHashMap<>();

    final GroovyCalls groovy = new GroovyCalls();

    ClassResolver(RecordedHeap heap) {
        this.heap = heap;
    }

    /** As a method's own class sees that internal name; null if there is no such class. */
    public @Nullable Class<?> classNamed(String internalName, ProbedMethod from) {
        try {
            ClassLoader loader = from.type().getClassLoader();
            return classes.computeIfAbsent(Arrays.asList(internalName, loader), key -> load(internalName, loader))
                    .orElse(null);
        } catch (ClassNotFoundException unloaded) {
            return null;
        }
    }

    private static Optional<Class<?>> load(String internalName, @Nullable ClassLoader loader) {
        try {
            return Optional.of(Class.forName(internalName.replace('/', '.'), false, loader));
        } catch (ClassNotFoundException | LinkageError missing) {
            return Optional.empty();
        }
    }

    FieldLayouts.@Nullable Part fieldOf(FieldInsnNode node, ProbedMethod from) {
        return fields.computeIfAbsent(node, key -> {
                    Class<?> owner = classNamed(node.owner, from);
                    try {
                        Field field = owner == null ? null : FieldSites.find(owner, node.name);
                        return Optional.ofNullable(field).map(heap.layouts()::partOf);
                    } catch (LinkageError missing) {
                        return Optional.empty();
                    }
                })
                .orElse(null);
    }

    /** Whether a class that a method names exists and passes a test. */
    public boolean is(String internalName, ProbedMethod from, Predicate<Class<?>> test) {
        Class<?> type = classNamed(internalName, from);
        return type != null && test.test(type);
    }
}
