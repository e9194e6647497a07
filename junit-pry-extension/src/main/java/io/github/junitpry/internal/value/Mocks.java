package io.github.junitpry.internal.value;

import io.github.junitpry.agent.access.Access;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Recognises Mockito's mocks. An inline mock has the real class, so only Mockito can tell. */
final class Mocks {
    private static final String REGISTRY = "org.mockito.internal.util.MockUtil";

    private final @Nullable Class<?> registry;

    /** Looks only at loaded classes: starting Mockito would take a second, and it cannot have made a mock yet. */
    Mocks(@Nullable ClassLoader loader, Access access) {
        Class<?> found = null;
        try {
            Method findLoaded = access.unlock(ClassLoader.class.getDeclaredMethod("findLoadedClass", String.class));
            for (ClassLoader each = loader; each != null && found == null; each = each.getParent()) {
                found = (Class<?>) findLoaded.invoke(each, REGISTRY);
            }
        } catch (ReflectiveOperationException | RuntimeException noAgent) {
            // Mocks that are subclasses still show in their class's name.
        }
        registry = found;
    }

    /** Null for anything but a mock or a spy. */
    @Nullable
    String describe(Object value) {
        String className = value.getClass().getName();
        boolean isMock = className.contains("$MockitoMock$");
        try {
            isMock |= registry != null
                    && (Boolean) registry.getMethod("isMock", Object.class).invoke(null, value);
        } catch (ReflectiveOperationException | LinkageError otherVersion) {
            // As above.
        }
        return isMock ? "mock of " + ValuePrinter.nameOf(value.getClass()).replaceFirst("[.$]MockitoMock.*", "") : null;
    }
}
