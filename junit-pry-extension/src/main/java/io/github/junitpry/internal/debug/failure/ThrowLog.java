package io.github.junitpry.internal.debug.failure;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.hook.Hook;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.Probe.Role;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.runtime.Debugger;
import io.github.junitpry.agent.runtime.Trigger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the project frames that recent exceptions passed through, with their locals. It never stops a thread. */
public final class ThrowLog implements Trigger {
    private static final int EXCEPTIONS_KEPT = 500;
    /** Of a runaway recursion, this many frames are kept from each end. */
    private static final int FRAMES_AT_EACH_END = 200;

    private final Agent agent;
    private final Debugger debugger;
    private final SoftFailures softFailures;
    private final List<Hook> hooks = SoftFailures.hooks(this::softAssertionFailed);
    private boolean isHooked;
    private final RecentExceptions<List<KeptFrame>> passed = new RecentExceptions<>(EXCEPTIONS_KEPT);
    private final ThrowsByThread byThread = new ThrowsByThread();
    private int users;

    public ThrowLog(Agent agent) {
        this.agent = agent;
        this.debugger = agent.debugger();
        this.softFailures = new SoftFailures(debugger);
    }

    /** Watches until each call has been matched by one of {@link #stopWatching}. */
    public synchronized void watch() {
        users++;
        debugger.add(this);
        if (!isHooked) {
            isHooked = true;
            agent.hooks().add(hooks);
            agent.hooks().applyToLoaded(hooks);
            agent.recorder().beforeCollections(this::weaken);
            agent.barriers().installForCollections();
        }
    }

    /** A test that asks for a garbage collection may expect it to free the locals of calls that have ended. */
    private void weaken() {
        MockMask mask = MockMask.hide();
        try {
            for (List<KeptFrame> frames : passed.weaken()) {
                synchronized (frames) {
                    frames.forEach(KeptFrame::weaken);
                }
            }
            softFailures.weaken();
            byThread.forgetLatest();
        } catch (OutOfMemoryError theTestNeedsItAll) {
            clear();
        } finally {
            mask.undo();
        }
    }

    private synchronized boolean isWatching() {
        return users > 0;
    }

    private void softAssertionFailed(Object error) {
        MockMask mask = MockMask.hide();
        try {
            if (isWatching() && error instanceof Throwable failure) {
                softFailures.add(failure);
            }
        } finally {
            mask.undo();
        }
    }

    List<Throwable> softFailuresQuotedBy(Throwable error) {
        return softFailures.quotedBy(error);
    }

    public synchronized void stopWatching() {
        if (--users == 0) {
            debugger.remove(this);
        }
    }

    @Override
    public boolean coversClass(String className) {
        return true;
    }

    @Override
    public boolean covers(Probe probe) {
        return isProjectThrow(probe);
    }

    static boolean isProjectThrow(Probe probe) {
        return probe.has(Role.THROW) && probe.method().isProject();
    }

    @Override
    public boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload) {
        Throwable exception = (Throwable) requireNonNull(payload);
        List<KeptFrame> frames = passed.computeIfAbsent(exception, ArrayList::new);
        synchronized (frames) {
            if (frames.isEmpty()) {
                byThread.add(exception);
            }
            if (frames.size() == 2 * FRAMES_AT_EACH_END) {
                frames.remove(FRAMES_AT_EACH_END);
            }
            frames.add(new KeptFrame(frame));
        }
        return false;
    }

    /** Innermost first; none if it passed no project line while the log was watching. */
    public List<Frame> framesOf(Throwable exception) {
        List<KeptFrame> kept = passed.computeIfAbsent(exception, ArrayList::new);
        List<Frame> soft = softFailures.framesOf(exception);
        synchronized (kept) {
            List<Frame> reported = kept.stream().map(KeptFrame::get).toList();
            return !soft.isEmpty()
                    ? soft
                    : new TraceFrames(agent)
                            .withCallers(withoutRethrows(ofLatestThrow(reported, exception), exception), exception);
        }
    }

    /** A constant, or an exception that the JIT reuses, is thrown many times. Its trace then does not show where. */
    private static List<Frame> ofLatestThrow(List<Frame> reported, Throwable exception) {
        Location first = reported.isEmpty() ? null : reported.get(0).location();
        if (first == null
                || Stream.of(exception.getStackTrace())
                        .anyMatch(at -> at.getMethodName().equals(first.methodName()))) {
            return reported;
        }
        return reported.subList(reported.stream().map(Frame::location).toList().lastIndexOf(first), reported.size());
    }

    /** A frame reports again when its {@code finally} or {@code catch} rethrows. The stack trace tells that from recursion. */
    private static List<Frame> withoutRethrows(List<Frame> reported, Throwable exception) {
        List<String> unmatched = Stream.of(exception.getStackTrace())
                .map(at -> at.getClassName() + at.getMethodName() + at.getLineNumber())
                .collect(Collectors.toCollection(ArrayList::new));
        List<Frame> frames = new ArrayList<>();
        for (Frame frame : reported) {
            Location at = frame.location();
            boolean isInTrace = unmatched.remove(at.type().getName() + at.methodName() + at.line());
            if (isInTrace || frames.isEmpty() || methodOf(frames.get(frames.size() - 1)) != methodOf(frame)) {
                frames.add(frame);
            }
        }
        return frames;
    }

    private static ProbedMethod methodOf(Frame frame) {
        return requireNonNull(frame.probe()).method();
    }

    /** Where a failure came from. One that the framework made, such as a timeout, is placed by what it carries. */
    public List<Frame> originOf(Throwable failure) {
        return Stream.iterate(List.of(failure), each -> !each.isEmpty(), each -> Causes.of(each.get(0), this))
                .limit(Causes.MAX_DEPTH)
                .map(each -> framesOf(each.get(0)))
                .filter(frames -> !frames.isEmpty())
                .findFirst()
                .or(() -> passed.exceptions().stream()
                        .filter(thrown -> Causes.isReplacedBy(thrown, failure))
                        .findFirst()
                        .map(this::framesOf))
                .orElse(List.of());
    }

    public ThrowsByThread byThread() {
        return byThread;
    }

    /** Releases the locals, which a later test may expect to be garbage collected. */
    public void clear() {
        passed.clear();
        byThread.clear();
        softFailures.clear();
    }
}
