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
import org.jspecify.annotations.Nullable;

/** Stops at the first project line that a wanted exception reaches. */
public final class Catchpoint extends Breakpoint {
    private static final int EXCEPTIONS_KEPT = 100;

    private final String label;
    private final BiPredicate<Frame, Throwable> wanted;
    private final RecentExceptions<AtomicBoolean> seen = new RecentExceptions<>(EXCEPTIONS_KEPT);

    public Catchpoint(String label, BiPredicate<Frame, Throwable> wanted) {
        this.label = label;
        this.wanted = wanted;
    }

    /** Goes by name, so that it also holds for a class that was loaded afresh. */
    public static Catchpoint of(Class<?> type) {
        String name = type.getName();
        return new Catchpoint(
                "catch " + Location.shortName(type),
                (frame, exception) -> Members.hierarchy(exception.getClass()).stream()
                        .anyMatch(each -> each.getName().equals(name)));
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
