package io.github.junitpry.internal.debug.analysis.flow;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.internal.debug.analysis.replay.GroovyCalls;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.OperationSearch;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The calls of libraries that an object took part in, as their receiver or an argument. */
public final class ObjectHistory {
    private record Known(long until, List<Operation> calls) {}

    private static final int MOST_CALLS = 2000;

    private final Statements statements;
    private final OperationSearch search;
    private final Callees callees;
    private final Map<Class<?>, OperationSearch.Lines> linesByClass = new HashMap<>();
    private final IdentityHashMap<Object, Known> known = new IdentityHashMap<>();

    ObjectHistory(Statements statements, OperationSearch search, Callees callees) {
        this.statements = statements;
        this.search = search;
        this.callees = callees;
    }

    /** Those that ended before a position, oldest first. Of a long history, only the end. */
    public List<Operation> of(Object object, long until) {
        Known found = known.get(object);
        if (found == null || found.until() < until) {
            Operation made = statements.creationOf(object);
            found = new Known(
                    until,
                    search.latest(
                            made == null || !made.isConstructor() ? startOf(object, made) : made.end(),
                            until,
                            linesByClass.computeIfAbsent(
                                    object.getClass(),
                                    type -> search.linesCalling((node, in) -> canTake(node, type, in))),
                            each -> each.kind() == Operation.Kind.CALL
                                    && takes(each, object)
                                    && callees.isLibraryCall(each),
                            MOST_CALLS));
            known.put(object, found);
        }
        return found.calls().stream().filter(call -> call.end() <= until).toList();
    }

    /** An object that was injected, or made before the recording, may be used before any call returns it. */
    private long startOf(Object object, @Nullable Operation made) {
        return made == null || !callees.isLibraryCall(made) || takes(made, object) ? 0 : made.start();
    }

    private static boolean takes(Operation call, Object object) {
        for (Operation operand : call.operands()) {
            if (operand.value() == object) {
                return true;
            }
        }
        return false;
    }

    /** A method that takes any object is not expected to change it. */
    private boolean canTake(AbstractInsnNode node, Class<?> type, ProbedMethod in) {
        if (!(node instanceof MethodInsnNode call)) {
            return GroovyCalls.isDynamic(node);
        }
        if (call.getOpcode() != Opcodes.INVOKESTATIC
                && !call.name.equals("<init>")
                && isSupertype(call.owner, type, in)) {
            return true;
        }
        for (Type parameter : Type.getArgumentTypes(call.desc)) {
            if (parameter.getSort() == Type.OBJECT && isSupertype(parameter.getInternalName(), type, in)) {
                return true;
            }
        }
        return false;
    }

    private boolean isSupertype(String name, Class<?> type, ProbedMethod in) {
        Class<?> named =
                name.equals("java/lang/Object") ? null : statements.classes().classNamed(name, in);
        return named != null && named.isAssignableFrom(type);
    }
}
