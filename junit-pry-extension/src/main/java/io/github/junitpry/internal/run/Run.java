package io.github.junitpry.internal.run;

import io.github.junitpry.Interception;
import io.github.junitpry.PryFrame;
import io.github.junitpry.agent.probe.Purpose;
import io.github.junitpry.internal.project.RunningBuild;
import io.github.junitpry.internal.settings.Jdk;
import io.github.junitpry.internal.settings.PlatformProperties;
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
    private @Nullable Debugging debugging;
    private @Nullable Future<?> ending;

    private Run(Map<String, String> junitParameters) {
        // Reads them now, before any test can change them.
        StartProperties.all();
        Map<String, String> junit = PlatformProperties.merge(junitParameters, this::say);
        settings = new Settings(PlatformProperties.asMap(System.getProperties()), System.getenv(), junit, this::say);
        // Surefire copies the system properties into its reports.
        for (SettingKey setting : SettingKey.values()) {
            if (setting.mayHoldSecret() && System.getProperty(setting.key()) != null) {
                System.setProperty(setting.key(), "(hidden)");
            }
        }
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

    /** Installs the agent, unless that is done. Null if stops are off or impossible. */
    public @Nullable Debugging debugging() {
        Debugging active = started(Purpose.PROJECT);
        if (active != null) {
            active.agent().transformer().addLineProbes();
        }
        return active;
    }

    /** Installs the agent with the fewest probes that a failure needs, because a whole suite pays for them. */
    public void watchForFailures() {
        started(Purpose.PROJECT_THROWS);
    }

    private synchronized @Nullable Debugging started(Purpose purpose) {
        if (debugging == null && isOn()) {
            debugging = Debugging.start(this, purpose);
            disabled = debugging == null;
        }
        return isOn() ? debugging : null;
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
        Debugging active = debuggingFor("Pry.here()", entry);
        if (active != null) {
            active.stopInCallerOf(entry);
        }
    }

    public Interception intercept(BiPredicate<PryFrame, Throwable> predicate, Class<?> entry) {
        Debugging active = debuggingFor("Pry.intercept", entry);
        return active == null ? () -> {} : active.intercept(predicate);
    }

    private @Nullable Debugging debuggingFor(String call, Class<?> entry) {
        StackWalker.StackFrame caller = StackWalker.getInstance()
                .walk(frames -> frames.dropWhile(frame -> !frame.getClassName().equals(entry.getName()))
                        .skip(1)
                        .findFirst())
                .orElseThrow();
        String where = caller.getClassName().replaceFirst(".*\\.", "").replace('$', '.') + "#" + caller.getMethodName();
        return allowsWrittenStop(call, where) ? debugging() : null;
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
