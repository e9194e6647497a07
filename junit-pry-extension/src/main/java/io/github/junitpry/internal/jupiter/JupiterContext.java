package io.github.junitpry.internal.jupiter;

import io.github.junitpry.agent.access.Access;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;

/** The one use of Jupiter's internal execution context: to learn which test it is for, and to act before its teardown. */
record JupiterContext(EngineExecutionContext context, Access access) {
    private static final String BEFORE_TEARDOWN = "org.junit.jupiter.engine.execution.AfterEachMethodAdapter";

    static boolean isJupiters(EngineExecutionContext context) {
        return context.getClass().getName().equals("org.junit.jupiter.engine.execution.JupiterEngineExecutionContext");
    }

    ExtensionContext extensionContext() throws ReflectiveOperationException {
        return (ExtensionContext) call("getExtensionContext");
    }

    /** Runs after exception handlers have had their say, and before any {@code @AfterEach} method. */
    void beforeTeardown(Runnable action) throws ReflectiveOperationException {
        ClassLoader loader = context.getClass().getClassLoader();
        Object adapter = Proxy.newProxyInstance(
                loader, new Class<?>[] {Class.forName(BEFORE_TEARDOWN, false, loader)}, (proxy, method, arguments) -> {
                    if (method.getDeclaringClass() == Object.class) {
                        return method.invoke(action, arguments);
                    }
                    action.run();
                    return null;
                });
        Object registry = call("getExtensionRegistry");
        access.unlock(registry.getClass().getMethod("registerSyntheticExtension", Extension.class, Object.class))
                .invoke(registry, adapter, this);
    }

    private Object call(String getter) throws ReflectiveOperationException {
        return access.unlock(context.getClass().getMethod(getter)).invoke(context);
    }
}
