package io.github.junitpry.internal.java.proxy;

import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** The proxies of Spring's AOP, behind transactions, caches, scopes and {@code @Lazy}. */
final class SpringProxies implements ProxyAdapter {
    @Override
    public String markerClass() {
        return "org.springframework.aop.SpringProxy";
    }

    @Override
    public @Nullable Target targetOf(Object value, Reflection reflection) throws ReflectiveOperationException {
        Class<?> type = value.getClass();
        Object handler = Proxy.isProxyClass(type)
                ? Proxy.getInvocationHandler(value)
                : type.getName().contains("CGLIB$$") ? reflection.read(value, "CGLIB$CALLBACK_0") : null;
        Object source = handler != null && handler.getClass().getName().startsWith("org.springframework.aop.")
                ? reflection.read(reflection.read(handler, "advised"), "targetSource")
                : null;
        if (source == null || source.getClass().getSimpleName().equals("EmptyTargetSource")) {
            return null;
        }
        Object target = reflection.read(source, "target", "lazyTarget", "cachedTarget");
        return target != null
                ? new Target.Loaded(target)
                : new Target.Absent(
                        "proxy of " + Proxies.classBehind(type).getSimpleName()
                                + " (its target is found or created at each call)",
                        "Call a method of it, or ask bean for the target.");
    }
}
