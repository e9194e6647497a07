package io.github.junitpry.internal.debug.failure;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.breakpoint.Breakpoint;
import io.github.junitpry.internal.project.source.Members;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Stops at the first project line that a matching exception reaches. */
public final class Catchpoint extends Breakpoint {
    private static final int EXCEPTIONS_KEPT = 100;

    private final String label;
    private final BiPredicate<Frame, Throwable> wanted;
    private final Predicate<Throwable> wantedInThePast;
    private final RecentExceptions<AtomicBoolean> seen = new RecentExceptions<>(EXCEPTIONS_KEPT);

    /** One whose test needs a live frame, so it does not stop in the past. */
    public Catchpoint(String label, BiPredicate<Frame, Throwable> wanted) {
        this(label, wanted, exception -> false);
    }

    private Catchpoint(String label, BiPredicate<Frame, Throwable> wanted, Predicate<Throwable> wantedInThePast) {
        this.label = label;
        this.wanted = wanted;
        this.wantedInThePast = wantedInThePast;
    }

    /** Matches by class name, so that it also applies to a reloaded class. */
    public static Catchpoint of(Class<?> type) {
        String name = type.getName();
        Predicate<Throwable> isOfType = exception -> Members.hierarchy(exception.getClass()).stream()
                .anyMatch(each -> each.getName().equals(name));
        return new Catchpoint(
                "catch " + Location.shortName(type), (frame, exception) -> isOfType.test(exception), isOfType);
    }

    @Override
    public boolean wouldStopFor(Throwable exception) {
        return wantedInThePast.test(exception);
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public List<Frame> expectedFrames() {
        throw new UserException("catch takes no condition. Pry.intercept takes a predicate.");
    }

    @Override
    public boolean coversClass(String className) {
        return true;
    }

    @Override
    public boolean covers(Probe probe) {
        return ThrowLog.isProjectThrow(probe);
    }

    @Override
    public boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload) {
        Throwable exception = (Throwable) requireNonNull(payload);
        return !seen.computeIfAbsent(exception, AtomicBoolean::new).getAndSet(true)
                && wanted.test(frame, exception)
                && isHit(probe, frame);
    }
}
