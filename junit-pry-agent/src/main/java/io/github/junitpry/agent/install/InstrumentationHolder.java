package io.github.junitpry.agent.install;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/**
 * Receives the {@code Instrumentation}. The JVM loads it with the system class loader, which may not be ours, so it
 * uses JDK types only and is read by reflection.
 */
public final class InstrumentationHolder {
    public static volatile @Nullable Instrumentation instrumentation;

    /** The transformers of the copy of this library that installed itself last. */
    public static volatile ClassFileTransformer[] transformers = {};

    private InstrumentationHolder() {}

    public static void agentmain(@Nullable String arguments, Instrumentation given) {
        instrumentation = given;
    }
}
