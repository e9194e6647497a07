package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Timeline;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells whether a recorded call was made by an instruction itself, and not by a library that the instruction called. */
record CallMatcher(Replays replays) {
    /** The recorded call that gave an instruction its result; null if a library did. */
    @Nullable
    LogEntry returnOf(Traced result, Traced.Returned origin) {
        Call caller = result.call();
        LogReader log = replays.heap().timeline().log();
        LogEntry last = log.last(origin.start(), origin.end(), EntryKind.RETURN.mask(), null, null);
        while (last != null && last.call().parent() != caller) {
            last = log.last(origin.start(), last.position(), EntryKind.RETURN.mask(), null, null);
        }
        return last != null && result.is(last.value()) && isMadeBy(last.call(), origin.method(), origin.operands())
                ? last
                : null;
    }

    /** The return of the coroutine whose end has resumed a call with a value; null if something else has. */
    @Nullable
    LogEntry returnThatResumed(Call call, Traced value) {
        RecordedHeap heap = replays.heap();
        Timeline timeline = heap.timeline();
        if (!timeline.methodOf(call).info().name().equals("invokeSuspend")) {
            return null;
        }
        LogEntry last = timeline.log().last(0, call.start(), EntryKind.RETURN.mask(), null, null);
        Object ended = last == null
                        || last.value() != value.value()
                        || !timeline.methodOf(last.call()).info().name().equals("invokeSuspend")
                ? null
                : timeline.local(last.call(), 0, last.position());
        Field completion = ended == null ? null : FieldSites.find(ended.getClass(), "completion");
        return ended != null
                        && completion != null
                        && heap.layouts().read(ended, heap.layouts().partOf(completion))
                                == timeline.local(call, 0, call.start() + 1)
                ? last
                : null;
    }

    /** The operand that a slot of a call received; null if it was not among the instruction's. */
    @Nullable
    Traced operandFor(Call call, int slot, Replay.Halt halt) {
        RecordedCode code = replays.codeOf(call);
        if (!(halt.instruction() instanceof MethodInsnNode method) || !isMadeBy(call, method, halt.operands())) {
            return null;
        }
        // A lambda's first parameters are what it captured, and its own come last.
        int index = halt.operands().size() - (code.operandCount() - code.operandOf(slot));
        return index < (isLambda(halt.operands()) ? 1 : 0)
                ? null
                : halt.operands().get(index);
    }

    private boolean isMadeBy(Call call, MethodInsnNode method, List<Traced> operands) {
        Timeline timeline = replays.heap().timeline();
        ProbedMethod.Info callee = timeline.methodOf(call).info();
        boolean hasReceiver = method.getOpcode() != Opcodes.INVOKESTATIC;
        if (method.getOpcode() == Opcodes.INVOKEINTERFACE && isLambda(operands)) {
            return isLambdaOf(requireNonNull(operands.get(0).value()), method, call);
        }
        if (!callee.name().equals(method.name)
                || Type.getArgumentCount(callee.descriptor()) != Type.getArgumentCount(method.desc)) {
            return false;
        }
        if (!hasReceiver || method.name.equals("<init>")) {
            return callee.descriptor().equals(method.desc)
                    && (!hasReceiver || callee.className().equals(method.owner.replace('/', '.')));
        }
        Object receiver = operands.get(0).value();
        // Frameworks' proxies hand a call on as it is.
        return receiver != null
                && (receiver == timeline.local(call, 0, call.start() + 1)
                        || Proxy.isProxyClass(receiver.getClass())
                        || receiver.getClass().getName().contains("$$"));
    }

    private static boolean isLambda(List<Traced> operands) {
        Object receiver = operands.isEmpty() ? null : operands.get(0).value();
        return receiver != null && receiver.getClass().isHidden();
    }

    private boolean isLambdaOf(Object lambda, MethodInsnNode method, Call call) {
        LogEntry made = creation(lambda, call.start());
        boolean isItsOneMethod = Stream.of(lambda.getClass().getDeclaredMethods())
                .anyMatch(each -> each.getName().equals(method.name));
        return isItsOneMethod && made != null && leadsTo(made, call);
    }

    /** The first entry that has an object as a result. */
    @Nullable
    LogEntry creation(Object object, long before) {
        LogReader log = replays.heap().timeline().log();
        LogEntry each = log.first(0, before, EntryKind.RESULT.mask(), null, null);
        while (each != null && each.value() != object) {
            each = log.first(each.position() + 1, before, EntryKind.RESULT.mask(), null, null);
        }
        return each;
    }

    /** Whether an entry is of the making of a lambda or method reference that calls a call's method. */
    private boolean leadsTo(LogEntry made, Call call) {
        ProbedMethod.Info callee = replays.heap().timeline().methodOf(call).info();
        return replays.codeOf(made.call()).at(made.instruction()) instanceof InvokeDynamicInsnNode site
                && site.bsmArgs.length > 1
                && site.bsmArgs[1] instanceof Handle target
                && target.getName().equals(callee.name())
                && target.getDesc().equals(callee.descriptor())
                && (!callee.name().startsWith("lambda$")
                        || target.getOwner().replace('/', '.').equals(callee.className()));
    }

    /** What a lambda captured for a slot, if just one of the lambdas of its kind captured that value. */
    @Nullable
    Traced capturedFor(Call call, int slot, @Nullable Object value) {
        LogReader log = replays.heap().timeline().log();
        if (log.start() > 0
                || !replays.heap().timeline().methodOf(call).info().name().startsWith("lambda$")) {
            return null;
        }
        int operand = replays.codeOf(call).operandOf(slot);
        List<Traced> found = new ArrayList<>();
        int results = EntryKind.RESULT.mask();
        for (LogEntry each = log.last(0, call.start(), results, null, null);
                each != null && found.size() < 2;
                each = log.last(0, each.position(), results, null, null)) {
            Object made = each.value();
            Replay.Halt halt = made != null && made.getClass().isHidden() && leadsTo(each, call)
                    ? replays.at(each.call(), each.position())
                    : null;
            if (halt != null && halt.instruction() instanceof InvokeDynamicInsnNode site) {
                int count = Type.getArgumentCount(site.desc);
                if (operand >= count) {
                    return null;
                }
                Stream.of(halt.stack().get(halt.stack().size() - count + operand))
                        .filter(captured -> captured.is(value))
                        .forEach(found::add);
            }
        }
        return found.size() == 1 ? found.get(0) : null;
    }
}
