package io.github.junitpry.internal.debug.query;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.answer.AnswerRow;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Makes the row of a call, with its arguments and its result. */
record Invocations(Timeline timeline, AnswerBuilder answer) {
    AnswerRow.Invocation of(Call call, int depth, boolean isClosed) {
        LogReader log = timeline.log();
        Location at = timeline.locationOf(timeline.probe(call.firstProbe()));
        LogEntry moment = log.first(call.start(), call.end(), EntryKind.MOMENT.mask(), call, null);
        LogEntry end = call.isOpen() ? null : log.first(call.end(), call.end() + 1, EntryKind.ANY, call, null);
        boolean threw = end != null && end.kind() == EntryKind.THROW;
        ValueNode result = end == null ? null : resultOf(end.value(), threw, at.returnDescriptor(), end.position());
        boolean isResumed = moment != null && timeline.probe(moment.key()).has(Probe.Role.RESUMES);
        return new AnswerRow.Invocation(
                moment == null ? 0 : log.numberOf(moment.position()),
                depth,
                at.methodName().equals("<init>")
                        ? "new " + Location.shortName(at.type())
                        : at.label().replace(" (lambda)", "'s lambda"),
                isResumed
                        ? List.of(new ValueNode.Leaf(ValueNode.Kind.NOTE, "resumed"))
                        : at.methodName().equals("invokeSuspend") ? List.of() : argumentsOf(call, at),
                result,
                threw,
                depth == 0 ? answer.threadOf(call) : null,
                isClosed,
                answer.ranChangedLine(call));
    }

    /** A call that a proxy answered has no moment of its own, so it gets that of the line which made it. */
    AnswerRow.Invocation of(Operation call, int depth) {
        String descriptor = ((MethodInsnNode) call.instruction()).desc;
        Type[] types = Type.getArgumentTypes(descriptor);
        return new AnswerRow.Invocation(
                timeline.log().numberOf(call.moment().position()),
                depth,
                labelOf(call),
                IntStream.range(0, types.length)
                        .mapToObj(index -> answer.show(
                                Frame.fromSlot(call.arguments().get(index).value(), types[index].getDescriptor()),
                                call.start()))
                        .toList(),
                call.end() == Long.MAX_VALUE
                        ? null
                        : resultOf(
                                call.thrown() != null ? call.thrown() : call.value(),
                                call.thrown() != null,
                                Type.getReturnType(descriptor).getDescriptor(),
                                call.end()),
                call.thrown() != null,
                depth == 0 ? answer.threadOf(call.call()) : null,
                false,
                false);
    }

    static String labelOf(Operation call) {
        return call.methodOwner().replaceFirst(".*/", "").replace('$', '.') + "#" + call.methodName();
    }

    private @Nullable ValueNode resultOf(@Nullable Object value, boolean threw, String descriptor, long position) {
        if (threw) {
            return new ValueNode.Leaf(
                    ValueNode.Kind.TEXT, ClassNames.of(requireNonNull(value).getClass()));
        }
        if (value instanceof Enum<?> marker && marker.name().equals("COROUTINE_SUSPENDED")) {
            return new ValueNode.Leaf(ValueNode.Kind.NOTE, "(suspended)");
        }
        return descriptor.equals("V") ? null : answer.show(Frame.fromSlot(value, descriptor), position);
    }

    private List<ValueNode> argumentsOf(Call call, Location at) {
        LogReader log = timeline.log();
        List<ValueNode> arguments = new ArrayList<>();
        boolean isEntered = log.first(call.start(), call.start() + 1, EntryKind.ENTER.mask(), call, null) != null;
        long position = call.start();
        for (Type type : Type.getArgumentTypes(at.descriptor())) {
            if (type.getClassName().equals("kotlin.coroutines.Continuation")) {
                break;
            }
            LogEntry given =
                    isEntered ? log.first(position + 1, call.end(), EntryKind.ARGUMENT.mask(), call, null) : null;
            position = given == null ? position : given.position();
            arguments.add(answer.show(
                    given == null ? Frame.UNKNOWN : Frame.fromSlot(given.value(), type.getDescriptor()), position));
        }
        return arguments;
    }
}
