package io.github.junitpry.internal.eval;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Finds what one {@code invokedynamic} of a rewritten input does, when it first runs. */
@FunctionalInterface
interface Link {
    /** {@code program} looks up in the class that holds the input's code. */
    MethodHandle resolve(Lookup program) throws ReflectiveOperationException, LambdaConversionException;

    /** A link to plain Java code, which gets the site's arguments in an array. */
    static Link to(int arity, Body body) {
        return program -> MethodHandles.lookup()
                .findVirtual(Body.class, "run", methodType(Object.class, Object[].class))
                .bindTo(body)
                .asCollector(Object[].class, arity);
    }

    /** Ignores this many leading arguments. */
    default Link dropping(int count) {
        return program -> MethodHandles.dropArguments(resolve(program), 0, Collections.nCopies(count, Object.class));
    }

    /** The work of a call site. */
    @FunctionalInterface
    interface Body {
        @Nullable
        Object run(@Nullable Object[] arguments) throws Throwable;
    }
}
