package io.github.junitpry.agent.record;

import org.jspecify.annotations.Nullable;

/**
 * Forwards the calls of {@link RecorderBridge} to the recorder. This class is a template: its copy extends the
 * installed copy of the bridge, which no compiled class can refer to.
 */
public final class BridgeAdapter extends RecorderBridge {
    private final FrameEvents frames;
    private final WriteEvents writes;
    private final StaticsInThePast statics;

    public BridgeAdapter(FrameEvents frames, WriteEvents writes, StaticsInThePast statics) {
        this.frames = frames;
        this.writes = writes;
        this.statics = statics;
    }

    @Override
    protected Object entered(int probe, @Nullable Object self) {
        return frames.entered(probe, self);
    }

    @Override
    protected void happened(
            @Nullable Object call, int instruction, int what, int sort, long bits, @Nullable Object value) {
        frames.value((Call) call, instruction, what, sort, bits, value);
    }

    @Override
    protected void reached(@Nullable Object call, int probe) {
        frames.line((Call) call, probe);
    }

    @Override
    protected void writesField(@Nullable Object call, int instruction, @Nullable Object target, int site) {
        writes.field((Call) call, instruction, target, site);
    }

    @Override
    protected void writesElement(@Nullable Object call, int instruction, @Nullable Object array, int index) {
        writes.element((Call) call, instruction, array, index);
    }

    @Override
    protected void writesRange(@Nullable Object array, int from, int length) {
        writes.range(array, from, length);
    }

    @Override
    protected void copies(@Nullable Object source, int sourceFrom, @Nullable Object array, int from, int length) {
        writes.copy(source, sourceFrom, array, from, length);
    }

    @Override
    protected void writesThrough(@Nullable Object means, @Nullable Object target, long where) {
        writes.through(means, target, where);
    }

    @Override
    protected void handsOver(@Nullable Object array, boolean hasReturned) {
        writes.handOver(array, hasReturned);
    }

    @Override
    protected void makesReference(String arrayDescriptor) {
        writes.gap(LogGap.METHOD_REFERENCE, null, 0, arrayDescriptor);
    }

    @Override
    protected void runsUnrecorded(int probe, boolean returns) {
        writes.gap(returns ? LogGap.LARGE_METHOD_RETURNS : LogGap.LARGE_METHOD, null, probe, null);
    }

    @Override
    protected void editsText(Object builder, int from, int length) {
        writes.text(builder, from, length);
    }

    @Override
    protected void collects() {
        writes.collects();
    }

    @Override
    protected void observesCollection() {
        writes.observesCollection();
    }

    @Override
    protected @Nullable Object readsStatic(@Nullable Object live, int site) {
        return statics.read(live, site);
    }

    @Override
    protected @Nullable Object assignsStatic(@Nullable Object value, int site) {
        return statics.assign(value, site);
    }
}
