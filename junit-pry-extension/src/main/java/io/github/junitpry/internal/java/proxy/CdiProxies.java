package io.github.junitpry.internal.java.proxy;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/** The client proxies of CDI's normal scopes, as Weld and Quarkus make them. */
final class CdiProxies implements ProxyAdapter {
    @Override
    public String markerClass() {
        return "jakarta.enterprise.inject.spi.CDI";
    }

    @Override
    public @Nullable Target targetOf(Object value, Reflection reflection) throws ReflectiveOperationException {
        String name = value.getClass().getName();
        Object bean = name.endsWith("_WeldClientProxy")
                ? reflection.call(reflection.call(value, "getMetadata"), "getBean")
                : name.endsWith("_ClientProxy") && Reflection.isA(value, "io.quarkus.arc.ClientProxy")
                        ? reflection.call(value, "arc_bean")
                        : null;
        if (bean == null) {
            return null;
        }
        Object target = existingInstanceOf(
                bean, Class.forName(markerClass(), false, value.getClass().getClassLoader()), reflection);
        return target != null
                ? new Target.Loaded(target)
                : new Target.Absent(
                        "proxy of " + Proxies.classBehind(value.getClass()).getSimpleName()
                                + " (not created in this thread's scope)",
                        "Call a method of it, which creates it.");
    }

    private static @Nullable Object existingInstanceOf(Object bean, Class<?> cdi, Reflection reflection)
            throws ReflectiveOperationException {
        try {
            Object manager = reflection.call(reflection.call(cdi, "current"), "getBeanManager");
            return reflection.call(
                    reflection.call(manager, "getContext", requireNonNull(reflection.call(bean, "getScope"))),
                    "get",
                    bean);
        } catch (InvocationTargetException scopeIsNotActive) {
            return null;
        }
    }
}
