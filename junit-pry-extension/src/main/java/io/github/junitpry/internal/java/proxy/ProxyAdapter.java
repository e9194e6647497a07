package io.github.junitpry.internal.java.proxy;

import org.jspecify.annotations.Nullable;

/** Recognises and unwraps the proxies of one framework. */
interface ProxyAdapter {
    /** A class that is on the class path wherever the framework can make proxies. */
    String markerClass();

    /** Null unless the value is one of its proxies. It neither loads nor creates a target. */
    @Nullable
    Target targetOf(Object value, Reflection reflection) throws ReflectiveOperationException;
}
