package io.github.junitpry.internal.eval;

import io.github.junitpry.agent.access.Access;
import java.util.IdentityHashMap;

/** The {@link Host} of each package, made when it is first needed. */
final class Hosts {
    private final Access access;
    private final IdentityHashMap<Package, Host> byPackage = new IdentityHashMap<>();

    Hosts(Access access) {
        this.access = access;
    }

    synchronized Host beside(Class<?> type) throws ReflectiveOperationException {
        Host host = byPackage.get(type.getPackage());
        if (host == null) {
            host = new Host(type, access);
            byPackage.put(type.getPackage(), host);
        }
        return host;
    }

    Access access() {
        return access;
    }
}
