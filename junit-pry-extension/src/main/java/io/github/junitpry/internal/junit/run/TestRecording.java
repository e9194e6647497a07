package io.github.junitpry.internal.junit.run;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.record.TestRun;
import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.agent.runtime.StopEvent;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.NextAttempt;
import io.github.junitpry.internal.debug.stop.Recordings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Decides what is recorded, and for how long, by {@code junit.pry.record} and by what the user asks of a retry. */
public final class TestRecording {
    /** The system property by which {@code pry run} asks for a recording of any test whose failure would stop. */
    public static final String OF_FAILURES = "io.github.junitpry.records-failures";

    /** The system property by which {@code pry run} says that the user has chosen the tests, and is waiting for them. */
    public static final String OF_CHOSEN_TESTS = "io.github.junitpry.records-chosen-tests";

    /** A step records about this many lines before anyone would notice. */
    private static final long MOMENTS_OF_A_STEP = 100_000;

    /** A stride to a line or a return may take a little longer. */
    private static final long MOMENTS_OF_A_STRIDE = 2_000_000;

    /** These take a second or two. */
    private static final long MOMENTS_OF_A_RUN = 20_000_000;

    /** A whole suite pays for pages that are seldom needed, so no one test may cost it more than a few seconds. */
    private static final long MOMENTS_FOR_A_PAGE = 50_000_000;

    private static final long LOG_OF_A_PAGE = 32L << 20;

    private final Run run;
    private final Debuggee debuggee;
    private final Recordings recordings;
    private final ProbeDemand probes;
    private final boolean recordsAll;
    private final boolean isOff;

    private final boolean recordsFailures = Boolean.getBoolean(OF_FAILURES);
    private final boolean runsChosenTests = Boolean.getBoolean(OF_CHOSEN_TESTS);
    private final Map<Thread, NextAttempt> requestedAttempts = new ConcurrentHashMap<>();
    private final AtomicInteger unlimitedAttempts = new AtomicInteger();
    private final AtomicInteger watchedAttempts = new AtomicInteger();

    /** By the thread of the test that follows it. */
    private final Map<Thread, NextAttempt.Route> routes = new ConcurrentHashMap<>();

    TestRecording(Run run, Debuggee debuggee, ProbeDemand probes) {
        this.run = run;
        this.debuggee = debuggee;
        this.recordings = debuggee.recordings();
        this.probes = probes;
        this.recordsAll = run.settings().is(SettingKey.RECORD, "true");
        this.isOff = run.settings().is(SettingKey.RECORD, "false");
        if (!run.settings().is(SettingKey.RECORD_MEMORY, "auto")) {
            recordings.setLimit(run.settings().size(SettingKey.RECORD_MEMORY));
        }
        recordings.setSince(run.settings().text(SettingKey.SINCE));
        boolean recordsForPages = run.isReporting() && !isOff && !run.isExplaining();
        if (isOff) {
            recordings.switchOff();
        } else if (recordsAll || recordsForPages) {
            recordings.expectMore();
        }
        if (recordsForPages && !recordsAll) {
            recordings.preferLimit(LOG_OF_A_PAGE);
        }
    }

    void requestAttempt(RunningTest test, NextAttempt next) {
        requestedAttempts.put(test.thread(), next);
    }

    /**
     * Keeps one log until the result is run, so that an explanation can lead into the set-up that a class's tests share.
     */
    public Runnable holdForClass() {
        List<Runnable> releases = List.of(probes.hold(), recordings.hold());
        recordings.expectMore();
        recordings.setMayShrink(false);
        recordings.run(Long.MAX_VALUE);
        return () -> releases.forEach(Runnable::run);
    }

