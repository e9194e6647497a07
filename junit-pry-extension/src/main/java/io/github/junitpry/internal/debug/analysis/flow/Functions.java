package io.github.junitpry.internal.debug.analysis.flow;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.OperationSearch;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Joins the lambdas and other function objects that the project hands out to their recorded calls. */
public final class Functions {
    private static final int MOST_CREATIONS = 8;

    private final Statements statements;
    private final OperationSearch search;
    private final Map<ProbedMethod, OperationSearch.Lines> creators = new HashMap<>();

    /** Most methods are never made a function of, and a search for one would read the whole log each time. */
    private final Map<ProbedMethod, Long> noCreationBefore = new HashMap<>();

    Functions(Statements statements, OperationSearch search) {
        this.statements = statements;
        this.search = search;
    }

    public static boolean isLambda(@Nullable Object object) {
        return object != null && object.getClass().isHidden();
    }

    private @Nullable Handle targetOf(Object lambda) {
        Operation made = statements.creationOf(lambda);
        return made == null ? null : targetOf(made.instruction());
    }

    /** The method that an {@code invokedynamic} makes a function of; null for any other instruction. */
    public static @Nullable Handle targetOf(AbstractInsnNode node) {
        return node instanceof InvokeDynamicInsnNode site
                        && site.bsmArgs.length > 1
                        && site.bsmArgs[1] instanceof Handle target
                ? target
                : null;
    }

    private static boolean names(@Nullable Handle target, ProbedMethod method) {
        ProbedMethod.Info info = method.info();
        return target != null
                && target.getName().equals(info.name())
                && target.getDesc().equals(info.descriptor())
                && (target.getTag() == Opcodes.H_INVOKEVIRTUAL
                        || target.getTag() == Opcodes.H_INVOKEINTERFACE
                        || target.getOwner().replace('/', '.').equals(info.className()))
                && (!info.name().startsWith("lambda$")
                        || target.getOwner().replace('/', '.').equals(info.className()));
    }

    boolean leadsTo(Object lambda, Call call) {
        return names(targetOf(lambda), statements.timeline().methodOf(call));
    }

    /** The calls of a function that began in {@code [from, to)}, in order, and at most so many of the latest. */
    public List<Call> callsOf(Object function, long from, long to, int most) {
        Handle target = isLambda(function) ? targetOf(function) : null;
        IntPredicate isEntry = new OperationSearch.Lines(
                statements.timeline(), probe -> probe.has(Probe.Role.ENTRY) && names(target, probe.method()));
        Deque<Call> calls = new ArrayDeque<>();
        for (long until = to; calls.size() < most; ) {
            LogEntry found = target != null
                    ? statements.timeline().lastMoment(from, until, isEntry)
                    : statements.log().lastWithValue(from, until, EntryKind.ENTER.mask(), function);
            if (found == null) {
                break;
            }
            calls.addFirst(found.call());
            until = found.call().start();
        }
        return List.copyOf(calls);
    }

    /** The latest calls of the project's methods of one name that began in {@code [from, to)}, in order. */
    public List<Call> callsNamed(String name, long from, long to, int most) {
        IntPredicate isEntry = new OperationSearch.Lines(
                statements.timeline(),
                probe -> probe.has(Probe.Role.ENTRY)
                        && probe.method().info().name().equals(name));
        Deque<Call> calls = new ArrayDeque<>();
        for (LogEntry found = statements.timeline().lastMoment(from, to, isEntry);
                found != null && calls.size() < most;
                found = statements.timeline().lastMoment(from, found.call().start(), isEntry)) {
            calls.addFirst(found.call());
        }
        return List.copyOf(calls);
    }

    /** The latest operations that made a lambda or method reference for a call's method before that call, oldest first. */
    public List<Operation> creationsFor(Call call) {
        ProbedMethod method = statements.timeline().methodOf(call);
        long from = noCreationBefore.getOrDefault(method, 0L);
        if (from >= call.start()) {
            return List.of();
        }
        List<Operation> found = search.latest(
                from,
                call.start(),
                creators.computeIfAbsent(
                        method, key -> search.linesCalling((node, in) -> names(targetOf(node), method))),
                each -> each.kind() == Operation.Kind.LAMBDA && names(targetOf(each.instruction()), method),
                MOST_CREATIONS);
        if (found.isEmpty()) {
            noCreationBefore.put(method, call.start());
        }
        return found;
    }

    /** What a call received, its receiver first. */
    public List<@Nullable Object> operandsOf(Call call) {
        MethodCode code = statements.codeOf(call);
        List<@Nullable Object> operands = new ArrayList<>();
        LogEntry each = statements.log().first(call.start(), call.start() + 1, EntryKind.ENTER.mask(), call, null);
        if (each != null && !code.isStatic()) {
            operands.add(each.value());
        }
        while (each != null && operands.size() < code.operandCount()) {
            each = statements.log().first(each.position() + 1, call.end(), EntryKind.ARGUMENT.mask(), call, null);
            operands.add(each == null ? Frame.UNKNOWN : each.value());
        }
        return operands;
    }
}
