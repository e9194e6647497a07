package io.github.junitpry.agent.access;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.AccessibleObject;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Loaded a second time, by a loader of its own, to be the only class in the module that packages are opened to. */
public final class ModuleAnchor implements Function<AccessibleObject, Lookup> {
    @Override
    public Lookup apply(@Nullable AccessibleObject member) {
        if (member != null) {
            member.setAccessible(true);
        }
        return MethodHandles.lookup();
    }
}
