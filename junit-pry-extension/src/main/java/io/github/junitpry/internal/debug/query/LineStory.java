package io.github.junitpry.internal.debug.query;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Variable;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.answer.NamedValue;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;

/** Tells the lines of one call, with what each changed. */
record LineStory(Statements statements, AnswerBuilder answer, Call call) {
    private static final int ROWS = 30;

    void tell(boolean all) {
        LogReader log = statements.heap().timeline().log();
        List<LogEntry> moments = new ArrayList<>();
        for (LogEntry each = next(call.start() - 1); each != null; each = next(each.position())) {
            moments.add(each);
        }
        if (call.start() < log.start()) {
            answer.noteDroppedStart();
        }
        answer.fold(moments, all ? AnswerBuilder.ALL : ROWS, LogEntry::key, 0, "story -l", this::tell);
    }

    private @Nullable LogEntry next(long after) {
        return statements.heap().timeline().log().first(after + 1, call.end(), EntryKind.MOMENT.mask(), call, null);
    }

    private void tell(LogEntry moment) {
        RecordedHeap heap = statements.heap();
        LogReader log = heap.timeline().log();
        LogEntry following = next(moment.position());
        long end = following != null ? following.position() : Math.min(call.end(), log.end());
        Map<String, NamedValue> changed = new LinkedHashMap<>();
        int kinds = EntryKind.maskOf(EntryKind.STORE, EntryKind.WRITE);
        for (LogEntry each = log.first(moment.position(), end, kinds, call, null);
                each != null;
                each = log.first(each.position() + 1, end, kinds, call, null)) {
            LocalVariableNode variable = each.kind() == EntryKind.STORE
                    ? statements.codeOf(call).assigned(each.key(), each.instruction())
                    : null;
            if (variable != null) {
                changed.put(
                        variable.name, answer.named(variable.name, Frame.fromSlot(each.value(), variable.desc), end));
            } else if (each.target() instanceof Class<?> holder
                    && statements.codeOf(call).at(each.instruction()) instanceof FieldInsnNode field) {
                changed.put(field.name, answer.named(field.name, heap.valueAt(holder, each.key(), end), end));
            }
        }
        if (log.first(moment.position(), end, EntryKind.UNDONE, null, null) != null) {
            addObjects(moment, end, changed);
        }
        answer.addLine(call, moment.position(), List.copyOf(changed.values()));
    }

    /** The variables and own fields that show differently after the line. */
    private void addObjects(LogEntry moment, long end, Map<String, NamedValue> changed) {
        RecordedHeap heap = statements.heap();
        for (Variable variable : heap.timeline().probe(moment.key()).variables()) {
            Object value = heap.timeline().local(call, variable.slot(), moment.position());
            if (variable.isThis() && value != null && !Frame.isUnknown(value)) {
                for (FieldLayouts.Part part : heap.layouts().of(value.getClass())) {
                    if (heap.copyPolicy().isRecorded(part) && !part.field().isSynthetic()) {
                        compare(
                                part.field().getName(),
                                heap.valueAt(value, part.offset(), moment.position()),
                                heap.valueAt(value, part.offset(), end),
                                moment,
                                end,
                                changed);
                    }
                }
            } else {
                compare(variable.name(), value, value, moment, end, changed);
            }
        }
    }

    private void compare(
            String name,
            @Nullable Object before,
            @Nullable Object after,
            LogEntry moment,
            long end,
            Map<String, NamedValue> changed) {
        if (!changed.containsKey(name) && !answer.isUnchanged(before, moment.position(), after, end)) {
            changed.put(name, answer.named(name, after, end));
        }
    }
}
