package io.github.junitpry.internal.debug.difference;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.Effect;
import io.github.junitpry.internal.debug.analysis.flow.Branches;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.flow.SkippedCode;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.answer.Difference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Explains an exception that a test expected and did not get. */
record MissingThrows(Searches searches) {
    private static final Pattern EXPECTING = Pattern.compile(
            "assert(Fails|Throws)\\w*|expectThrows|assertThatThrownBy|thenThrownBy|isThrownBy|shouldThrow\\w*|catchThrowable\\w*");

    /** Null unless the call expects an exception that did not come. */
    @Nullable
    Failure of(Operation call) {
        if (EXPECTING.matcher(call.methodName()).matches()) {
            Stream<Operation> operands = Stream.concat(
                    call.operands().stream(),
                    Stream.ofNullable(call.receiver()).flatMap(each -> each.inputs().stream()));
            return expecting(
                    operands.map(Operation::value)
                            .filter(Class.class::isInstance)
                            .<Class<?>>map(each -> (Class<?>) each)
                            .findFirst()
                            .orElse(Throwable.class),
                    call.start(),
                    call.end(),
                    call);
        }
        if (call.methodOwner().startsWith("org/spockframework/")
                && call.methodName().equals("thrownImpl")
                && call.lastInput().value() instanceof Class<?> type) {
            return expecting(type, call.call().start(), call.start(), call);
        }
        // The idiom of a fail at the end of a try.
        List<TryCatchBlockNode> catches =
                call.calls("fail\\w*|shouldHaveThrown") ? call.code().catchesAround(call.number()) : List.of();
        Class<?> caught = catches.isEmpty()
                ? null
                : searches.statements()
                        .classes()
                        .classNamed(catches.get(0).type, searches.timeline().methodOf(call.call()));
        if (caught == null) {
            return null;
        }
        int firstLine = call.code().lineOf(call.code().numberOf(catches.get(0).start));
        LogEntry start = searches.log()
                .lastMoment(
                        call.call().start(),
                        call.start(),
                        call.call(),
                        probe -> searches.timeline().probe(probe).line() == firstLine);
        return expecting(caught, start == null ? call.call().start() : start.position(), call.start(), call);
    }

    Failure expecting(Class<?> type, long from, long to, Operation call) {
        Edges start = new Edges();
        for (LogEntry thrown = searches.log().last(from, to, EntryKind.THROW.mask(), null, null);
                thrown != null && start.count() < 2;
                thrown = searches.log().last(from, thrown.position(), EntryKind.THROW.mask(), null, null)) {
            Operation swallowed =
                    type.isInstance(thrown.value()) ? searches.statements().operationOf(thrown) : null;
            Stream.ofNullable(swallowed)
                    .flatMap(each -> each.statement().operations().stream())
                    .filter(each -> each.kind() == Operation.Kind.CATCH)
                    .forEach(each -> start.add(Edge.Kind.ABSENCE, Node.valueOf(each)));
        }
        BiPredicate<Effect, ProbedMethod> throwsIt = (effect, in) -> effect.kind() == Effect.Kind.CREATES
                && searches.statements().classes().is(effect.owner(), in, made -> type.isAssignableFrom(made));
        List<Operation> branches = new ArrayList<>(
                searches.skipped().branches(from, to, null, call, throwsIt, branch -> !isSetUp(branch.call(), from)));
        branches.sort(Comparator.comparing(branch -> !Branches.isCheckThatPassed(branch)));
        // A check in a helper that the bad input never reached is less likely the one.
        int nearest = branches.stream()
                .mapToInt(branch -> LastCalls.depthOf(branch.call()))
                .min()
                .orElse(0);
        branches.sort(Comparator.comparing(branch -> LastCalls.depthOf(branch.call()) > nearest + 1));
        branches.forEach(branch ->
                SkippedCode.add(List.of(branch), start.weakIf(LastCalls.depthOf(branch.call()) > nearest + 1)));
        // The check may be missing altogether.
        LastCalls.add(searches, from, to, exit -> !isSetUp(exit.call(), from), start.weakIf(start.count() > 0));
        return new Failure(
                Difference.of(Difference.Kind.NOT_THROWN, ClassNames.of(type), null, null, ""), start, List.of());
    }

    /** Neither a class's initializer nor a constructor with no arguments, that the test has called, has seen the bad input. */
    private boolean isSetUp(Call call, long from) {
        Call outermost = Stream.iterate(call, each -> each != null && each.start() >= from, Call::parent)
                .limit(100)
                .filter(each -> each.isMethod()
                        && !searches.timeline().methodOf(each).info().name().startsWith("lambda$"))
                .reduce((inner, outer) -> outer)
                .orElse(null);
        ProbedMethod.Info method = outermost == null
                ? null
                : searches.timeline().methodOf(outermost).info();
        return LastCalls.isInInitializer(searches, call)
                || (method != null
                        && method.name().equals("<init>")
                        && method.descriptor().equals("()V")
                        && isFollowedByAnother(requireNonNull(outermost)));
    }

    private boolean isFollowedByAnother(Call call) {
        Call parent = call.parent();
        return parent != null
                && !call.isOpen()
                && searches.log().first(call.end(), parent.end(), EntryKind.ENTER.mask(), null, null) != null;
    }
}
