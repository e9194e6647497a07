package io.github.junitpry.internal.debug.breakpoint;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.record.TestRun;
import io.github.junitpry.agent.runtime.Trigger;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A numbered breakpoint, watchpoint, catchpoint or trace. It lasts for the run. */
public abstract class Breakpoint implements Trigger {
    private final AtomicInteger hits = new AtomicInteger();
    private volatile @Nullable BreakCondition condition;
    private volatile @Nullable IntPredicate hitsThatStop;

    /** The attempt that try-again has ended. Its teardown is still to run, and does not count for the next. */
    private volatile @Nullable TestRun abandoned;

    private volatile @Nullable BreakCondition action;

    /** What was asked for, as in {@code Cart.java:12}. */
    public abstract String label();

    /** The frames that a condition would be tested in. */
    public abstract List<Frame> expectedFrames();

    public void setCondition(@Nullable BreakCondition condition) {
        this.condition = condition;
    }

    /** Tests the condition, and counts the hit if it holds. */
    protected boolean isHit(Probe probe, Frame frame) {
        boolean hit = holdsAt(probe, frame);
        BreakCondition instead = action;
        return hit && countHit() && (instead == null || instead.holdsAt(probe, frame));
    }

    /** Returns whether this hit is one to stop at. */
    protected boolean countHit() {
        IntPredicate filter = hitsThatStop;
        if (filter != null && abandoned != null && abandoned == TestRun.current()) {
            return false;
        }
        int hit = hits.incrementAndGet();
        return filter == null || filter.test(hit);
    }

    /** Has a hit count begin again with the next attempt of this thread's test. */
    void restartCount() {
        if (hasHitCount()) {
            abandoned = TestRun.current();
            hits.set(0);
        }
    }

    public boolean hasHitCount() {
        return hitsThatStop != null;
    }

    /**
     * Of the positions of all its hits in a recording, in order, those that its hit count lets it stop at. If it has counted
     * hits, the last of them is the last recorded one, wherever the recording or the breakpoint began.
     */
    public long[] stopsAmong(long[] recorded) {
        IntPredicate filter = hitsThatStop;
        int first = hits.get() == 0 ? 1 : hits.get() - recorded.length + 1;
        return IntStream.range(0, recorded.length)
                .filter(index -> filter == null || (first + index > 0 && filter.test(first + index)))
                .mapToLong(index -> recorded[index])
                .toArray();
    }

    public void stopOnlyAtHits(IntPredicate numbers) {
        hitsThatStop = numbers;
    }

    /** It then stops only if the action throws. */
    public void runInPlaceOfStopping(BreakCondition neverHolds) {
        action = neverHolds;
    }

    /** Whether it would stop in a frame of the past. That counts no hit. */
    public boolean wouldStopAt(Probe probe, Frame frame) {
        return action == null && holdsAt(probe, frame);
    }

    /** Whether it would stop where this exception was thrown in the past. That counts no hit. */
    public boolean wouldStopFor(Throwable exception) {
        return false;
    }

    private boolean holdsAt(Probe probe, Frame frame) {
        BreakCondition test = condition;
        return test == null || test.holdsAt(probe, frame);
    }

    String description() {
        BreakCondition test = condition;
        return label() + (test == null ? "" : " if " + test.text());
    }

    int hits() {
        return hits.get();
    }
}
