package io.github.junitpry.internal.debug.recording;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.value.Mocks;
import java.lang.reflect.Array;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The objects of a recording: what each field and element held at any time. */
public final class RecordedHeap {
    private record Stretch(long from, long to) {}

    private static final int MOST_REMEMBERED = 50_000;

    /** Another thread may have claimed a place among the latest entries, and not filled it yet. */
    private static final int UNSETTLED = 1024;

    private final IdentityHashMap<Object, Stretch> unwritten = new IdentityHashMap<>();
    private final Timeline timeline;
    private final FieldLayouts layouts;
    private final CopyPolicy copyPolicy;
    private final WriteIndex writes;
    private final Access access;

    public RecordedHeap(Timeline timeline, Agent agent, Mocks mocks) {
        this.timeline = timeline;
        this.access = agent.access();
        this.layouts = new FieldLayouts(agent.recorder().memory());
        this.copyPolicy = new CopyPolicy(layouts, agent.project(), mocks);
        this.writes = new WriteIndex(timeline.log());
    }

    public Timeline timeline() {
        return timeline;
    }

    public FieldLayouts layouts() {
        return layouts;
    }

    public CopyPolicy copyPolicy() {
        return copyPolicy;
    }

    /** What a thread-local holds now on this thread, as a list of one or none. Its initializer is not run. */
    public List<@Nullable Object> heldBy(ThreadLocal<?> local) {
        try {
            boolean isPresent = (Boolean) access.unlock(ThreadLocal.class.getDeclaredMethod("isPresent"))
                    .invoke(local);
            return isPresent ? Collections.singletonList(local.get()) : List.of();
        } catch (ReflectiveOperationException unknown) {
            return List.of();
        }
    }

    /** Hands over the writes to an object from a time on, newest first. */
    public void writesSince(long time, Object target, Consumer<LogEntry> each) {
        writes.since(time, target, each);
    }

    /** What a field or element held just before a position. An object is the one of the present. */
    public @Nullable Object valueAt(Object target, int key, long time) {
        // Read first: a write is logged before it is made, so the search then finds any that this has seen.
        FieldLayouts.Part part = target.getClass().isArray() ? null : layouts.at(target, key);
        Object now = part != null
                ? layouts.read(target, part)
                : target.getClass().isArray() ? Array.get(target, key) : Frame.UNKNOWN;
        LogEntry next = nextWrite(target, key, time);
        return next == null ? now : next.oldValue(key);
    }

    public @Nullable LogEntry nextWrite(Object target, int key, long time) {
        LogEntry write = firstWriteFrom(target, time);
        while (write != null && !write.covers(key)) {
            write = timeline.log().first(write.position() + 1, Long.MAX_VALUE, EntryKind.UNDONE, null, target);
        }
        return write;
    }

    /** The first write to any part of an object from a time on. Most objects have none, and are searched for only once. */
    public synchronized @Nullable LogEntry firstWriteFrom(Object target, long time) {
        LogReader log = timeline.log();
        long settled = log.end() - UNSETTLED;
        Stretch known = unwritten.getOrDefault(target, new Stretch(time, time));
        LogEntry write = log.first(time, known.from(), EntryKind.UNDONE, null, target);
        write = write != null
                ? write
                : log.first(Math.max(time, known.to()), Long.MAX_VALUE, EntryKind.UNDONE, null, target);
        if (write == null && time <= known.to() && time < settled && unwritten.size() < MOST_REMEMBERED) {
            unwritten.put(target, new Stretch(Math.min(time, known.from()), settled));
        }
        return write;
    }

    /** A class that was initialized after a time would have been as soon as it was used, so its fields count from then. */
    public long timeOfStatic(FieldLayouts.Part part, long time) {
        Class<?> holder = part.field().getDeclaringClass();
        LogEntry write = nextWrite(holder, part.offset(), time);
        for (Call call = write == null ? null : write.call();
                call != null && call.start() >= time;
                call = call.parent()) {
            if (timeline.isInitializer(call)
                    && timeline.methodOf(call).info().className().equals(holder.getName())) {
                return Math.min(call.end(), timeline.log().end());
            }
        }
        return time;
    }
}
