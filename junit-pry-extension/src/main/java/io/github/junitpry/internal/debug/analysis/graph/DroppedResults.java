package io.github.junitpry.internal.debug.analysis.graph;

import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.OperationSearch;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds calls such as {@code name.trim();}, which look as if they changed a variable's value, and only return another. */
public final class DroppedResults {
    private final Searches searches;
    private final OperationSearch.Lines lines;
    private final Map<MethodCode, Boolean> byMethod = new HashMap<>();
    private final Map<Class<?>, Boolean> byClass = new HashMap<>();

    DroppedResults(Searches searches) {
        this.searches = searches;
        this.lines = searches.operations().linesCalling((node, in) -> isDropped(node));
    }

    void add(Slot.Local local, @Nullable Object value, long from, long to, Edges edges) {
        if (canBeMistaken(value) && hasAny(searches.statements().codeOf(local.call()))) {
            search(local, from, to, edges);
        }
    }

    /** Only the code of the class that declares the field is looked at. */
    void add(Slot.OnHeap field, @Nullable Object value, Class<?> declarer, long from, long to, Edges edges) {
        if (canBeMistaken(value) && byClass.computeIfAbsent(declarer, this::hasAny)) {
            search(field, from, to, edges);
        }
    }

    private static boolean canBeMistaken(@Nullable Object value) {
        return value != null && !ValueIdentity.isBox(value) && ValueIdentity.isImmutable(value);
    }

    private void search(Slot slot, long from, long to, Edges edges) {
        searches.operations()
                .latest(
                        from,
                        to,
                        lines,
                        each -> isDropped(each.instruction())
                                && slot.equals(firstReceiverOf(each).slot()),
                        2)
                .forEach(call -> edges.add(Edge.Kind.ABSENCE, Node.valueOf(call)));
    }

    private static Operation firstReceiverOf(Operation call) {
        Operation receiver = call.receiver();
        return receiver == null ? call : firstReceiverOf(receiver);
    }

    private boolean hasAny(Class<?> type) {
        return searches.timeline().probes().methodsOf(type.getName()).stream()
                .anyMatch(method -> method.recordedFrom() != null
                        && hasAny(searches.statements().methods().codeOf(method)));
    }

    private boolean hasAny(MethodCode code) {
        return byMethod.computeIfAbsent(
                code, key -> IntStream.range(0, code.size()).anyMatch(number -> isDropped(code.at(number))));
    }

    public static boolean isDropped(AbstractInsnNode node) {
        return node instanceof MethodInsnNode call
                && call.getOpcode() == Opcodes.INVOKEVIRTUAL
                && call.getNext() != null
                && call.getNext().getOpcode() == Opcodes.POP
                && (call.owner.equals("java/lang/String")
                        || call.owner.startsWith("java/math/")
                        || call.owner.startsWith("java/time/"))
                && call.desc.endsWith(")L" + call.owner + ";");
    }
}
