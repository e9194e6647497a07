package io.github.junitpry.internal.junit.run;

import io.github.junitpry.Interception;
import io.github.junitpry.PryFrame;
import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.instrument.UnprobedLoader;
import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.settings.PlatformProperties;
import io.github.junitpry.internal.base.settings.SecretProperties;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.settings.Settings;
import io.github.junitpry.internal.base.settings.StartProperties;
import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.debug.FrontEnd;
import io.github.junitpry.internal.project.RunningBuild;
import io.github.junitpry.internal.prompt.extend.UserExtensions;
import io.github.junitpry.internal.prompt.repl.PromptFrontEnd;
import io.github.junitpry.internal.remote.server.ServerConfig;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of junit-pry in one JVM. A build may run many test plans in it; breakpoints and the script's position
 * outlast them.
 */
public final class Run {
    private static final Duration BETWEEN_PLANS = Duration.ofSeconds(2);

    private final PrintStream out = System.out;
    private final PrintStream err = System.err;
    /** Gradle keeps {@code System.err} for its report, and shows at once what goes past it. */
    private final PrintStream notices = RunningBuild.isGradle()
            ? new PrintStream(new FileOutputStream(FileDescriptor.err), true, Jdk.nativeEncoding())
            : err;

    private final Settings settings;
    private final RunningTests tests = new RunningTests();
    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private final Queue<String> heldBack = new ConcurrentLinkedQueue<>();
    private volatile Framework framework = Framework.NONE;
    private final Supplier<UserExtensions> extensions;
    private @Nullable FrontEnd frontEnd;
    private volatile boolean disabled;
    private volatile boolean cannotStart;
    private volatile @Nullable InstrumentedRun instrumented;
    private @Nullable Future<?> ending;
    private @Nullable FailureReports pages;
    private volatile @Nullable ExplanationSink explanationSink;
    private volatile boolean isSecondRun;

    Run(Map<String, String> junitParameters, Supplier<UserExtensions> extensions) {
        this.extensions = extensions;
        // Reads them now, before any test can change them.
        StartProperties.all();
        Map<String, String> junit = PlatformProperties.merge(junitParameters, this::say);
        settings = new Settings(PlatformProperties.asMap(System.getProperties()), System.getenv(), junit, this::say);
        SecretProperties.hide(System.getProperties());
    }

    /** Puts another front end in the prompt's place. Call it before any test is due to stop. */
    public synchronized void useFrontEnd(FrontEnd other) {
        frontEnd = other;
    }

    synchronized FrontEnd frontEnd() {
        if (frontEnd == null) {
            frontEnd = new PromptFrontEnd(() -> Consoles.open(this), extensions.get(), out, err);
        }
        return frontEnd;
    }

    ServerConfig newServerConfig() {
        return new ServerConfig(settings, extensions.get().metrics());
    }

    public Settings settings() {
        return settings;
    }

    public RunningTests tests() {
        return tests;
    }

    public boolean isOn() {
        return !disabled && !cannotStart && !isSecondRun && settings.mode() == Settings.Mode.ON;
    }

    /** Whether the build's failures are to be explained, as they are on CI too. */
    public boolean explains() {
        return settings.is(SettingKey.EXPLAIN, "true") && settings.mode() != Settings.Mode.OFF;
    }

    /** Records the tests that run from now on, and explains their failures. Null ends that. */
    public void explainTo(@Nullable ExplanationSink sink, boolean isSecondRun) {
        this.explanationSink = sink;
        this.isSecondRun = isSecondRun;
    }

    @Nullable
    ExplanationSink explanationSink() {
        return explanationSink;
    }

    public boolean isExplaining() {
        return explanationSink != null && !cannotStart;
    }

    /** Whether the tests that run now have run before. Nothing stops in them. */
    public boolean isSecondRun() {
        return isSecondRun;
    }

    public boolean wantsPages() {
        return settings.isSet(SettingKey.REPORT) && settings.mode() != Settings.Mode.OFF;
    }

    public synchronized FailureReports pages() {
        if (pages == null) {
            pages = new FailureReports(this);
        }
        return pages;
    }

