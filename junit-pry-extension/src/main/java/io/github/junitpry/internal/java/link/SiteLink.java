package io.github.junitpry.internal.java.link;

import static java.lang.invoke.MethodType.methodType;

import io.github.junitpry.agent.access.MockMask;
import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Resolves the target of one {@code invokedynamic} in a rewritten input, when it first runs. */
@FunctionalInterface
interface SiteLink {
    /** {@code program} looks up in the class that holds the input's code. */
    MethodHandle resolve(Lookup program) throws ReflectiveOperationException, LambdaConversionException;

    /** A link to plain Java code, which gets the site's arguments in an array. */
    static SiteLink to(int arity, Body body) {
        return program -> MethodHandles.lookup()
                .findVirtual(Body.class, "run", methodType(Object.class, Object[].class))
                .bindTo((Body) arguments -> masked(body, arguments))
                .asCollector(Object[].class, arity);
    }

    /** As {@link #to}, for a body that only passes the call on to the user's code. */
    static SiteLink toUsers(int arity, Body body) {
        return to(arity, arguments -> {
            MockMask mask = MockMask.reveal();
            try {
                return body.run(arguments);
            } finally {
                mask.undo();
            }
        });
    }

    /** A link is our code, though an input calls it with the test's mocks open. */
    private static @Nullable Object masked(Body body, @Nullable Object[] arguments) throws Throwable {
        MockMask mask = MockMask.hide();
        try {
            return body.run(arguments);
        } finally {
            mask.undo();
        }
    }

    /** Ignores this many leading arguments. */
    default SiteLink dropping(int count) {
        return program -> MethodHandles.dropArguments(resolve(program), 0, Collections.nCopies(count, Object.class));
    }

    /** The work of a call site. */
    @FunctionalInterface
    interface Body {
        @Nullable
        Object run(@Nullable Object[] arguments) throws Throwable;
    }
}
