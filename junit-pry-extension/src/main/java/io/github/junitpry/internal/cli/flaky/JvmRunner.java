package io.github.junitpry.internal.cli.flaky;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.launch.ExperimentJvm;
import io.github.junitpry.internal.cli.launch.TestLaunch;
import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Outcome;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs experiments in real JVMs, one at a time, because tests may share ports and files. */
final class JvmRunner implements Runner, AutoCloseable {
    /** A condition can make a test hang. It may take this many times as long as the first run. */
    private static final int PATIENCE = 5;

    private static final Duration QUICK = Duration.ofSeconds(1);

    private final TestLaunch launch;
    private final Map<String, String> properties;
    private final long deadline;
    private final Consumer<Condition> progress;
    private @Nullable ExperimentJvm jvm;
    private @Nullable Duration firstRun;
    private int runs;
    private boolean wasQuick;

    JvmRunner(TestLaunch launch, Map<String, String> properties, Duration limit, Consumer<Condition> progress) {
        this.launch = launch;
        this.properties = properties;
        this.deadline = System.nanoTime() + limit.toNanos();
        this.progress = progress;
    }

    int runs() {
        return runs;
    }

    @Override
    public Outcome inNewJvm(Condition condition) {
        close();
        return inSameJvm(condition);
    }

    @Override
    public Outcome inSameJvm(Condition condition) {
        progress.accept(condition);
        long start = System.nanoTime();
        Duration limit = firstRun == null || condition.kind() == Condition.Kind.AFTER
                ? timeLeft()
                : Collections.min(List.of(timeLeft(), firstRun.multipliedBy(PATIENCE)));
        try {
            Outcome outcome = open().run(condition, limit);
            firstRun = firstRun != null ? firstRun : Duration.ofNanos(System.nanoTime() - start);
            if (outcome.status() == Outcome.Status.UNFINISHED) {
                close();
                Duration unused = timeLeft();
            }
            runs++;
            wasQuick = System.nanoTime() - start < QUICK.toNanos() && outcome.status() != Outcome.Status.UNFINISHED;
            return outcome;
        } catch (InterruptedException e) {
            throw new OutOfTime();
        }
    }

    @Override
    public Map<String, List<String>> testsByClass() {
        try {
            return open().testsByClass(timeLeft());
        } catch (InterruptedException e) {
            throw new OutOfTime();
        }
    }

    @Override
    public List<String> suspects() {
        return open().suspects();
    }

    @Override
    public boolean wasQuick() {
        return wasQuick;
    }

    private Duration timeLeft() {
        if (deadline - System.nanoTime() <= 0 || Thread.interrupted()) {
            throw new OutOfTime();
        }
        return Duration.ofNanos(deadline - System.nanoTime());
    }

    private ExperimentJvm open() {
        try {
            jvm = jvm != null ? jvm : new ExperimentJvm(launch, properties);
            return jvm;
        } catch (IOException e) {
            throw new UserException("the test's JVM cannot be started: " + e.getMessage() + ".");
        }
    }

    @Override
    public void close() {
        if (jvm != null) {
            jvm.close();
        }
        jvm = null;
    }
}
