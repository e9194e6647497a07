package io.github.junitpry.agent.record;

import org.jspecify.annotations.Nullable;

/** One recorded call of a method. The running frame refers to it, and so does each of its log entries. */
public final class Call {
    /** In place of a probe: for what a thread does outside the project's code. */
    static final int OUTSIDE = -1;

    /** In place of a probe: for what the prompt makes it do. */
    static final int PROMPT = -2;

    private static final long OPEN = Long.MAX_VALUE;

    final RecordedThread thread;
    final Log log;

    /** Null on a thread that runs no test of its own. */
    final @Nullable TestRun test;

    /** Whether a local has been set while a later call ran, as the prompt does. */
    boolean hasAssignments;

    private final @Nullable Call parent;
    private final int firstProbe;
    private final int callerProbe;
    int probe;
    long start;
    private long end = OPEN;
    private @Nullable DroppedLocals dropped;

    /** Set for a class's initializer that an input has set off. */
    RecordedThread.@Nullable Pause pause;

    Call(RecordedThread thread, Log log, @Nullable Call parent, int firstProbe) {
        this.thread = thread;
        this.log = log;
        this.test = thread.test;
        this.parent = parent;
        this.firstProbe = firstProbe;
        this.callerProbe = parent == null ? OUTSIDE : parent.probe;
        this.probe = firstProbe;
    }

    /** The innermost recorded call that led to it. Libraries' frames may lie between. */
    public @Nullable Call parent() {
        return parent;
    }

    /** Any probe of its method. */
    public int firstProbe() {
        return firstProbe;
    }

    /** The line on which its parent stood. */
    public int callerProbe() {
        return callerProbe;
    }

    public boolean isMethod() {
        return firstProbe >= 0;
    }

    public boolean isPrompt() {
        return firstProbe == PROMPT;
    }

    public RecordedThread thread() {
        return thread;
    }

    /** The position of its first entry. */
    public long start() {
        return start;
    }

    /** The position of its return or its last throw; the largest long while it runs. */
    public long end() {
        return end;
    }

    public boolean isOpen() {
        return end == OPEN;
    }

    public boolean isWithin(Call other) {
        Call each = this;
        while (each != null && each != other && each.start >= other.start) {
            each = each.parent;
        }
        return each == other;
    }

    void endAt(long position) {
        end = position;
        thread.current = parent;
    }

    /** Whether it is its thread's innermost call in that log, with nothing to catch up on. */
    boolean isRunningIn(Log other) {
        return log == other && thread.isSettledIn(this);
    }

    /** It runs, as it may again after a throw. */
    void goOn() {
        thread.seeAll();
        if (thread.current != this) {
            thread.current = this;
            end = OPEN;
        }
    }

    DroppedLocals droppedLocals(int losses) {
        DroppedLocals known = dropped;
        if (known == null || known.losses != losses) {
            known = new DroppedLocals(losses);
            dropped = known;
        }
        return known;
    }
}
