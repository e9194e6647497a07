package io.github.junitpry.internal.debug.breakpoint;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.runtime.WriteTrigger;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.debug.value.Values;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Stops where project code is about to write one field of one object. It does not keep that object alive. */
public final class Watchpoint extends Breakpoint implements WriteTrigger {
    /** A write that is about to happen. */
    public record Write(String expression, ValueNode before, ValueNode after) {}

    private final String expression;
    private final Field field;
    private final @Nullable WeakReference<Object> holder;
    private final Values values;
    private final Map<Thread, Write> lastWrites = Collections.synchronizedMap(new WeakHashMap<>());

    /** {@code holder} is null for a static field. */
    public Watchpoint(String expression, Field field, @Nullable Object holder, Values values) {
        this.expression = expression;
        this.field = field;
        this.holder = holder == null ? null : new WeakReference<>(holder);
        this.values = values;
    }

    @Override
    public String label() {
        return "watch --stop " + expression;
    }

    @Override
    public List<Frame> expectedFrames() {
        throw new UserException("watch --stop takes no condition. Break on the line that writes it, with if.");
    }

    @Override
    public Field field() {
        return field;
    }

    public String expression() {
        return expression;
    }

    /** The object that has the field, or the class of a static one; null once it has been collected. */
    public @Nullable Object target() {
        return holder == null ? field.getDeclaringClass() : holder.get();
    }

    @Override
    public boolean isOn(@Nullable Object target) {
        return holder == null ? target == null : target != null && holder.refersTo(target);
    }

    @Override
    public boolean stopsBefore(@Nullable Object value) {
        if (!countHit()) {
            return false;
        }
        lastWrites.put(
                Thread.currentThread(),
                new Write(
                        expression,
                        values.ofField(field, holder == null ? null : holder.get()),
                        values.inPassing(Frame.fromSlot(value, field.getType().descriptorString()))));
        return true;
    }

    /** The one for which this thread has stopped. */
    public Write takeWrite() {
        return requireNonNull(lastWrites.remove(Thread.currentThread()));
    }
}
