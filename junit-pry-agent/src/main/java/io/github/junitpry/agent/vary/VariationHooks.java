package io.github.junitpry.agent.vary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.access.CodeOwner;
import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.agent.runtime.InstalledBridge;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Changes the JDK, and every class that reads the clock, for the rest of a JVM that only runs experiments. */
public final class VariationHooks implements ClassFileTransformer {
    private final Class<?> bridge;
    private final VariationWeaver weaver;
    private volatile @Nullable Throwable fault;

    /** Throws an {@link IllegalStateException} if the JDK's classes are not as they are known. */
    public VariationHooks(Instrumentation instrumentation, Access access) {
        try {
            bridge = InstalledBridge.copyOf(VariationBridge.class, "JunitPryVary", access);
            weaver = new VariationWeaver(Type.getInternalName(bridge));
            List<Class<?>> targets = new ArrayList<>();
            for (String name : VariationWeaver.JDK_CLASSES) {
                targets.add(Class.forName(name.replace('/', '.'), false, null));
            }
            // Loads what the transformer needs, which could not be loaded from inside it.
            byte[] unused = weaver.weave(requireNonNull(ClassFiles.read(null, Random.class.getName())));
            instrumentation.addTransformer(this, true);
            instrumentation.retransformClasses(targets.toArray(new Class<?>[0]));
        } catch (ReflectiveOperationException | UnmodifiableClassException | LinkageError e) {
            throw new IllegalStateException("this JDK's orders and clock cannot be varied: " + e, e);
        }
        if (fault != null) {
            throw new IllegalStateException("this JDK's orders and clock cannot be varied: " + fault, fault);
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> loaded,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        boolean isDue = name != null
                && (loader == null
                        ? loaded != null && VariationWeaver.JDK_CLASSES.contains(name)
                        : !name.startsWith("io/github/junitpry/")
                                && !name.startsWith("org/junit/")
                                && new String(classFile, ISO_8859_1).contains("currentTimeMillis"));
        if (!isDue) {
            return null;
        }
        MockMask mask = MockMask.hide();
        try {
            return weaver.weave(classFile);
        } catch (RuntimeException | LinkageError e) {
            // The JVM would swallow this. A library that cannot be changed keeps the real clock.
            fault = loader == null ? e : fault;
            return null;
        } finally {
            mask.undo();
        }
    }

    /** From now on, these decide. */
    public void use(Variations variations) {
        Consumer<Object> iterating = collection -> outsideOurCode(null, () -> {
            variations.iterating(collection);
            return null;
        });
        Function<@Nullable Object[], @Nullable Object> filter = call -> outsideOurCode(
                call[1], () -> variations.filter(Point.valueOf(String.valueOf(call[0])), call[1], call[2]));
        LongSupplier shift = () -> (Long) requireNonNull(outsideOurCode(0L, variations::clockShift));
        // Linking a lambda runs the changed classes, so each is linked before those can call it.
        iterating.accept(new Object[0]);
        Object unusedValue = filter.apply(new @Nullable Object[] {Point.SEEDED.name(), null, this});
        long unusedShift = shift.getAsLong();
        try {
            bridge.getField("order").set(null, (ToIntFunction<Object>) variations::orderOf);
            bridge.getField("iterating").set(null, iterating);
            bridge.getField("clockShift").set(null, shift);
            bridge.getField("filter").set(null, filter);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the bridge has no such field", e);
        }
    }

    private static @Nullable Object outsideOurCode(@Nullable Object otherwise, Supplier<@Nullable Object> work) {
        CodeOwner owner = CodeOwner.here();
        if (owner.owner() == CodeOwner.Owner.DEBUGGER) {
            return otherwise;
        }
        CodeOwner.Owner before = owner.handTo(CodeOwner.Owner.DEBUGGER);
        try {
            return work.get();
        } finally {
            owner.handTo(before);
        }
    }
}
