package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.breakpoint.Breakpoints;
import io.github.junitpry.internal.debug.value.StackTraces;
import org.jspecify.annotations.Nullable;

/** Chooses how a stopped thread resumes. Nothing happens until the front end returns from the stop. */
public final class ResumeControl implements ForwardMoves {
    private final RunControl run;
    private final Position position;
    private final Breakpoints breakpoints;
    private @Nullable Resume decision;

    public ResumeControl(RunControl run, Position position, Breakpoints breakpoints) {
        this.run = run;
        this.position = position;
        this.breakpoints = breakpoints;
    }

    public boolean isDecided() {
        decision = decision != null ? decision : run.endOfAttempt();
        return decision != null;
    }

    public Resume decision() {
        return decision != null ? decision : new Resume.Continue();
    }

    @Override
    public void resume() {
        decision = new Resume.Continue();
    }

    @Override
    public void next(int times) {
        move(new Resume.Next(position.selected()), times);
    }

    @Override
    public void step(int times, boolean intoLibraries) {
        move(new Resume.Step(intoLibraries), times);
    }

    @Override
    public void finish() {
        move(new Resume.Finish(position.selected()), 1);
    }

    @Override
    public void until(int line) {
        move(new Resume.Until(position.selected(), line), 1);
    }

    private void move(Resume how, int times) {
        run.checkCanStep();
        if (!position.frames().equals(position.path().get(0).frames())) {
            throw new UserException(
                    "these frames are not those of the stopped thread, so they cannot be stepped. Type cd / first.");
        }
        run.repeatStep(times - 1);
        decision = how;
    }

    /** Throws from the stopped line. */
    public void raise(Throwable exception) {
        StackTraces.moveToStop(exception, position.path().get(0).frames());
        decision = new Resume.Raise(exception, false);
    }

    /** Continues, and never stops again. */
    public void disable() {
        breakpoints.deleteAll();
        run.disable();
        resume();
    }

    /** Aborts the test, and skips the rest. */
    public void abortRun() {
        Throwable abort = run.abortRun();
        breakpoints.deleteAll();
        decision = new Resume.Raise(abort, true);
    }

    /** Throws a {@link UserException} if this stop is in no test. */
    public Retries retries() {
        return run.retries();
    }

    /** Gives up this attempt of the test for another. */
    public void tryAgain(NextAttempt nextAttempt) {
        decision = run.tryAgain(nextAttempt);
        breakpoints.restartCounts();
    }
}
