package io.github.junitpry.internal.java.proxy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.record.PastView;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.javac.Classes;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the target object behind a framework's proxy. */
public record Proxies(Access access) {
    private static final List<ProxyAdapter> ADAPTERS =
            List.of(new SpringProxies(), new HibernateProxies(), new CdiProxies());
    private static final List<String> MARKS =
            List.of("CGLIB$$", "$HibernateProxy", "_ClientProxy", "$_Weld", "$MockitoMock$");

    /** Whether a loader has a framework whose proxies have fields of their own. */
    public static boolean canBeIn(Classes classes) {
        return ADAPTERS.stream()
                .anyMatch(adapter -> classes.outline(adapter.markerClass().replace('.', '/')) != null);
    }

    /** The interface or class that a generated class stands for; any other class itself. */
    public static Class<?> classBehind(Class<?> type) {
        if (!Proxy.isProxyClass(type) && MARKS.stream().noneMatch(type.getName()::contains)) {
            return type;
        }
        boolean isOfInterface =
                (Proxy.isProxyClass(type) || type.getSuperclass() == Object.class) && type.getInterfaces().length > 0;
        return isOfInterface ? type.getInterfaces()[0] : classBehind(type.getSuperclass());
    }

    /** Null unless the value is a proxy. A proxy of a proxy gives the last one's. */
    public @Nullable Target targetOf(Object value) {
        for (ProxyAdapter adapter : ADAPTERS) {
            Target target = ask(adapter, value);
            if (target instanceof Target.Loaded loaded) {
                PastView past = RecordedThread.pastOfPrompt();
                Object seen = past == null ? loaded.value() : requireNonNull(past.seen(loaded.value()));
                return requireNonNullElse(targetOf(seen), new Target.Loaded(seen));
            }
            if (target != null) {
                return target;
            }
        }
        return null;
    }

    private @Nullable Target ask(ProxyAdapter adapter, Object value) {
        try {
            return adapter.targetOf(value, new Reflection(access));
        } catch (ReflectiveOperationException otherVersion) {
            return new Target.Absent(
                    "proxy of " + classBehind(value.getClass()).getSimpleName() + " (its target cannot be found)",
                    "Call its methods.");
        }
    }

    /** The object that really has a field. Throws a {@link UserException} where the proxy's own would be no answer. */
    public @Nullable Object holderOf(Field field, @Nullable Object instance) {
        Target target = instance == null ? null : targetOf(instance);
        if (instance == null
                || target == null
                || !field.getDeclaringClass().isAssignableFrom(classBehind(instance.getClass()))
                || classBehind(instance.getClass()) == instance.getClass()) {
            return instance;
        }
        if (target instanceof Target.Absent absent) {
            throw new UserException("this is a " + absent.description() + ", so it has no " + field.getName()
                    + " of its own. " + absent.remedy());
        }
        return ((Target.Loaded) target).value();
    }
}
