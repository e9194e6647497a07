package io.github.junitpry.internal.debug.past;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.value.Mocks;
import java.lang.reflect.Array;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The objects of a recording: what each field and element held at any time. */
public final class Heap {
    private final Timeline timeline;
    private final Shapes shapes;
    private final Natures natures;
    private final WriteIndex writes;
    private final Access access;

    Heap(Timeline timeline, Agent agent, Mocks mocks) {
        this.timeline = timeline;
        this.access = agent.access();
        this.shapes = new Shapes(agent.recorder().memory());
        this.natures = new Natures(shapes, agent.project(), mocks);
        this.writes = new WriteIndex(timeline.log());
    }

    public Timeline timeline() {
        return timeline;
    }

    public Shapes shapes() {
        return shapes;
    }

    public Natures natures() {
        return natures;
    }

    /** What a thread-local holds now on this thread, as a list of one or none. Its initializer is not run. */
    List<@Nullable Object> heldBy(ThreadLocal<?> local) {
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
        Shapes.Part part = target.getClass().isArray() ? null : shapes.at(target, key);
        Object now = part != null
                ? shapes.read(target, part)
                : target.getClass().isArray() ? Array.get(target, key) : Frame.UNKNOWN;
        LogEntry next = nextWrite(target, key, time);
        return next == null ? now : next.oldValue(key);
    }

    public @Nullable LogEntry nextWrite(Object target, int key, long time) {
        LogEntry write = timeline.log().first(time, Long.MAX_VALUE, EntryKind.UNDONE, null, target);
        while (write != null && !write.covers(key)) {
            write = timeline.log().first(write.position() + 1, Long.MAX_VALUE, EntryKind.UNDONE, null, target);
        }
        return write;
    }

    /** A class that was initialized after a time would have been as soon as it was used, so its fields count from then. */
    public long timeOfStatic(Shapes.Part part, long time) {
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
