package io.github.junitpry.internal.debug.why;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.recording.Timeline;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the value that made a test fail: an assertion's actual one, or the null, index or divisor that threw. */
record FailedValues(Replays replays) {
    private static final Pattern COMPARING = Pattern.compile(
            "assert(Not)?(Equals|Same|ArrayEquals|IterableEquals|LinesMatch|InstanceOf|ContentEquals)(\\$default)?");
    private static final Pattern TESTING = Pattern.compile("assert(True|False|Null|NotNull)(\\$default)?");
    private static final Pattern FLUENT = Pattern.compile("assertThat\\w*|then|that|expectThat");

    /** If there is no one value, the result is the exception, with the operands of its line as inputs. */
    Traced of(LogEntry thrown) {
        Replay.Halt halt = replays.at(thrown.call(), thrown.position());
        if (halt == null) {
            throw new UserException(
                    "the recording does not hold all of the line that failed. Name a value, as in why total.");
        }
        Traced found = halt.culprit();
        if (found == null && halt.instruction() instanceof MethodInsnNode method) {
            found = actualOf(method, halt.operands());
            found = found != null ? found : refusedBy(method, halt.operands(), thrown.value());
        }
        LogEntry cause = found == null ? throwOfCause(thrown) : null;
        if (cause != null) {
            return of(cause);
        }
        Traced.Origin origin = halt.instruction() instanceof MethodInsnNode method && !method.name.equals("fail")
                ? new Traced.Computed(halt.operands())
                : new Traced.Literal(halt.choice());
        return found != null
                ? found
                : new Traced(
                        thrown.value(),
                        "Ljava/lang/Throwable;",
                        "the exception",
                        origin,
                        thrown.call(),
                        thrown.position());
    }

    /** The return of the project's {@code equals}, if the call that failed has called one. */
    @Nullable
    LogEntry comparisonBefore(LogEntry thrown) {
        Timeline timeline = replays.heap().timeline();
        LogEntry lastCall = timeline.log()
                .last(0, thrown.position(), EntryKind.maskOf(EntryKind.RESULT, EntryKind.MOMENT), thrown.call(), null);
        int returns = EntryKind.RETURN.mask();
        long from = lastCall == null ? thrown.position() : lastCall.position();
        for (LogEntry each = timeline.log().last(from, thrown.position(), returns, null, null);
                each != null;
                each = timeline.log().last(from, each.position(), returns, null, null)) {
            ProbedMethod.Info method = timeline.methodOf(each.call()).info();
            if (each.call().parent() == thrown.call()
                    && method.name().equals("equals")
                    && method.descriptor().endsWith(")Z")) {
                return each;
            }
        }
        return null;
    }

    /** Where a wrapped exception, or the first of those that {@code assertAll} gathered, first reached the project. */
    private @Nullable LogEntry throwOfCause(LogEntry thrown) {
        Throwable cause = thrown.value() instanceof Throwable exception
                ? Stream.concat(gatheredIn(exception).stream(), Stream.ofNullable(exception.getCause()))
                        .findFirst()
                        .orElse(null)
                : null;
        LogReader log = replays.heap().timeline().log();
        LogEntry each =
                cause == null ? null : log.first(log.start(), thrown.position(), EntryKind.THROW.mask(), null, null);
        while (each != null && each.value() != cause) {
            each = log.first(each.position() + 1, thrown.position(), EntryKind.THROW.mask(), null, null);
        }
        return each == null || replays.at(each.call(), each.position()) == null ? null : each;
    }

    static List<Throwable> gatheredIn(@Nullable Object thrown) {
        return thrown instanceof Throwable failure
                        && failure.getClass().getName().endsWith("MultipleFailuresError")
                ? List.of(failure.getSuppressed())
                : List.of();
    }

    private static @Nullable Traced actualOf(MethodInsnNode method, List<Traced> operands) {
        if (method.getOpcode() != Opcodes.INVOKESTATIC) {
            return startOfChain(operands.get(0));
        }
        Type[] types = Type.getArgumentTypes(method.desc);
        boolean compares = COMPARING.matcher(method.name).matches();
        boolean isJUnit4 = method.owner.equals("org/junit/Assert") || method.owner.startsWith("junit/");
        int first = isJUnit4
                        && types.length > (compares ? 2 : 1)
                        && types[0].getClassName().equals("java.lang.String")
                ? 1
                : 0;
        if (compares && operands.size() >= first + 2) {
            Traced expected = operands.get(first);
            Traced actual = operands.get(first + 1);
            // Many write the two the other way round.
            return method.owner.startsWith("org/testng/") || (isWrittenOut(actual) && !isWrittenOut(expected))
                    ? expected
                    : actual;
        }
        if (TESTING.matcher(method.name).matches() && operands.size() > first) {
            return types[first].getSort() == Type.BOOLEAN ? testedIn(operands.get(first)) : operands.get(first);
        }
        return method.name.equals("assertThat")
                        && operands.size() >= 2
                        && types[types.length - 1].getSort() == Type.OBJECT
                ? operands.get(operands.size() - 2)
                : null;
    }

    /** In {@code assertTrue(total > 0)} the actual value is the total. */
    private static Traced testedIn(Traced condition) {
        List<Traced> inputs = Traced.inputsOf(List.of(condition));
        return condition.origin() instanceof Traced.Literal && inputs.size() == 1
                ? inputs.get(0)
                : condition.as(condition.value(), "Z");
    }

    private static boolean isWrittenOut(Traced value) {
        return value.origin() instanceof Traced.Literal literal
                && literal.choice().isEmpty();
    }

    private static @Nullable Traced startOfChain(Traced receiver) {
        if (!(receiver.origin() instanceof Traced.Returned call)
                || call.operands().isEmpty()) {
            return null;
        }
        if (FLUENT.matcher(call.method().name).matches() && Type.getArgumentCount(call.method().desc) == 1) {
            return call.operands().get(call.operands().size() - 1);
        }
        return call.hasReceiver() ? startOfChain(call.operands().get(0)) : null;
    }

    /** The one argument that a library can have thrown that for. */
    private static @Nullable Traced refusedBy(
            MethodInsnNode method, List<Traced> operands, @Nullable Object exception) {
        List<Traced> suspects = operands.stream()
                .skip(method.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1)
                .filter(each -> exception instanceof NullPointerException
                        ? each.value() == null
                        : exception instanceof IndexOutOfBoundsException
                                && each.descriptor().equals("I"))
                .toList();
        return suspects.size() == 1 ? suspects.get(0) : null;
    }
}
