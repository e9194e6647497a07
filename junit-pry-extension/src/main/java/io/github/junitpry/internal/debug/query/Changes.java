package io.github.junitpry.internal.debug.query;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.answer.AnswerRow;
import io.github.junitpry.internal.debug.answer.NamedValue;
import io.github.junitpry.internal.debug.answer.Note;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.recording.CopyPolicy;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.UnrecordedState;
import io.github.junitpry.internal.debug.value.InternalAccess;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.LocalVariableNode;

/** The writes to a variable, field or element, and the changes inside the objects that it held. */
final class Changes {
    /** All that one line did to one thing. {@code owner} is null for a write to the subject itself. */
    private static final class Change {
        final LogEntry first;
        final ReachableObjects.@Nullable Owner owner;
        final int line;
        LogEntry last;

        Change(LogEntry first, ReachableObjects.@Nullable Owner owner, int line) {
            this.first = first;
            this.last = first;
            this.owner = owner;
            this.line = line;
        }

        int depth() {
            return owner == null ? 0 : owner.depth();
        }
    }

    private static final int ROWS = 20;
    private static final int MOST_CHANGES = 100_000;
    private static final int VALUES_LOOKED_INTO = 100;

    private final Statements statements;
    private final RecordedHeap heap;
    private final LogReader log;
    private final Subject subject;
    private final AnswerBuilder answer;
    private final ReachableObjects insides;
    private final Deque<Change> changes = new ArrayDeque<>();
    private long earlier;

    Changes(Statements statements, Subject subject, AnswerBuilder answer) {
        this.statements = statements;
        this.heap = statements.heap();
        this.log = heap.timeline().log();
        this.subject = subject;
        this.answer = answer;
        this.insides = new ReachableObjects(heap);
    }

    void tell(boolean all) {
        lookInside();
        collect();
        answer.noteDroppedStart();
        if (earlier > 0) {
            answer.aside(Note.Kind.CUT_SHORT, earlier);
        }
        int depth = all ? Integer.MAX_VALUE : depthThatFits();
        List<Change> near =
                changes.stream().filter(change -> change.depth() <= depth).toList();
        answer.fold(near, all ? AnswerBuilder.ALL : ROWS, change -> change.line, 0, "changes", this::tell);
        if (near.size() < changes.size()) {
            answer.aside(Note.Kind.DEEPER_CHANGES, changes.size() - near.size());
        }
        if (changes.isEmpty()) {
            answer.caveat(Note.Kind.NO_CHANGES, 0, subject.text());
        }
        if (insides.isCutShort()) {
            answer.caveat(Note.Kind.TOO_MANY_OBJECTS, 0, "");
        }
        if (subject.value() != null
                && !Frame.isUnknown(subject.value())
                && heap.copyPolicy().of(subject.value()) != CopyPolicy.Kind.RECORDED
                && !new UnrecordedState(heap).in(List.of(subject.value())).isEmpty()) {
            answer.caveat(Note.Kind.LIBRARY_CHANGES_UNRECORDED, 0, "");
        }
    }

    /** An object with a pointer to its parent leads to everything, so the changes nearest to it come first. */
    private int depthThatFits() {
        Map<Integer, Set<Integer>> linesByDepth = new TreeMap<>();
        changes.forEach(change -> linesByDepth
                .computeIfAbsent(change.depth(), depth -> new HashSet<>())
                .add(change.line));
        int lines = 0;
        for (Map.Entry<Integer, Set<Integer>> level : linesByDepth.entrySet()) {
            if (lines > 0 && lines + level.getValue().size() > ROWS / 2) {
                return level.getKey() - 1;
            }
            lines += level.getValue().size();
        }
        return Integer.MAX_VALUE;
    }

    private boolean isOfSubject(LogEntry entry) {
        if (subject.slot() instanceof Slot.Local local) {
            if (entry.call() != local.call()
                    || entry.key() != local.index()
                    || !entry.kind().isIn(EntryKind.LOCALS)
                    || entry.kind() == EntryKind.FOUND) {
                return false;
            }
            // Variables of different blocks share slots.
            LocalVariableNode variable = entry.kind() == EntryKind.STORE
                    ? statements.codeOf(local.call()).assigned(local.index(), entry.instruction())
                    : null;
            return entry.kind() != EntryKind.STORE
                    || (variable != null ? variable.name.equals(subject.text()) : isAssignedInABranch(entry, local));
        }
        return subject.slot() instanceof Slot.OnHeap stored
                && entry.kind().isIn(EntryKind.WRITES)
                && entry.target() == stored.target()
                && entry.covers(stored.key());
    }

    /** The last store of a branch can lie outside every range of its variable. Its scope then begins where the branches join. */
    private boolean isAssignedInABranch(LogEntry store, Slot.Local local) {
        LogEntry next = log.first(store.position(), Long.MAX_VALUE, EntryKind.MOMENT.mask(), local.call(), null);
        return next != null
                && heap.timeline().probe(next.key()).variables().stream()
                        .anyMatch(each ->
                                each.slot() == local.index() && each.name().equals(subject.text()));
    }