    /**
     * Call it before the test's constructor, and run the result when the attempt has ended.
     *
     * @param owner the thread that started the test
     */
    public Runnable beginAttempt(Thread owner, String testClass, boolean isWatched, BooleanSupplier hasPryOnFailure) {
        NextAttempt requested = requireNonNullElse(requestedAttempts.remove(owner), NextAttempt.AS_USUAL);
        boolean recordsForPages = run.isReporting() && !isOff;
        List<Runnable> ends = new ArrayList<>();
        TestRun test = TestRun.begin();
        if (isWatched) {
            ends.add(count(watchedAttempts));
        }
        boolean isUnlimited = run.isFollowed() && (recordsAll || run.isExplaining() || requested.isRecorded());
        if (isUnlimited) {
            ends.add(count(unlimitedAttempts));
        }
        NextAttempt.Route path = requested.path();
        if (path != null) {
            follow(path);
            ends.add(() -> leave(path).ifPresent(run::say));
        }
        if (isUnlimited
                || recordsForPages
                || (isWatched && !isOff && (recordsFailures || hasPryOnFailure.getAsBoolean()))) {
            List<Runnable> releases = List.of(probes.hold(), recordings.hold());
            recordings.setMayShrink((recordsAll || recordsForPages)
                    && !runsChosenTests
                    && !run.isExplaining()
                    && !requested.isRecorded());
            recordings.run(momentLimit(recordsForPages ? MOMENTS_FOR_A_PAGE : MOMENTS_OF_A_RUN));
            long start = recordings.end();
            recordings.passingLines().began(test, testClass);
            ends.add(() -> recordings.noteLinesOf(test, start));
            ends.addAll(releases);
        }
        ends.add(test::end);
        return () -> ends.forEach(Runnable::run);
    }

    /** The attempt of this thread has failed or was aborted, so its lines are not those of a passing test. */
    public void attemptFailed() {
        Optional.ofNullable(TestRun.current()).ifPresent(recordings.passingLines()::failed);
    }

    private static Runnable count(AtomicInteger attempts) {
        attempts.incrementAndGet();
        return attempts::decrementAndGet;
    }

    private long momentLimit(long usual) {
        return unlimitedAttempts.get() > 0 ? Long.MAX_VALUE : usual;
    }

    private void follow(NextAttempt.Route path) {
        probes.prepareStopAnywhere();
        path.begin();
        routes.put(Thread.currentThread(), path);
        debuggee.agent().debugger().add(path);
    }

    /** What to say of a path whose end was not reached. */
    private Optional<String> leave(NextAttempt.Route path) {
        boolean wasOnTheWay = routes.values().remove(path);
        debuggee.agent().debugger().remove(path);
        return wasOnTheWay
                ? Optional.of("the test took another path, and did not come to the moment of try-again --here.")
                : Optional.empty();
    }

    /** Whether a stop is to be left out, because the test is on its way to a chosen moment. */
    boolean passesOver(RunningTest test, StopEvent stop, Consumer<String> notices) {
        for (NextAttempt.Route path : routes.values()) {
            if (stop.triggers().contains(path)) {
                if (!path.goesOn()) {
                    Optional<String> unused = leave(path);
                }
                path.notice().ifPresent(notices);
                return false;
            }
        }
        return routes.containsKey(test.thread());
    }

    /** Lets the recording take another step of several. */
    void stepsOn() {
        if (recordings.isRunning()) {
            recordings.run(momentLimit(MOMENTS_OF_A_STEP));
        }
    }

    /** A thread goes on from a stop. Nothing is begun for one that will not stop again. */
    void resume(RunningTest test, Recordings.Pause pause, Resume how) {
        NextAttempt.Route path = routes.get(test.thread());
        if (path != null && !(how instanceof Resume.Continue)) {
            Optional<String> unused = leave(path);
        }
        boolean runsFree = how instanceof Resume.Continue || how instanceof Resume.Raise;
        boolean mayStopAgain = !runsFree || probes.expectsStops() || watchedAttempts.get() > 0;
        if (runsFree && run.tests().count() == 0) {
            // Outside a test, as in a service, nothing else would end it.
            recordings.endIfAlone();
        } else if (!test.wantsRetry() && (recordings.isRunning() || (mayStopAgain && !isOff))) {
            if (test.claim(this)) {
                test.atEnd(recordings.hold());
            }
            boolean isStride = how instanceof Resume.Until || how instanceof Resume.Finish;
            recordings.resume(
                    pause,
                    momentLimit(runsFree ? MOMENTS_OF_A_RUN : isStride ? MOMENTS_OF_A_STRIDE : MOMENTS_OF_A_STEP));
        }
    }

    List<String> noticesOnFailure(RunningTest test, List<Frame> frames) {
        List<String> notices = new ArrayList<>();
        NextAttempt.Route path = routes.get(test.thread());
        if (path != null) {
            leave(path).ifPresent(notice -> notices.add("Note: " + notice));
        }
        if (recordings.isRunning() && !frames.isEmpty()) {
            notices.add("This run was recorded: type why to see where the value came from, or back to go back a line.");
        }
        return notices;
    }
}
