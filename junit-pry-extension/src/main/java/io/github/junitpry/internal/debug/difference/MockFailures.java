package io.github.junitpry.internal.debug.difference;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.internal.debug.analysis.code.Effect;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.flow.SkippedCode;
import io.github.junitpry.internal.debug.analysis.flow.Varargs;
import io.github.junitpry.internal.debug.analysis.library.GeneralModel;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.OperationSearch;
import io.github.junitpry.internal.debug.answer.Difference;
import io.github.junitpry.internal.debug.recording.PastValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Explains a failed {@code verify} of Mockito's from the calls that the mock had. */
record MockFailures(Searches searches, PastValues shown, Comparer comparer) {
    /** Narrows the difference of one argument. */
    interface Comparer {
        Failure compare(Check check, String text, long time);
    }

    /** Null unless the call is a verification. */
    @Nullable
    Failure of(Operation call) {
        if (call.methodName().matches("verify(No|Zero)\\w*Interactions|shouldHaveNo\\w*Interactions")) {
            List<Operation> mocks = call.receiver() != null ? call.input(0).arguments() : Varargs.of(call.lastInput());
            List<Operation> calls = mocks.stream()
                    .flatMap(mock -> Stream.ofNullable(mock.object()))
                    .flatMap(mock -> callsOn(mock, call).stream())
                    .toList();
            return calls.isEmpty() ? null : ofCount(calls.get(calls.size() - 1), calls, call);
        }
        Object mock = call.receiverObject();
        if (mock == null || !isVerification(call)) {
            return null;
        }
        List<Operation> calls = callsOn(mock, call).stream()
                .filter(each -> each.methodName().equals(call.methodName())
                        && each.arguments().size() == call.arguments().size())
                .toList();
        if (calls.isEmpty()) {
            Edges start = new Edges();
            addSkipped(call, mock, start);
            return new Failure(
                    Difference.of(Difference.Kind.NOT_CALLED, call.calleeLabel(), null, null, ""), start, List.of());
        }
        Map<Operation, List<Failure>> differences = new LinkedHashMap<>();
        calls.forEach(each -> differences.put(each, differencesOf(call, each)));
        List<Operation> matching = calls.stream()
                .filter(each -> requireNonNull(differences.get(each)).isEmpty())
                .toList();
        boolean hasMatchers = call.arguments().stream()
                .anyMatch(each ->
                        isMatcher(each) && !each.unconverted().methodName().matches("eq|same|any\\w*|capture"));
        if (matching.isEmpty()) {
            return differences.values().stream()
                    .min(Comparator.comparingInt(List::size))
                    .orElseThrow()
                    .get(0);
        }
        return hasMatchers
                        && call.thrown() != null
                        && call.thrown().getClass().getSimpleName().contains("ArgumentsAreDifferent")
                ? ofRefusedArgument(call, matching.get(0))
                : ofCount(matching.get(matching.size() - 1), matching, call);
    }

    private static boolean isVerification(Operation call) {
        Operation receiver = call.receiver();
        return receiver != null
                && receiver.methodOwner().matches("org/mockito/.*|io/mockk/.*")
                && receiver.methodName().matches("verify|should");
    }

    /** The calls by which a test stubs or verifies do not count. */
    private List<Operation> callsOn(Object mock, Operation before) {
        OperationSearch.Lines lines = searches.operations()
                .linesCalling((node, in) -> node instanceof MethodInsnNode call
                        && searches.statements()
                                .classes()
                                .is(call.owner, in, owner -> owner != Object.class && owner.isInstance(mock)));
        return searches.operations()
                .latest(
                        0,
                        before.start(),
                        lines,
                        each -> each.receiverObject() == mock
                                && !isOfMockito(each.input(0))
                                && !isOfMockito(each.statement().consumerOf(each)),
                        200);
    }

    private static boolean isOfMockito(@Nullable Operation call) {
        return call != null && call.methodOwner().startsWith("org/mockito/");
    }

