package io.github.junitpry.internal.java.proxy;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.internal.base.text.SpellingHints;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.context.Declarations;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** The prompt's {@code bean} methods, which reach the context that Spring keeps for a test class. */
public final class SpringBeans {
    public static final String NAME = "bean";
    private static final String MANAGER = "org.springframework.test.context.TestContextManager";

    private final Access access;
    private final Class<?> test;

    /** Kept, because Spring logs each time that it works out a class's configuration. */
    private volatile @Nullable Object testContext;

    public SpringBeans(Access access, Class<?> test) {
        this.access = access;
        this.test = test;
    }

    public List<Declarations.DeclaredMethod> methods() {
        return List.of(method(Class.class, "Ljava/lang/Class<TT;>;"), method(String.class, "Ljava/lang/String;"));
    }

    private Declarations.DeclaredMethod method(Class<?> parameter, String signature) {
        try {
            return new Declarations.DeclaredMethod(
                    new MethodNode(
                            Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC,
                            NAME,
                            methodType(Object.class, parameter).toMethodDescriptorString(),
                            "<T:Ljava/lang/Object;>(" + signature + ")TT;",
                            null),
                    MethodHandles.lookup().bind(this, NAME, methodType(Object.class, Object.class)));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(NAME, e);
        }
    }

    @SuppressWarnings("UnusedMethod") // Called through a handle.
    private @Nullable Object bean(Object typeOrName) throws ReflectiveOperationException {
        Reflection reflection = new Reflection(access);
        Object context = context(reflection);
        try {
            return reflection.call(context, "getBean", typeOrName);
        } catch (InvocationTargetException refused) {
            String[] names = (String[]) requireNonNull(
                    typeOrName instanceof Class<?>
                            ? reflection.call(context, "getBeanNamesForType", typeOrName)
                            : reflection.call(context, "getBeanDefinitionNames"));
            if (typeOrName instanceof Class<?> type && names.length > 1) {
                throw new UserException("several beans are a " + type.getSimpleName() + ": " + String.join(", ", names)
                        + ". Name one, as in bean(\"" + names[0] + "\").");
            }
            throw new UserException(String.valueOf(
                                    refused.getCause() == null
                                            ? refused
                                            : refused.getCause().getMessage())
                            .replaceFirst("\\.?$", ".")
                    + (typeOrName instanceof String name ? SpellingHints.hint(name, List.of(names)) : ""));
        }
    }

    /** Spring caches contexts by their configuration, so a manager of our own finds the test's. */
    private Object context(Reflection reflection) throws ReflectiveOperationException {

        try {
            Object ofTest = testContext != null
                    ? testContext
                    : reflection.call(
                            Class.forName(MANAGER, true, test.getClassLoader())
                                    .getConstructor(Class.class)
                                    .newInstance(test),
                            "getTestContext");
            testContext = ofTest;
            if (Boolean.TRUE.equals(reflection.call(ofTest, "hasApplicationContext"))) {
                return requireNonNull(reflection.call(ofTest, "getApplicationContext"));
            }
        } catch (ClassNotFoundException | InvocationTargetException noSpringTest) {
            // Said below.
        }
        throw new UserException("bean needs a Spring test whose context has started, and " + test.getSimpleName()
                + " has none. Call getBean on a context of your own.");
    }
}