    private void lookInside() {
        Call call = subject.slot() instanceof Slot.Local local ? local.call() : null;
        Object target = subject.slot() instanceof Slot.OnHeap stored ? stored.target() : null;
        int kinds = call != null ? EntryKind.LOCALS : EntryKind.WRITES;
        long until = Long.MAX_VALUE;
        int count = 0;
        LogEntry each = call == null && target == null ? null : log.last(0, until, kinds, call, target);
        for (; each != null && count < VALUES_LOOKED_INTO; each = log.last(0, each.position(), kinds, call, target)) {
            if (isOfSubject(each)) {
                insides.add(subject.text(), valueAfter(each), until);
                until = each.position();
                count++;
            }
        }
        insides.add(subject.text(), subject.value(), Long.MAX_VALUE);
    }

    private @Nullable Object valueAfter(LogEntry write) {
        return subject.slot() instanceof Slot.OnHeap stored
                ? heap.valueAt(stored.target(), stored.key(), write.position() + 1)
                : Frame.fromSlot(write.value(), subject.descriptor());
    }

    private void collect() {
        int kinds = EntryKind.WRITES | (subject.slot() instanceof Slot.Local ? EntryKind.LOCALS : 0);
        Object only = insides.isEmpty() && subject.slot() instanceof Slot.OnHeap stored ? stored.target() : null;
        for (LogEntry each = log.first(0, Long.MAX_VALUE, kinds, null, only);
                each != null;
                each = log.first(each.position() + 1, Long.MAX_VALUE, kinds, null, only)) {
            ReachableObjects.Owner owner = each.kind().isIn(EntryKind.UNDONE) ? insides.ownerOf(each.target()) : null;
            if (isOfSubject(each)) {
                add(each, null);
            } else if (owner != null && each.position() < owner.until()) {
                add(each, owner);
            }
        }
    }

    private void add(LogEntry write, ReachableObjects.@Nullable Owner owner) {
        Change last = changes.peekLast();
        // A line that fills an array and then stores it has done one thing.
        while (owner == null
                && last != null
                && last.owner != null
                && last.last.call() == write.call()
                && !isOnALaterLine(write, last.first)) {
            changes.removeLast();
            last = changes.peekLast();
        }
        if (last != null
                && owner != null
                && last.owner != null
                && last.owner.whole() == owner.whole()
                && last.last.call() == write.call()
                && !isField(write)
                && !isField(last.last)
                && !isOnALaterLine(write, last.last)) {
            last.last = write;
            return;
        }
        LogEntry moment = write.call().isMethod() ? heap.timeline().momentOf(write.call(), write.position()) : null;
        changes.add(new Change(write, owner, moment == null ? -1 : moment.key()));
        if (changes.size() > MOST_CHANGES) {
            changes.removeFirst();
            earlier++;
        }
    }

    private boolean isOnALaterLine(LogEntry write, LogEntry before) {
        return log.first(before.position(), write.position(), EntryKind.MOMENT.mask(), write.call(), null) != null;
    }

    /** Whether it is to a field of the project's, which is told by its own name. */
    private boolean isField(LogEntry write) {
        Object target = requireNonNull(write.target());
        FieldLayouts.Part part = target.getClass().isArray() || InternalAccess.isJdk(target.getClass())
                ? null
                : heap.layouts().at(target, write.key());
        return part != null && !InternalAccess.isJdk(part.field().getDeclaringClass());
    }

    private void tell(Change change) {
        LogEntry write = change.last;
        ReachableObjects.Owner owner = change.owner;
        long after = write.position() + 1;
        NamedValue value;
        if (owner == null) {
            value = answer.named(subject.text(), valueAfter(write), after);
        } else if (isField(write)) {
            Object target = requireNonNull(write.target());
            value = answer.named(
                    owner.name() + "."
                            + requireNonNull(heap.layouts().at(target, write.key()))
                                    .field()
                                    .getName(),
                    heap.valueAt(target, write.key(), after),
                    after);
        } else if (write.kind() == EntryKind.WRITE
                && write.position() == change.first.position()
                && write.target() == owner.whole()) {
            value = answer.named(
                    owner.name() + "[" + write.key() + "]", heap.valueAt(owner.whole(), write.key(), after), after);
        } else {

            // Reading a collection can write to it: a view is cached, or a buffer grows.
            if (answer.isUnchanged(owner.whole(), change.first.position(), owner.whole(), after)) {
                return;
            }
            value = answer.named(owner.name(), owner.whole(), after);
        }
        Call caller = write.call().parent();
        if (write.kind() == EntryKind.ASSIGNED) {
            answer.add(new AnswerRow.Line(
                    new SourceLine(SourceLine.Origin.PROMPT, 0, null, "", "", null, false), List.of(value)));
        } else if (write.kind() == EntryKind.ARGUMENT && caller != null) {
            answer.addLine(caller, write.call().start(), List.of(value));
        } else {
            answer.addLine(write.call(), write.position(), List.of(value));
        }
    }
}