    private static boolean isMatcher(Operation argument) {
        return isOfMockito(argument.unconverted());
    }

    private List<Failure> differencesOf(Operation wanted, Operation made) {
        List<Failure> found = new ArrayList<>();
        for (int index = 0; index < wanted.arguments().size(); index++) {
            Operation expected = wanted.arguments().get(index).unconverted();
            expected = isMatcher(expected) && expected.methodName().matches("eq|same")
                    ? expected.lastInput()
                    : wanted.arguments().get(index);
            if (!isMatcher(expected)) {
                String type = Type.getArgumentTypes(((MethodInsnNode) made.instruction()).desc)[index].getDescriptor();
                Operation given = made.arguments().get(index);
                Object value = Frame.fromSlot(given.value(), type);
                Object other = value instanceof Long && expected.value() instanceof Integer number
                        ? (Object) number.longValue()
                        : Frame.fromSlot(expected.value(), type);
                Failure failure = comparer.compare(
                        new Check(Check.Relation.EQUAL, given, value, Collections.singletonList(other), "verify"),
                        label(made, index),
                        wanted.start());
                failure.start().weak().ran(made);
                if (failure.difference().kind() != Difference.Kind.ALIKE) {
                    found.add(failure);
                }
            }
        }
        return found;
    }

    private static String label(Operation call, int index) {
        return call.calleeLabel() + "(argument " + (index + 1) + ")";
    }

    private Failure ofRefusedArgument(Operation wanted, Operation made) {
        int index = IntStream.range(0, wanted.arguments().size())
                .filter(each -> isMatcher(wanted.arguments().get(each))
                        && !wanted.arguments()
                                .get(each)
                                .unconverted()
                                .methodName()
                                .matches("eq|same|any\\w*|capture"))
                .findFirst()
                .orElse(0);
        Operation given = made.arguments().get(index);
        return comparer.compare(
                Check.of(
                        Check.Relation.OTHER,
                        given,
                        null,
                        wanted.arguments().get(index).unconverted().methodName()),
                label(made, index),
                wanted.start());
    }

    private Failure ofCount(Operation last, List<Operation> calls, Operation verification) {
        Edges start = new Edges();
        Throwable error = verification.thrown();
        if (error != null && error.getClass().getSimpleName().matches("Too(Few|Little)\\w+")) {
            addSkipped(verification, requireNonNull(last.receiverObject()), start);
        }
        GeneralModel.someOf(calls).forEach(start::ran);
        return new Failure(
                Difference.of(Difference.Kind.CALL_COUNT, last.calleeLabel(), shown.of(calls.size(), 0), null, ""),
                start,
                List.of());
    }

    private void addSkipped(Operation wanted, Object mock, Edges start) {
        BiPredicate<Effect, ProbedMethod> callsIt = (effect, in) -> effect.kind() == Effect.Kind.CALLS
                && effect.name().equals(wanted.methodName())
                && searches.statements().classes().is(effect.owner(), in, owner -> owner.isInstance(mock));
        List<Operation> branches = searches.skipped()
                .branches(0, wanted.start(), null, wanted, callsIt, branch -> branch.call() != wanted.call());
        branches.stream()
                .filter(each -> !each.code().control().isLoopCondition(each.number()))
                .forEach(each -> start.add(Edge.Kind.ABSENCE, Node.valueOf(each)));
        searches.skipped().throwsPast(0, wanted.start(), callsIt).stream()
                .filter(each -> each.call() != wanted.call())
                .forEach(each -> start.add(Edge.Kind.ABSENCE, Node.valueOf(each)));
        SkippedCode.add(branches, start);
        if (start.count() == 0) {
            LastCalls.add(
                    searches,
                    wanted.call().start(),
                    wanted.start(),
                    call -> searches.skipped().canReach(call, mock),
                    start);
        }
    }
}
