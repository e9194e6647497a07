package io.github.junitpry.internal.debug.value;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.internal.java.context.GeneratedNames;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Recognises Mockito's mocks. An inline mock has the real class, so only Mockito can tell. */
public final class Mocks {
    private static final String REGISTRY = "org.mockito.internal.util.MockUtil";

    private final @Nullable Method isMock;

    /** Looks only at loaded classes: starting Mockito would take a second, and it cannot have made a mock yet. */
    public Mocks(Access access) {
        Method found = null;
        try {
            Method findLoaded = access.unlock(ClassLoader.class.getDeclaredMethod("findLoadedClass", String.class));
            // A test may have changed its thread's loader.
            for (ClassLoader first :
                    Arrays.asList(Thread.currentThread().getContextClassLoader(), Mocks.class.getClassLoader())) {
                for (ClassLoader each = first; each != null && found == null; each = each.getParent()) {
                    found = findLoaded.invoke(each, REGISTRY) instanceof Class<?> registry
                            ? registry.getMethod("isMock", Object.class)
                            : null;
                }
            }
        } catch (ReflectiveOperationException | RuntimeException | LinkageError noAgentOrOtherVersion) {
            // Mocks that are subclasses still show in their class's name.
        }
        isMock = found;
    }

    /** What keeps a mock's stubs and the calls that it has had; null if that cannot be found. */
    public @Nullable Object handlerOf(Object mock) {
        try {
            return isMock == null
                    ? null
                    : isMock.getDeclaringClass()
                            .getMethod("getMockHandler", Object.class)
                            .invoke(null, mock);
        } catch (ReflectiveOperationException | LinkageError otherVersion) {
            return null;
        }
    }

    /** Null for anything but a mock or a spy. */
    public @Nullable String describe(Object value) {
        boolean found = value.getClass().getName().contains("$MockitoMock$");
        try {
            found = found || (isMock != null && !(value instanceof Class<?>) && (Boolean) isMock.invoke(null, value));
        } catch (ReflectiveOperationException | LinkageError otherVersion) {
            // As above.
        }
        return found
                ? "mock of "
                        + GeneratedNames.hide(TypeNames.of(value.getClass()).replaceFirst("[.$]MockitoMock.*", ""))
                : null;
    }
}
