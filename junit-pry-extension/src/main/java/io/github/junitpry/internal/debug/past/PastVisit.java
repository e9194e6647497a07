package io.github.junitpry.internal.debug.past;

import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.PastView;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Snapshot;
import io.github.junitpry.internal.debug.value.Mocks;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The state of the past moment that is selected. What an input changes there lasts until that input ends. */
final class PastVisit implements PastView {
    /** About 100 bytes go to each copy and its bookkeeping. */
    private static final long ROOM = Math.min(2_000_000, Runtime.getRuntime().maxMemory() / 1000);

    private final RecordedHeap heap;
    private final LogEntry moment;
    private final MockRestorer mocks;
    private final Snapshot snapshot;
    private final Map<Field, @Nullable Object> assignedStatics = new HashMap<>();
    private @Nullable List<Frame> frames;
    private volatile boolean isUsed;

    PastVisit(RecordedHeap heap, Mocks known, LogEntry moment) {
        this.heap = heap;
        this.moment = moment;
        this.mocks = new MockRestorer(heap, known);
        this.snapshot = new Snapshot(heap, moment.position(), ROOM, mocks::keep);
    }

    LogEntry moment() {
        return moment;
    }

    Snapshot snapshot() {
        return snapshot;
    }

    List<Frame> frames() {
        if (frames == null) {
            frames = heap.timeline().framesAt(moment, this::seen);
        }
        return frames;
    }

    @Override
    public @Nullable Object seen(@Nullable Object live) {
        return copyOf(live, snapshot.time());
    }

    @Override
    public @Nullable Object originalOf(@Nullable Object copy) {
        return snapshot.originalOf(copy);
    }

    private @Nullable Object copyOf(@Nullable Object live, long time) {
        isUsed = true;
        MockMask mask = MockMask.hide();
        try {
            return snapshot.copyOf(live, time);
        } catch (Snapshot.TooLarge tooLarge) {
            throw new UserException("this leads to more than " + ROOM
                    + " objects, which is too many to copy. Type try-again --here to see them live.");
        } finally {
            mask.undo();
        }
    }

    @Override
    public void adopt(@Nullable Object made) {
        if (made != null) {
            snapshot.adopt(made);
        }
    }

    @Override
    public @Nullable Object readStatic(Field field) {
        if (assignedStatics.containsKey(field)) {
            return assignedStatics.get(field);
        }
        MockMask mask = MockMask.hide();
        try {
            Class<?> holder = field.getDeclaringClass();
            initialize(holder);
            FieldLayouts.Part part = heap.layouts().partOf(field);
            long time = heap.timeOfStatic(part, snapshot.time());
            return copyOf(heap.valueAt(holder, part.offset(), time), time);
        } finally {
            mask.undo();
        }
    }

    private static void initialize(Class<?> type) {
        MockMask mask = MockMask.reveal();
        try {
            Class.forName(type.getName(), true, type.getClassLoader());
        } catch (ClassNotFoundException hidden) {
            // Its code is running, so it has been.
        } finally {
            mask.undo();
        }
    }

    @Override
    public void writeStatic(Field field, @Nullable Object value) {
        adopt(value);
        assignedStatics.put(field, value);
    }

    /** Puts back all that is not a copy. */
    void leave() {
        mocks.restore();
    }

    void beginInput() {
        mocks.save();
    }

    /** {@code holdsACopy} if the input could reach one without asking for it. */
    void endInput(boolean holdsACopy) {
        leave();
        assignedStatics.clear();
        if (frames != null) {
            frames.forEach(Frame::forgetAssignments);
        }
        if ((isUsed || holdsACopy)
                && snapshot.time() >= heap.timeline().log().start()
                && heap.timeline().log().isCurrent()) {
            isUsed = false;
            try {
                snapshot.reset();
            } catch (Snapshot.TooLarge asWasSaid) {
                // The next use says so again.
            }
        }
    }
}
