package io.github.junitpry.internal.java.link;

import io.github.junitpry.agent.access.Access;
import java.util.IdentityHashMap;

/** The {@link InputPackage} of each package, made when it is first needed. */
public final class InputPackages {
    private final Access access;
    private final IdentityHashMap<Package, InputPackage> byPackage = new IdentityHashMap<>();

    public InputPackages(Access access) {
        this.access = access;
    }

    synchronized InputPackage beside(Class<?> type) throws ReflectiveOperationException {
        InputPackage host = byPackage.get(type.getPackage());
        if (host == null) {
            host = new InputPackage(type, access);
            byPackage.put(type.getPackage(), host);
        }
        return host;
    }

    Access access() {
        return access;
    }
}
