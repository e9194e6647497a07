package io.github.junitpry.internal.debug.query;

import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.graph.Slice;
import io.github.junitpry.internal.debug.analysis.replay.ExpressionText;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.explain.SourceLines;
import io.github.junitpry.internal.debug.recording.PastValues;
import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** Finds the write by which another test left something that this test's failure depends on. */
public record SharedState(String target, String method, List<ValueNode> values, SourceLine line) {
    /** Of the nearest such write, and of the nearest to a static field. An assignment has no method, and one value. */
    static List<SharedState> in(Slice slice, Searches searches, SourceLines lines, PastValues shown) {
        List<Operation> others = slice.visits().stream()
                .map(visit -> visit.node().operation())
                .filter(operation -> !searches.log().owns(operation.call())
                        && Stream.iterate(operation.call(), Objects::nonNull, Call::parent)
                                .noneMatch(searches.timeline()::isInitializer))
                .toList();
        Stream<Operation> ofStatics = others.stream()
                .filter(operation -> operation.instruction() instanceof FieldInsnNode field
                        && field.getOpcode() == Opcodes.PUTSTATIC);
        return Stream.of(others.stream(), ofStatics)
                .flatMap(writes -> writes.filter(write -> of(write, searches, lines, shown) != null)
                        .limit(1))
                .distinct()
                .flatMap(write -> Stream.ofNullable(of(write, searches, lines, shown)))
                .toList();
    }

    private static @Nullable SharedState of(Operation write, Searches searches, SourceLines lines, PastValues shown) {
        boolean assigns = write.kind() == Operation.Kind.WRITE && write.slot() instanceof Slot.OnHeap;
        Operation holder = assigns ? write : searches.callees().isLibraryCall(write) ? write.receiver() : null;
        boolean changes =
                assigns || searches.log().first(write.start(), write.end(), EntryKind.WRITES, null, null) != null;
        if (holder == null || !changes || (!assigns && holder.kind() != Operation.Kind.READ)) {
            return null;
        }
        String text = ExpressionText.of(holder);
        if (holder.instruction() instanceof FieldInsnNode field && text.equals(field.name)) {
            text = field.owner.replaceFirst(".*[/$]", "") + "." + text;
        }
        return new SharedState(
                text,
                write.methodName(),
                (assigns ? List.of(write.lastInput()) : write.arguments())
                        .stream()
                                .map(value -> shown.of(value.typedValue(), write.end()))
                                .toList(),
                lines.at(write.call(), write.start()));
    }
}
