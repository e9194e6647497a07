package io.github.junitpry.internal.debug.analysis.flow;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.Timeline;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Tells whether a recorded call was made by an instruction itself, and not by a library that the instruction called. */
public final class Callees {
    private final Statements statements;
    private final Timeline timeline;
    private final Functions functions;
    private final Map<Operation, Optional<Call>> callees = new HashMap<>();

    Callees(Statements statements, Functions functions) {
        this.statements = statements;
        this.timeline = statements.timeline();
        this.functions = functions;
    }

    /** The project's method that an operation called, at most through a proxy; null if it called a library. */
    public @Nullable Call of(Operation site) {
        if (site.kind() != Operation.Kind.CALL) {
            return null;
        }
        // A proxy's advice may run after the method that it stands for.
        return callees.computeIfAbsent(
                        site,
                        key -> statements.callsDuring(site, isProxy(site.receiverObject()) ? 20 : 1).stream()
                                .filter(call -> isMadeBy(call, site))
                                .reduce((first, second) -> second))
                .orElse(null);
    }

    public boolean isLibraryCall(Operation operation) {
        return operation.kind() == Operation.Kind.CALL && of(operation) == null;
    }

    /** The operand that a slot of a call received; null if a library passed it, or a lambda captured it. */
    public @Nullable Operation operandFor(Call call, int slot) {
        Operation site = statements.callSiteOf(call);
        if (site == null || !isMadeBy(call, site)) {
            return null;
        }
        MethodCode code = statements.codeOf(call);
        // A lambda's first parameters are what it captured, and its own come last.
        int index = site.inputs().size() - (code.operandCount() - code.operandOf(slot));
        return index < (Functions.isLambda(site.receiverObject()) ? 1 : 0) ? null : site.input(index);
    }

    public boolean isMadeBy(Call call, Operation site) {
        if (site.kind() != Operation.Kind.CALL || !(site.instruction() instanceof MethodInsnNode method)) {
            return false;
        }
        ProbedMethod.Info callee = timeline.methodOf(call).info();
        Object receiver = site.receiverObject();
        if (receiver != null && Functions.isLambda(receiver)) {
            return Stream.of(receiver.getClass().getDeclaredMethods())
                            .anyMatch(each -> each.getName().equals(method.name))
                    && functions.leadsTo(receiver, call);
        }
        if (!callee.name().equals(method.name)
                || Type.getArgumentCount(callee.descriptor()) != Type.getArgumentCount(method.desc)) {
            return false;
        }
        if (site.receiver() == null) {
            return callee.descriptor().equals(method.desc)
                    && (!site.isConstructor() || callee.className().equals(method.owner.replace('/', '.')));
        }
        return receiver != null && (receiver == timeline.local(call, 0, call.start() + 1) || isProxy(receiver));
    }

    private static boolean isProxy(@Nullable Object receiver) {
        return receiver != null
                && !Functions.isLambda(receiver)
                && (Proxy.isProxyClass(receiver.getClass())
                        || receiver.getClass().getName().contains("$$")
                        || receiver.getClass().getName().contains("$HibernateProxy"));
    }

    /** The return of the Kotlin coroutine whose end has resumed a call with a value; null if something else has. */
    public @Nullable Operation returnThatResumed(Call call, @Nullable Object value) {
        if (!isCoroutine(call)) {
            return null;
        }
        LogEntry last = timeline.log().last(0, call.start(), EntryKind.RETURN.mask(), null, null);
        Object ended = last == null || last.value() != value || !isCoroutine(last.call())
                ? null
                : timeline.local(last.call(), 0, last.position());
        Field completion = ended == null ? null : FieldSites.find(ended.getClass(), "completion");
        FieldLayouts layouts = statements.heap().layouts();
        return last != null
                        && ended != null
                        && completion != null
                        && layouts.read(ended, layouts.partOf(completion)) == timeline.local(call, 0, call.start() + 1)
                ? statements.operationOf(last)
                : null;
    }

    private boolean isCoroutine(Call call) {
        return timeline.methodOf(call).info().name().equals("invokeSuspend");
    }
}
