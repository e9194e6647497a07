package io.github.junitpry.agent.record;

import io.github.junitpry.agent.access.CodeOwner;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The recorder's state for one thread. */
public final class RecordedThread {
    /** What a class's initializer has put aside. It runs once, so it has to run in the present. */
    record Pause(CodeOwner.Owner owner, @Nullable PastView past) {}

    @SuppressWarnings("AnonymousHasLambdaAlternative") // Linking a lambda would run barriers.
    private static final ThreadLocal<RecordedThread> OF_THREAD = new ThreadLocal<>() {
        @Override
        protected RecordedThread initialValue() {
            return new RecordedThread();
        }
    };

    private static final int UNSEEN_KEPT = 8;
    private static final int LOOKUPS_TO_BE_KEPT = 256;

    /** A busy thread's, which is quicker to read than a thread local. */
    private static @Nullable RecordedThread lastFound;

    final CodeOwner work = CodeOwner.here();
    private final WeakReference<Thread> thread = new WeakReference<>(Thread.currentThread());
    private final @Nullable String firstName = Thread.currentThread().getName();
    private @Nullable Call outside;
    private @Nullable Call prompt;

    /** The innermost call that runs. */
    @Nullable
    Call current;

    /** The innermost call whose frame began before the recording, and so does not hold it. */
    @Nullable
    Call seed;

    @Nullable
    PastView past;

    @Nullable
    TestRun test;

    /** The latest containers that a library has made since the project's code last ran. Nothing has seen them as they were. */
    private final @Nullable Object[] unseen = new Object[UNSEEN_KEPT];

    private int unseenCount;
    private int lookups;

    private RecordedThread() {}

    public static RecordedThread here() {
        RecordedThread last = lastFound;
        Thread running = Thread.currentThread();
        if (last != null && last.thread.refersTo(running)) {
            return last;
        }
        RecordedThread found = OF_THREAD.get();
        // The JDK's own kinds of thread may clear their thread locals.
        if (running.getClass() == Thread.class && ++found.lookups % LOOKUPS_TO_BE_KEPT == 0) {
            lastFound = found;
        }
        return found;
    }

    /** Null once it has ended and been collected. */
    public @Nullable Thread thread() {
        return thread.get();
    }

    public boolean isOf(Thread other) {
        return thread.refersTo(other);
    }

    public String name() {
        Thread alive = thread.get();
        return alive != null ? alive.getName() : String.valueOf(firstName);
    }

    /** The past that the user's code is to see, if it runs there now. */
    public @Nullable PastView past() {
        return work.owner() == CodeOwner.Owner.INPUT ? past : null;
    }

    /** The past moment that is selected at this thread's prompt, whichever code is running. */
    public static @Nullable PastView pastOfPrompt() {
        return here().past;
    }

    /** Forgets the calls of an earlier log. */
    RecordedThread in(Log log) {
        if (outside == null || outside.log != log) {
            prompt = new Call(this, log, null, Call.PROMPT);
            forgetCalls();
            outside = new Call(this, log, null, Call.OUTSIDE);
        }
        return this;
    }

    void addUnseen(Object made) {
        if (unseenCount == 0 || unseen[(unseenCount - 1) & (UNSEEN_KEPT - 1)] != made) {
            unseen[unseenCount++ & (UNSEEN_KEPT - 1)] = made;
        }
    }

    boolean isUnseen(Object target) {
        for (int index = 0; unseenCount != 0 && index < UNSEEN_KEPT; index++) {
            if (unseen[(unseenCount - 1 - index) & (UNSEEN_KEPT - 1)] == target) {
                return true;
            }
        }
        return false;
    }

    /** From here on, any object may be looked at. */
    void seeAll() {
        if (unseenCount != 0) {
            unseenCount = 0;
            for (int index = 0; index < UNSEEN_KEPT; index++) {
                unseen[index] = null;
            }
        }
    }

    boolean isSettledIn(Call call) {
        return current == call && unseenCount == 0;
    }

    void forgetCalls() {
        seeAll();
        current = null;
        seed = null;
    }

    boolean runsTheTest() {
        return work.owner() == CodeOwner.Owner.TEST;
    }

    Call prompt() {
        return prompt != null ? prompt : outside();
    }

    Call outside() {
        if (outside == null) {
            throw new IllegalStateException("the thread is in no log");
        }
        return outside;
    }

    /** The call that answers for a write; null if it is not to be logged. */
    @Nullable
    Call writer() {
        if (runsTheTest()) {
            return current != null ? current : outside();
        }
        return work.owner() == CodeOwner.Owner.INPUT && past == null ? prompt : null;
    }

    Pause pause() {
        Pause before = new Pause(work.handTo(CodeOwner.Owner.DEBUGGER), past);
        past = null;
        return before;
    }

    void resume(Pause before) {
        work.handTo(before.owner());
        past = before.past();
    }
}
