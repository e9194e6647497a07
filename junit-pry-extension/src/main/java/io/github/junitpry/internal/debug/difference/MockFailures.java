package io.github.junitpry.internal.debug.difference;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.internal.debug.analysis.code.Effect;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Functions;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.flow.SkippedCode;
import io.github.junitpry.internal.debug.analysis.flow.Varargs;
import io.github.junitpry.internal.debug.analysis.library.GeneralModel;
import io.github.junitpry.internal.debug.analysis.library.JdkFamilies;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.OperationSearch;
import io.github.junitpry.internal.debug.answer.Difference;
import io.github.junitpry.internal.debug.recording.PastValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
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
        if (call.calls("verify(No|Zero)\\w*Interactions|shouldHaveNo\\w*Interactions")) {
            List<Operation> mocks = call.receiver() != null ? call.input(0).arguments() : Varargs.of(call.lastInput());
            List<Operation> calls = mocks.stream()
                    .flatMap(mock -> Stream.ofNullable(mock.object()))
                    .flatMap(mock -> callsOn(mock, call).stream())
                    .toList();
            return calls.isEmpty() ? null : ofUnwanted(calls, call);
        }
        Object mock = call.receiverObject();
        if (mock == null || !isVerification(call)) {
            return null;
        }
        List<Operation> calls = callsOn(mock, call).stream()
                .filter(each -> each.methodName().equals(call.methodName())
                        && each.arguments().size() == call.arguments().size())
                .toList();
        List<Operation> references = referencesTo(mock, call);
        if (calls.isEmpty() || !references.isEmpty()) {
            return ofUnrecordedCalls(call, mock, references, calls);
        }
        Map<Operation, List<Failure>> differences = new LinkedHashMap<>();
        calls.forEach(each -> differences.put(each, differencesOf(call, each)));
        List<Operation> matching = calls.stream()
                .filter(each -> requireNonNull(differences.get(each)).isEmpty())
                .toList();
        boolean hasMatchers = call.arguments().stream()
                .anyMatch(each -> isMatcher(each) && !each.unconverted().calls("eq|same|any\\w*|capture"));
        if (matching.isEmpty()) {
            Failure nearest = differences.values().stream()
                    .min(Comparator.comparingInt(List::size))
                    .orElseThrow()
                    .get(0);
            // The wanted call may be another one, which a branch skipped.
            addSkipped(call, mock, nearest.start());
            return nearest;
        }
        return hasMatchers && errorOf(call).contains("ArgumentsAreDifferent")
                ? ofRefusedArgument(call, matching.get(0))
                : ofCount(matching.get(matching.size() - 1), matching, call);
    }

    /** The calls that a library makes, as through {@code forEach(mailer::send)}, are not recorded, so only Mockito's error knows of them. */
    private Failure ofUnrecordedCalls(
            Operation wanted, Object mock, List<Operation> references, List<Operation> calls) {
        Edges start = new Edges();
        boolean isNeverCalled = calls.isEmpty() && errorOf(wanted).equals("WantedButNotInvoked");
        for (Operation reference : references) {
            Operation stage = requireNonNullElse(reference.statement().consumerOf(reference), reference);
            for (Operation operand : stage.operands()) {
                if (JdkFamilies.holdsElements(operand.value())) {
                    start.via(stage)
                            .computedFrom(
                                    operand, isNeverCalled ? new Part.Missing(null) : Part.Whole.CONTENT, stage.end());
                }
            }
            start.ran(stage);
        }
        GeneralModel.someOf(calls).forEach(start::ran);
        addSkipped(wanted, mock, start);
        return new Failure(
                Difference.of(
                        isNeverCalled ? Difference.Kind.NOT_CALLED : Difference.Kind.NOT_AS_VERIFIED,
                        wanted.calleeLabel(),
                        null,
                        null,
                        ""),
                start,
                List.of());
    }

    private List<Operation> referencesTo(Object mock, Operation wanted) {
        Predicate<AbstractInsnNode> namesIt = node -> {
            Handle target = Functions.targetOf(node);
            return target != null && target.getName().equals(wanted.methodName());
        };
        return searches.operations()
                .latest(
                        0,
                        wanted.start(),
                        searches.operations().linesCalling((node, in) -> namesIt.test(node)),
                        each -> namesIt.test(each.instruction())
                                && !each.inputs().isEmpty()
                                && each.input(0).value() == mock,
                        8);
    }

    private static String errorOf(Operation verification) {
        Throwable error = verification.thrown();
        return error == null ? "" : error.getClass().getSimpleName();
    }

    /** The last call of a method that the test has not verified; else the last of all. */
    private Failure ofUnwanted(List<Operation> calls, Operation check) {
        Set<String> verified = new HashSet<>();
        searches.operations()
                .latest(
                        0,
                        check.start(),
                        searches.operations()
                                .linesCalling((node, in) ->
                                        node instanceof MethodInsnNode call && call.owner.startsWith("org/mockito/")),
                        MockFailures::isVerification,
                        200)
                .forEach(each -> verified.add(each.calleeLabel()));
        Operation last = calls.stream()
                .filter(each -> !verified.contains(each.calleeLabel()))
                .reduce((first, second) -> second)
                .orElse(calls.get(calls.size() - 1));
        return ofCount(
                last,
                calls.stream()
                        .filter(each -> each.receiverObject() == last.receiverObject()
                                && each.methodName().equals(last.methodName()))
                        .toList(),
                check);
    }

    private static boolean isVerification(Operation call) {
        Operation receiver = call.receiver();
        return receiver != null
                && Patterns.matches(receiver.methodOwner(), "org/mockito/.*|io/mockk/.*")
                && receiver.calls("verify|should");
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
            expected = isMatcher(expected) && expected.calls("eq|same")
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
                        && !wanted.arguments().get(each).unconverted().calls("eq|same|any\\w*|capture"))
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
        if (Patterns.matches(errorOf(verification), "Too(Few|Little)\\w+")) {
            addSkipped(verification, requireNonNull(last.receiverObject()), start);
        }
        GeneralModel.someOf(calls).forEach(start::ran);
        if (errorOf(verification).equals("VerificationInOrderFailure")) {
            GeneralModel.someOf(callsOn(requireNonNull(last.receiverObject()), verification))
                    .forEach(start::ran);
            return new Failure(
                    Difference.of(Difference.Kind.CALL_ORDER, last.calleeLabel(), null, null, ""), start, List.of());
        }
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
            LastCalls.addBounds(
                    searches,
                    wanted.call().start(),
                    wanted.start(),
                    exit -> !exit.code().method().name.equals("<init>")
                            && searches.skipped().canReach(exit, mock),
                    start);
        }
    }
}
