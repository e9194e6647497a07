package io.github.junitpry.internal.debug.analysis.flow;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.ControlDependence;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Statement;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Finds the execution of a branch that decided whether an operation ran. */
public final class Branches {
    private static final int MOST_STATEMENTS = 200;
    private static final int SHORT_EXIT = 4;

    private final Statements statements;
    private final Map<List<Object>, Optional<Operation>> earlier = new HashMap<>();

    Branches(Statements statements) {
        this.statements = statements;
    }

    /** A branch of its own call, or what threw the exception that led to it. Null if it runs in every such call. */
    public @Nullable Operation deciderOf(Operation operation) {
        ControlDependence control = operation.code().control();
        int[] deciders = control.decidersOf(operation.number());
        Operation found = null;
        if (deciders.length > 0) {
            List<Operation> own = operation.statement().operations();
            found = lastOf(deciders, own.subList(0, own.lastIndexOf(operation)));
            if (found == null) {
                found = earlier.computeIfAbsent(
                                List.of(operation.statement(), Arrays.toString(deciders)),
                                key -> Optional.ofNullable(before(operation, deciders)))
                        .orElse(null);
            }
        }
        if (control.isInHandler(operation.number())) {
            LogEntry thrown = statements
                    .log()
                    .last(
                            found == null ? operation.call().start() : found.start(),
                            operation.start(),
                            EntryKind.THROW.mask(),
                            operation.call(),
                            null);
            Operation failed = thrown == null ? found : statements.operationOf(thrown);
            Operation caught =
                    thrown == null || failed == null ? null : failed.statement().consumerOf(failed);
            return caught != null && caught != operation ? caught : failed;
        }
        return found;
    }

    private static @Nullable Operation lastOf(int[] deciders, List<Operation> operations) {
        for (int index = operations.size() - 1; index >= 0; index--) {
            Operation each = operations.get(index);
            for (int decider : deciders) {
                if (each.number() == decider && each.kind() == Operation.Kind.BRANCH) {
                    return each;
                }
            }
        }
        return null;
    }

    private @Nullable Operation before(Operation operation, int[] deciders) {
        MethodCode code = operation.code();
        Call call = operation.call();
        IntPredicate isOnTheirLine = id -> {
            Probe probe = statements.timeline().probe(id);
            int line = probe.instruction() >= 0 ? code.lineOf(probe.instruction()) : probe.line();
            for (int decider : deciders) {
                if (code.lineOf(decider) == line) {
                    return true;
                }
            }
            return false;
        };
        long until = operation.statement().start().position();
        for (int count = 0; count < MOST_STATEMENTS; count++) {
            LogEntry moment = statements.log().lastMoment(call.start(), until, call, isOnTheirLine);
            Statement statement = moment == null ? null : statements.at(call, moment.position());
            Operation found = statement == null ? null : lastOf(deciders, statement.operations());
            if (statement == null || found != null) {
                return found;
            }
            until = statement.start().position();
        }
        return null;
    }

    /** The edges of the fact that an operation ran: to its branch, or else to the line that called its method. */
    public void addControl(Operation operation, Edges edges) {
        Operation decider = deciderOf(operation);
        if (decider == null) {
            Operation site = statements.callSiteOf(operation.call());
            if (site != null) {
                edges.ran(site);
            }
        } else if (decider.kind() == Operation.Kind.BRANCH) {
            edges.weakIf(isCheckThatPassed(decider)).add(Edge.Kind.CONTROL, Node.valueOf(decider));
        } else {
            edges.add(Edge.Kind.CONTROL, Node.valueOf(decider));
        }
    }

    /** Whether a branch only kept an exception from being thrown. */
    public static boolean isCheckThatPassed(Operation branch) {
        ControlDependence control = branch.code().control();
        return control.onlyAvoidsThrow(branch.number(), branch.next()) && !control.onlyThrowsFrom(branch.next());
    }

    /** Whether an operation is a branch that went on to the rest of its method, past a short way out. */
    public static boolean isEarlyExitPassed(Operation branch) {
        if (branch.kind() != Operation.Kind.BRANCH) {
            return false;
        }
        MethodCode code = branch.code();
        BitSet skipped = code.control().skippedBy(branch.number(), branch.next());
        return skipped.cardinality() <= SHORT_EXIT
                && !skipped.isEmpty()
                && skipped.length() <= branch.next()
                && MethodCode.isExit(code.at(skipped.length() - 1));
    }
}
