package io.github.junitpry.internal.junit.run;

import io.github.junitpry.agent.frame.KotlinNames;
import io.github.junitpry.agent.hook.Hook;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.internal.debug.failure.Causes;
import io.github.junitpry.internal.debug.value.StackTraces;
import io.github.junitpry.internal.project.source.Members;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which probes the project's classes have: those that the pending stops need, and none once no stop is left.
 */
public final class ProbeDemand {
    /** JUnit's {@code @Timeout} and {@code assertTimeout}, and their like in JUnit 4, Awaitility and Kotlin. */
    private static final Pattern TIMEOUT = Pattern.compile(
            "(?s)[\\w.$]*(Timeout(Cancellation)?|TimedOut)Exception:.*|.*execution (exceeded timeout of|timed out after) .*");

    private final Agent agent;
    private volatile WeakReference<Throwable> lastRecordedFailure = new WeakReference<>(null);
    private final BooleanSupplier isInUse;
    private volatile List<Hook> clockHooks = List.of();
    private boolean clockHooksAdded;

    /** What the whole run needs; null for nothing. */
    private @Nullable ProbePurpose floor;

    private int holders;
    private boolean keepsForLater;
    private volatile boolean expectsStops;

    /** {@code isInUse} tells whether a breakpoint is set or a thread is stopped. */
    ProbeDemand(Agent agent, BooleanSupplier isInUse) {
        this.agent = agent;
        this.isInUse = isInUse;
    }

    /** The hooks by which the test framework's timeouts leave out time at a prompt. */
    public void setClockHooks(List<Hook> hooks) {
        clockHooks = hooks;
    }

    /** For the rest of the run. */
    public void keepAtLeast(ProbePurpose purpose) {
        synchronized (this) {
            floor = purpose.orMore(floor);
            expectsStops |= purpose == ProbePurpose.PROJECT;
        }
        agent.probing().raiseTo(purpose);
        if (purpose.stopsAtLines()) {
            stopClocks();
        }
    }

    /** Once stops are switched off, the run as a whole needs none. */
    synchronized void keepNone() {
        floor = null;
    }

    /** For a stop in a class's own code. The rest of a large project gets its probes when a step or breakpoint needs them. */
    public void prepareStopIn(Class<?> type) {
        addClockHooks();
        if (KotlinNames.isKotlin(type)) {
            // The timeout of runTest begins before the stop, and no annotation tells of it.
            stopClocks();
        }
        List<Class<?>> owners = Members.hierarchy(type);
        agent.probing().addLineProbesFirstTo(each -> {
            for (Class<?> owner : owners) {
                if (each == owner
                        || each.getName().startsWith(owner.getName() + "$")
                        || owner.getName().startsWith(each.getName() + "$")) {
                    return true;
                }
            }
            return false;
        });
    }

    /** For a step or a breakpoint, which can stop anywhere, inside a call with a timeout too. */
    public void prepareStopAnywhere() {
        expectsStops = true;
        agent.probing().raiseTo(ProbePurpose.PROJECT);
        stopClocks();
    }

    /** Whether a thread that goes on may stop again, at a breakpoint or in a call of {@code Pry}. */
    boolean expectsStops() {
        return expectsStops;
    }

    /** Timeouts that begin from now on leave out time at a prompt. */
    public void stopClocks() {
        addClockHooks();
        agent.hooks().applyToLoaded(clockHooks);
    }

    private synchronized void addClockHooks() {
        if (!clockHooksAdded && !clockHooks.isEmpty()) {
            clockHooksAdded = true;
            agent.hooks().add(clockHooks);
        }
    }

    /** Keeps the probes in until the result is run. */
    public synchronized Runnable hold() {
        holders++;
        keepsForLater = false;
        return this::release;
    }

    private synchronized void release() {
        holders--;
    }

    /**
     * Takes out the probes that nothing needs now. Where that would be slow and a later test needs them again, they stay.
     * Call it before code that is not due to stop.
     */
    public synchronized void relax(boolean stopsAreToCome) {
        if (holders > 0 || !agent.probing().exceeds(floor) || isInUse.getAsBoolean()) {
            return;
        }
        expectsStops = floor == ProbePurpose.PROJECT;
        keepsForLater = stopsAreToCome && (keepsForLater || agent.probing().isWidespread());
        if (!keepsForLater) {
            agent.probing().fallBackTo(floor);
        }
    }

    /** The recording has ended by the time that a listener asks for advice on this failure. */
    void failed(Throwable failure) {
        if (isRecording()) {
            lastRecordedFailure = new WeakReference<>(failure);
        }
    }

    private boolean isRecording() {
        return agent.recorder().log() != null || agent.recorder().hasGivenUp();
    }

    /** What to tell someone whose test has run out of time or stack, where the recording or the probes may be the cause. */
    public Optional<String> adviceOn(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(Causes.MAX_DEPTH)
                .toList();
        Optional<Throwable> overflow =
                causes.stream().filter(StackOverflowError.class::isInstance).findFirst();
        boolean wasRecorded = isRecording() || lastRecordedFailure.refersTo(failure);
        if (wasRecorded
                && overflow.isEmpty()
                && causes.stream().map(StackTraces::headline).anyMatch(TIMEOUT.asMatchPredicate())) {
            return Optional.of(
                    "the test timed out while it was being recorded, and recording may be the cause: it slows the project's code."
                            + " Run it with -Djunit.pry.record=false to tell.");
        }
        Set<String> running = overflow.stream()
                .flatMap(error -> Stream.of(error.getStackTrace()))
                .map(StackTraceElement::getClassName)
                .collect(Collectors.toSet());
        boolean hasProbes = !running.isEmpty()
                && !agent.transformer()
                        .loadedClasses(type -> running.contains(type.getName())
                                && agent.transformer().purposeOf(type) != null)
                        .isEmpty();
        return hasProbes
                ? Optional.of("the stack overflowed in code that has junit-pry's probes, which make its frames larger."
                        + (wasRecorded
                                ? " Recording may be the cause, as it takes more still: -Djunit.pry.record=false turns it off."
                                : "")
                        + " If the test passes with -Djunit.pry.enabled=false, give the JVM more stack, as with -Xss16m"
                        + " (in Maven, through Surefire's argLine).")
                : Optional.empty();
    }
}
