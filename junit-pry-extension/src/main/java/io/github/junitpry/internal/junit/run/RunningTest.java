package io.github.junitpry.internal.junit.run;

import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.settings.Settings;
import io.github.junitpry.internal.debug.stop.Retries;
import io.github.junitpry.internal.debug.stop.TestState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One invocation of a test, from its start to its end. Code outside any test counts as one more. */
public final class RunningTest {
    private final String label;
    private final Thread thread = Thread.currentThread();
    private final List<Runnable> cleanups = new ArrayList<>();
    private final List<String> inputs = new ArrayList<>();
    private final Set<Object> claims = ConcurrentHashMap.newKeySet();
    private volatile List<Object> instances = List.of();
    private volatile long startedAt = System.nanoTime();
    private @Nullable TestState memory;
    private volatile @Nullable Retries retries;
    private volatile boolean wantsRetry;
    private volatile @Nullable String noteAtFailure;
    private final AtomicInteger attempts = new AtomicInteger(1);

    /** {@code label} is as in {@code CartTest#total}. */
    public RunningTest(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** The thread that started it. */
    public Thread thread() {
        return thread;
    }

    public List<Object> instances() {
        return instances;
    }

    public void setInstances(List<Object> instances) {
        this.instances = instances;
    }

    public synchronized void addInputs(List<String> more) {
        inputs.addAll(more);
    }

    /** True the first time that it is asked with this key. */
    public boolean claim(Object key) {
        return claims.add(key);
    }

    synchronized TestState memory(Agent agent, Settings settings) {
        if (memory == null) {
            inputs.addAll(settings.list(SettingKey.RUN, ";;"));
            memory = new TestState(agent, settings.number(SettingKey.MEMORY_SIZE), List.copyOf(inputs));
        }
        return memory;
    }

    /** Null unless the framework can run it again. */
    public @Nullable Retries retries() {
        return retries;
    }

    public void setRetries(Retries retries) {
        this.retries = retries;
    }

    /** What a stop at its failure has to say of the test's engine. */
    Optional<String> noteAtFailure() {
        return Optional.ofNullable(noteAtFailure);
    }

    public void setNoteAtFailure(String note) {
        noteAtFailure = note;
    }

    void askForRetry() {
        wantsRetry = true;
    }

    /** Whether the current attempt has been given up. It then stops no more. */
    public boolean wantsRetry() {
        return wantsRetry;
    }

    /** When the current attempt began, by {@link System#nanoTime}. */
    long startedAt() {
        return startedAt;
    }

    public int attempt() {
        return attempts.get();
    }

    /** What the build is to keep with the result of a test that was tried again. */
    public String resultAfterRetries(boolean passed, boolean ranAfresh) {
        return label + (passed ? " passed" : " did not pass") + " on attempt " + attempt() + ", after try-again."
                + (passed && ranAfresh
                        ? " Its classes were loaded afresh, which dropped their static state. That alone can make a test pass,"
                                + " so run the build again to be sure."
                        : "");
    }

    /** Starts over, but keeps what the user has declared and queued. */
    public void beginNextAttempt() {
        end();
        claims.clear();
        instances = List.of();
        startedAt = System.nanoTime();
        wantsRetry = false;
        attempts.incrementAndGet();
    }

    /** Runs when the current attempt ends. */
    public synchronized void atEnd(Runnable cleanup) {
        cleanups.add(cleanup);
    }

    void end() {
        List<Runnable> due;
        synchronized (this) {
            due = List.copyOf(cleanups);
            cleanups.clear();
        }
        due.forEach(Runnable::run);
    }
}