    /** Whether the tests that run now leave pages. Where failures are explained, only the run that explains them does. */
    public boolean isReporting() {
        return wantsPages() && !cannotStart && (!explains() || isExplaining());
    }

    /** Whether a failure is looked at with no prompt. */
    public boolean inspectsFailures() {
        return isReporting() || isExplaining();
    }

    /** Whether the run is followed at all. */
    public boolean isFollowed() {
        return isOn() || inspectsFailures();
    }

    public void disable() {
        disabled = true;
    }

    public void useFramework(Framework framework) {
        this.framework = framework;
    }

    Framework framework() {
        return framework;
    }

    /** Installs the agent, unless that is done. It adds no probe. Null if stops are off or impossible. */
    public @Nullable InstrumentedRun instrumented() {
        InstrumentedRun active = isOn() ? followed() : null;
        return isOn() ? active : null;
    }

    /** As {@link #instrumented}, also where only pages or explanations are wanted. */
    public synchronized @Nullable InstrumentedRun followed() {
        if (instrumented == null && isFollowed()) {
            instrumented = InstrumentedRun.start(this);
            cannotStart = instrumented == null;
        }
        return instrumented;
    }

    /** Null unless the agent has been installed. It stays when stops are switched off, to take its probes out. */
    public @Nullable InstrumentedRun started() {
        return instrumented;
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
        PrimaryLibraryCopy first = framework == Framework.NONE ? PrimaryLibraryCopy.find() : null;
        if (first != null) {
            first.stopInCallerOf(entry);
            return;
        }
        InstrumentedRun active = masked(() -> instrumentedFor("Pry.here()", entry));
        if (active != null) {
            active.stopInCallerOf(entry);
        }
    }

    public Interception intercept(BiPredicate<PryFrame, Throwable> predicate, Class<?> entry) {
        if (framework == Framework.NONE && PrimaryLibraryCopy.find() != null) {
            say(
                    "Pry.intercept does nothing in a test that has its own copy of junit-pry, as under Quarkus. Use catch at a prompt.");
            return () -> {};
        }
        return masked(() -> {
            InstrumentedRun active = instrumentedFor("Pry.intercept", entry);
            return active == null ? () -> {} : active.intercept(predicate);
        });
    }

    /** Runs our code where the test's mocks may be open. With no stop in the run, it loads nothing of the agent's. */
    public <T extends @Nullable Object> T masked(Supplier<T> ours) {
        if (instrumented == null) {
            return ours.get();
        }
        MockMask mask = MockMask.hide();
        try {
            return ours.get();
        } finally {
            mask.undo();
        }
    }

    private @Nullable InstrumentedRun instrumentedFor(String call, Class<?> entry) {
        StackWalker.StackFrame caller = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.dropWhile(frame -> frame.getDeclaringClass() != entry)
                        .skip(1)
                        .findFirst())
                .orElseThrow();
        String where = caller.getClassName().replaceFirst(".*\\.", "").replace('$', '.') + "#" + caller.getMethodName();
        boolean isInATrial = caller.getDeclaringClass().getClassLoader() instanceof UnprobedLoader;
        InstrumentedRun active = !isInATrial && allowsWrittenStop(call, where) ? instrumented() : null;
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

    /** Says something outside any prompt, each time. During a second run it is kept until that has ended. */
    public void print(String message) {
        if (isSecondRun) {
            heldBack.add(message);
        } else {
            notices.println(ControlCharacters.spelledOut("junit-pry: " + message));
        }
    }

    /** What was to be said during a second run. */
    public List<String> takeHeldBack() {
        List<String> messages = List.copyOf(heldBack);
        heldBack.removeAll(messages);
        return messages;
    }

    /** Follows test plans. A build may start the next at once, so the run has ended only if none follows soon. */
    public synchronized void setPlanRunning(boolean running) {
        if (ending != null) {
            ending.cancel(false);
        }
        InstrumentedRun active = instrumented;
        ending = running || active == null ? null : Background.after(BETWEEN_PLANS, frontEnd()::runEnded);
    }

    /** That of the test runner, from before any test could replace it. */
    PrintStream out() {
        return out;
    }
}
