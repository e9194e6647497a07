package io.github.junitpry.internal.debug.breakpoint;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.runtime.Trigger;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A numbered breakpoint, watchpoint, catchpoint or trace. It lasts for the run. */
public abstract class Breakpoint implements Trigger {
    private final AtomicInteger hits = new AtomicInteger();
    private volatile @Nullable BreakCondition condition;
    private volatile IntPredicate hitsThatStop = hit -> true;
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
        return hitsThatStop.test(hits.incrementAndGet());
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
