package io.github.junitpry.agent.access;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Member;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives private access to any class. Opening {@code java.lang} to the class path would let a test's own reflection
 * succeed where it should fail, so packages are opened only to a module that holds nothing but a {@link ModuleAnchor}.
 */
public final class Access {
    private final @Nullable Instrumentation instrumentation;
    private final Function<@Nullable AccessibleObject, Lookup> key;

    /** With no instrumentation, only packages that are already open can be reached. */
    @SuppressWarnings("unchecked")
    public Access(@Nullable Instrumentation instrumentation) {
        this.instrumentation = instrumentation;
        try {
            key = (Function<@Nullable AccessibleObject, Lookup>)
                    new KeyLoader().define().getConstructor().newInstance();
        } catch (ReflectiveOperationException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    public Lookup lookupIn(Class<?> type) throws IllegalAccessException {
        open(type, key.getClass().getModule());
        return MethodHandles.privateLookupIn(type, key.apply(null));
    }

    /** Makes a member accessible, or throws {@link InaccessibleObjectException}. */
    public <T extends AccessibleObject & Member> T unlock(T member) {
        open(member.getDeclaringClass(), key.getClass().getModule());
        Lookup unused = key.apply(member);
        return member;
    }

    /** Opens a class's package to a module that holds no code but ours. */
    public void open(Class<?> type, Module ours) {
        Module module = type.getModule();
        if (instrumentation != null && !module.isOpen(type.getPackageName(), ours)) {
            instrumentation.redefineModule(
                    module, Set.of(), Map.of(), Map.of(type.getPackageName(), Set.of(ours)), Set.of(), Map.of());
        }
    }

    /** False also while its initializer runs, and where this JVM cannot tell. Asking does not initialize it. */
    public boolean isInitialized(Class<?> type) {
        try {
            Class<?> unsafe = Class.forName("jdk.internal.misc.Unsafe");
            Object instance = unlock(unsafe.getMethod("getUnsafe")).invoke(null);
            return !(Boolean)
                    unlock(unsafe.getMethod("shouldBeInitialized", Class.class)).invoke(instance, type);
        } catch (ReflectiveOperationException | InaccessibleObjectException cannotTell) {
            return false;
        }
    }

    private static final class KeyLoader extends ClassLoader {
        KeyLoader() {
            super(null);
        }

        Class<?> define() throws IOException {
            try (InputStream in = requireNonNull(ModuleAnchor.class.getResourceAsStream("ModuleAnchor.class"))) {
                byte[] bytes = in.readAllBytes();
                return defineClass(ModuleAnchor.class.getName(), bytes, 0, bytes.length);
            }
        }
    }
}
