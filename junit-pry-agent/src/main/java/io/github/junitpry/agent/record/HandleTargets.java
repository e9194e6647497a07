package io.github.junitpry.agent.record;

import io.github.junitpry.agent.memory.Memory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields that a method handle can write, looking through bound and adapted handles. It runs code that has
 * write barriers.
 */
final class HandleTargets {
    /**
     * @param setters each is a {@link Field} or a {@link VarHandle}
     * @param bound the objects that are bound to the handle, any of which may have those fields
     */
    record Found(List<Object> setters, List<Object> bound) {}

    private final Memory memory;
    private final Map<MethodHandle, Boolean> withoutSetters = Collections.synchronizedMap(new WeakHashMap<>());

    HandleTargets(Memory memory) {
        this.memory = memory;
    }

    Found in(MethodHandle handle) {
        Found found = new Found(new ArrayList<>(), new ArrayList<>());
        if (!withoutSetters.containsKey(handle)) {
            search(handle, found);
            if (found.setters().isEmpty()) {
                withoutSetters.put(handle, true);
            }
        }
        return found;
    }

    private void search(MethodHandle handle, Found found) {
        if (handle.getClass().getName().endsWith("Accessor")) {
            Field field = fieldOf(handle);
            if (field != null && handle.type().returnType() == void.class) {
                found.setters().add(field);
            }
            return;
        }
        for (Class<?> type = handle.getClass(); type != MethodHandle.class; type = type.getSuperclass()) {
            for (Field part : type.getDeclaredFields()) {
                // The fields that are not final are caches, which can lead back to this handle.
                boolean isBound = (part.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == Modifier.FINAL
                        && !part.getType().isPrimitive();
                Object held = isBound ? memory.reference(handle, memory.offsetOf(part)) : null;
                if (held instanceof MethodHandle inner) {
                    search(inner, found);
                } else if (held != null) {
                    (held instanceof VarHandle ? found.setters() : found.bound()).add(held);
                }
            }
        }
    }

    private static @Nullable Field fieldOf(MethodHandle accessor) {
        try {
            return MethodHandles.reflectAs(Field.class, accessor);
        } catch (IllegalArgumentException | ClassCastException notAField) {
            return null;
        }
    }
}
