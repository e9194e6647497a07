package io.github.junitpry.internal.debug.analysis.flow;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.probe.Variable;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.Effect;
import io.github.junitpry.internal.debug.analysis.code.Effects;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.OperationSearch;
import io.github.junitpry.internal.debug.analysis.replay.Statement;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/** Finds the branches that went past code which would have had some effect. */
public final class SkippedCode {
    /** A loop repeats its branches, and the latest few executions of each stand for the rest. */
    private static final int EACH_BRANCH = 2;

    private static final int MOST_STATEMENTS = 150;

    /** How far back in the log a search goes. */
    private static final long FARTHEST = 200_000;

    private final Statements statements;
    private final Effects effects;
    private final Map<Object, OperationSearch.Lines> linesByKey = new HashMap<>();

    SkippedCode(Statements statements) {
        this.statements = statements;
        this.effects = new Effects(statements.methods());
    }

    /**
     * The branches in {@code [from, to)} that skipped a wanted effect, latest first.
     *
     * @param key the same for all searches that want the same effects
     * @param call null for those of any call
     */
    public List<Operation> branches(
            long from,
            long to,
            @Nullable Call call,
            Object key,
            BiPredicate<Effect, ProbedMethod> wanted,
            Predicate<Operation> isRelevant) {
        OperationSearch.Lines lines = linesByKey.computeIfAbsent(
                key,
                unused -> new OperationSearch.Lines(
                        statements.timeline(),
                        probe -> has(
                                effects.skippableAt(statements.methods().codeOf(probe.method()), probe.line()),
                                wanted,
                                probe.method())));
        List<Operation> found = new ArrayList<>();
        Map<AbstractInsnNode, Integer> counts = new HashMap<>();
        Map<Integer, Integer> visits = new HashMap<>();
        IntPredicate isDue = probe -> lines.test(probe) && visits.getOrDefault(probe, 0) < MOST_STATEMENTS / 5;
        long start = Math.max(from, to - FARTHEST);
        LogEntry moment = lastMoment(start, to, call, isDue);
        for (int count = 0; moment != null && count < MOST_STATEMENTS; count++) {
            visits.merge(moment.key(), 1, Integer::sum);
            Statement statement = statements.at(moment.call(), moment.position());
            ProbedMethod method = statements.timeline().methodOf(moment.call());
            for (Operation each : statement == null ? List.<Operation>of() : statement.operations()) {
                if (each.kind() == Operation.Kind.BRANCH
                        && each.start() <= to
                        && !found.contains(each)
                        && has(effects.skippedBy(each.code(), each.number(), each.next()), wanted, method)
                        && isRelevant.test(each)
                        && counts.merge(each.instruction(), 1, Integer::sum) <= EACH_BRANCH) {
                    found.add(each);
                }
            }
            moment = lastMoment(start, moment.position(), call, isDue);
        }
        return found;
    }

    private @Nullable LogEntry lastMoment(long from, long to, @Nullable Call call, IntPredicate wanted) {
        return call == null
                ? statements.timeline().lastMoment(from, to, wanted)
                : statements.log().lastMoment(from, to, call, wanted);
    }

    /** The operations in {@code [from, to)} whose exception left out the rest of a {@code try} or method with a wanted effect. */
    public List<Operation> throwsPast(long from, long to, BiPredicate<Effect, ProbedMethod> wanted) {
        List<Operation> found = new ArrayList<>();
        LogEntry thrown = statements.log().last(from, to, EntryKind.THROW.mask(), null, null);
        for (int count = 0; thrown != null && count < MOST_STATEMENTS; count++) {
            Operation failed = statements.operationOf(thrown);
            if (failed != null
                    && has(
                            effects.of(failed.code(), failed.code().control().reachableAfter(failed.number())),
                            wanted,
                            statements.timeline().methodOf(failed.call()))) {
                found.add(failed);
            }
            thrown = statements.log().last(from, thrown.position(), EntryKind.THROW.mask(), null, null);
        }
        return found;
    }

    private static boolean has(Set<Effect> effects, BiPredicate<Effect, ProbedMethod> wanted, ProbedMethod method) {
        for (Effect effect : effects) {
            if (wanted.test(effect, method)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the frame of an operation had an object in a variable, or in a field of one or of its class. */
    public boolean canReach(Operation operation, Object object) {
        RecordedHeap heap = statements.heap();
        for (Variable variable : statements.probeOf(operation).variables()) {
            Object held = heap.timeline().local(operation.call(), variable.slot(), operation.start());
            if (held == object
                    || (!ValueIdentity.isImmutable(held)
                            && !(held instanceof Object[])
                            && heap.layouts().references(requireNonNull(held)).stream()
                                    .anyMatch(each -> each == object))) {
                return true;
            }
        }
        Class<?> own =
                statements.timeline().locationOf(statements.probeOf(operation)).type();
        return heap.layouts().staticsOf(own).stream()
                .anyMatch(part -> heap.layouts().read(own, part) == object);
    }

    /** The end of a loop that has run skips its body, but seldom wrongly. */
    public static void add(List<Operation> branches, Edges edges) {
        for (Operation branch : branches) {
            edges.weakIf(branch.code().control().isLoopCondition(branch.number()))
                    .add(Edge.Kind.ABSENCE, Node.valueOf(branch));
        }
    }

    /** Whether any branch of a method can skip an effect. Most variables are assigned once, and need no search. */
    public boolean canSkip(MethodCode code, Effect effect) {
        return effects.skippableIn(code).contains(effect);
    }
}
