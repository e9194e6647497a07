package io.github.junitpry.internal.run;

import io.github.junitpry.Interception;
import io.github.junitpry.PryFrame;
import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.internal.project.RunningBuild;
import io.github.junitpry.internal.settings.Jdk;
import io.github.junitpry.internal.settings.PlatformProperties;
import io.github.junitpry.internal.settings.SecretProperties;
import io.github.junitpry.internal.settings.SettingKey;
import io.github.junitpry.internal.settings.Settings;
import io.github.junitpry.internal.settings.StartProperties;
import io.github.junitpry.internal.text.Text;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** junit-pry in one JVM. A build may run many test plans in it; breakpoints and the script's position outlast them. */
public final class Run {
    private static @Nullable Run current;

    private final PrintStream out = System.out;
    private final PrintStream err = System.err;
    /** Gradle keeps {@code System.err} for its report, and shows at once what goes past it. */
    private final PrintStream notices = RunningBuild.isGradle()
            ? new PrintStream(new FileOutputStream(FileDescriptor.err), true, Jdk.nativeEncoding())
            : err;

    private final Settings settings;
    private final RunningTests tests = new RunningTests();
    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private volatile Framework framework = Framework.NONE;
    private volatile boolean disabled;
    private volatile @Nullable Debugging debugging;
    private @Nullable Future<?> ending;

    private Run(Map<String, String> junitParameters) {
        // Reads them now, before any test can change them.
        StartProperties.all();
        Map<String, String> junit = PlatformProperties.merge(junitParameters, this::say);
        settings = new Settings(PlatformProperties.asMap(System.getProperties()), System.getenv(), junit, this::say);
        SecretProperties.hide(System.getProperties());
    }

    public static Run current() {
        return current(Map::of);
    }

    /** The first caller's parameters are the ones that count. */
    public static synchronized Run current(Supplier<Map<String, String>> junitParameters) {
        if (current == null) {
            current = new Run(junitParameters.get());
        }
        return current;
    }

    /** Null unless a test framework reports to this copy of the library. {@link FirstCopy} calls it. */
    public static synchronized @Nullable Run followingTests() {
        return current == null || current.framework == Framework.NONE ? null : current;
    }

    public Settings settings() {
        return settings;
    }

    public RunningTests tests() {
        return tests;
    }

    public boolean isOn() {
        return !disabled && settings.mode() == Settings.Mode.ON;
    }

    void disable() {
        disabled = true;
    }

    public void useFramework(Framework framework) {
        this.framework = framework;
    }

    Framework framework() {
        return framework;
    }

    /** Installs the agent, unless that is done. It adds no probe. Null if stops are off or impossible. */
    public @Nullable Debugging debugging() {
        synchronized (this) {
            if (debugging == null && isOn()) {
                debugging = Debugging.start(this);
                disabled = debugging == null;
            }
        }
        return isOn() ? debugging : null;
    }

    /** Null unless the agent has been installed. It stays when stops are switched off, to take its probes out. */
    public @Nullable Debugging started() {
        return debugging;
    }

    /** Whether a stop that is written in the source may happen. On CI it is named, or it fails its test. */
    public boolean allowsWrittenStop(String kind, String where) {
        if (settings.mode() == Settings.Mode.CI && settings.is(SettingKey.CI, "fail")) {
            throw new AssertionError("A forgotten " + kind + " in " + where
                    + " would stop this test. Remove it; junit.pry.ci=fail forbids it on CI.");
        }
        if (settings.mode() == Settings.Mode.CI) {
            say("the stop in " + where + " (" + kind + ") was skipped on CI.");
        }
        return isOn();
    }

    public void stopInCallerOf(Class<?> entry) {
        FirstCopy first = framework == Framework.NONE ? FirstCopy.find() : null;
        if (first != null) {
            first.stopInCallerOf(entry);
            return;
        }
        Debugging active = masked(() -> debuggingFor("Pry.here()", entry));
        if (active != null) {
            active.stopInCallerOf(entry);
        }
    }

    public Interception intercept(BiPredicate<PryFrame, Throwable> predicate, Class<?> entry) {
        if (framework == Framework.NONE && FirstCopy.find() != null) {
            say(
                    "Pry.intercept does nothing in a test that has its own copy of junit-pry, as under Quarkus. Use catch at a prompt.");
            return () -> {};
        }
        return masked(() -> {
            Debugging active = debuggingFor("Pry.intercept", entry);
            return active == null ? () -> {} : active.intercept(predicate);
        });
    }

    /** Runs our code where the test's mocks may be open. With no stop in the run, it loads nothing of the agent's. */
    public <T extends @Nullable Object> T masked(Supplier<T> ours) {
        if (debugging == null) {
            return ours.get();
        }
        MockMask mask = MockMask.hide();
        try {
            return ours.get();
        } finally {
            mask.undo();
        }
    }

    private @Nullable Debugging debuggingFor(String call, Class<?> entry) {
        StackWalker.StackFrame caller = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.dropWhile(frame -> frame.getDeclaringClass() != entry)
                        .skip(1)
                        .findFirst())
                .orElseThrow();
        String where = caller.getClassName().replaceFirst(".*\\.", "").replace('$', '.') + "#" + caller.getMethodName();
        Debugging active = allowsWrittenStop(call, where) ? debugging() : null;
        if (active != null) {
            active.probes().prepareStopIn(caller.getDeclaringClass());
        }
        return active;
    }

    /** Says something outside any prompt, once. */
    public void say(String message) {
        if (said.add(message)) {
            print(message);
        }
    }

    /** Says something outside any prompt, each time. */
    public void print(String message) {
        notices.println(Text.harmless("junit-pry: " + message));
    }

    /** Follows test plans. A build may start the next at once, so the run has ended only if none follows soon. */
    public synchronized void setPlanRunning(boolean running) {
        if (ending != null) {
            ending.cancel(false);
        }
        Debugging active = debugging;
        ending = running || active == null ? null : active.desk().endSoon();
    }

    /** The streams of the test runner, from before any test could replace them. */
    PrintStream out() {
        return out;
    }

    PrintStream err() {
        return err;
    }
}
