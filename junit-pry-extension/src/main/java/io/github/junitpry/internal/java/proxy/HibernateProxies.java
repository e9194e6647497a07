package io.github.junitpry.internal.java.proxy;

import io.github.junitpry.internal.project.source.ClassFinder;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Hibernate's lazy entities and collections. */
final class HibernateProxies implements ProxyAdapter {
    private static final String REMEDY = "Load it with Hibernate.initialize, which the test may notice.";

    @Override
    public String markerClass() {
        return "org.hibernate.proxy.HibernateProxy";
    }

    @Override
    public @Nullable Target targetOf(Object value, Reflection reflection) throws ReflectiveOperationException {
        String name = value.getClass().getName();
        if (name.contains("$HibernateProxy")) {
            Object initializer = reflection.read(value, "$$_hibernate_interceptor");
            Object target = reflection.read(initializer, "target");
            Object id = reflection.read(initializer, "id");
            boolean isPlain = id instanceof Number || id instanceof String || id instanceof UUID;
            return target != null
                    ? new Target.Loaded(target)
                    : new Target.Absent(
                            "proxy of " + Proxies.classBehind(value.getClass()).getSimpleName()
                                    + (isPlain ? "#" + id : "") + " (not loaded)",
                            REMEDY);
        }
        if (!name.startsWith("org.hibernate.collection.")
                || !Reflection.isA(value, "org.hibernate.collection.spi.PersistentCollection")) {
            return null;
        }
        Object elements = reflection.read(value, "bag", "collection", "list", "set", "map", "values");
        if (Boolean.TRUE.equals(reflection.read(value, "initialized"))) {
            return elements == null ? null : new Target.Loaded(elements);
        }
        return new Target.Absent(
                "lazy collection "
                        + ClassFinder.simpleName(
                                String.valueOf(reflection.read(value, "role")).replaceFirst("\\.(\\w+)$", "\\$$1"))
                        + " (not loaded)",
                REMEDY);
    }
}
