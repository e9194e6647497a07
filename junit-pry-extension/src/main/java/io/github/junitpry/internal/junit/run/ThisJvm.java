package io.github.junitpry.internal.junit.run;

import io.github.junitpry.internal.prompt.extend.UserExtensions;
import io.github.junitpry.internal.remote.server.ServedPrompts;
import io.github.junitpry.internal.remote.server.ServerConfig;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds the JVM-wide singletons. {@code Pry} and JUnit's entry points start from here; all other code has its
 * dependencies passed in. Each is created lazily, so that a run with no stop loads none of them.
 */
public final class ThisJvm {
    private static @Nullable EarlyStartUp earlyStartUp;

    private static @Nullable Run run;
    private static @Nullable UserExtensions extensions;
    private static @Nullable ServedPrompts servedPrompts;

    private ThisJvm() {}

    public static Run run() {
        return run(Map::of);
    }

    /** The first caller's parameters are the ones that count. */
    public static synchronized Run run(Supplier<Map<String, String>> junitParameters) {
        if (run == null) {
            run = new Run(junitParameters.get(), ThisJvm::extensions);
        }
        return run;
    }

    /** Null unless a test framework reports to this copy of the library. {@link PrimaryLibraryCopy} calls it. */
    public static synchronized @Nullable Run runThatFollowsTests() {
        return run == null || run.framework() == Framework.NONE ? null : run;
    }

    public static synchronized UserExtensions extensions() {
        if (extensions == null) {
            extensions = new UserExtensions();
        }
        return extensions;
    }

    public static synchronized ServedPrompts servedPrompts() {
        if (servedPrompts == null) {
            servedPrompts = new ServedPrompts(extensions());
        }
        return servedPrompts;
    }

    public static ServerConfig newServerConfig() {
        return new ServerConfig(run().settings(), extensions().metrics());
    }

    public static synchronized EarlyStartUp earlyStartUp() {
        if (earlyStartUp == null) {
            earlyStartUp = new EarlyStartUp();
        }
        return earlyStartUp;
    }
}
