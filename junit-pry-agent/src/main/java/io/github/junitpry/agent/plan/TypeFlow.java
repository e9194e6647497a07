package io.github.junitpry.agent.plan;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.probe.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/** Follows the verifier's types through a method from its own stack-map frames, so that no class is loaded. */
final class TypeFlow {
    private final AnalyzerAdapter analyzer;
    private final Map<Label, LabelNode> allocations = new HashMap<>();
    private final Widenings widenings;
    private @Nullable VerifierState state;

    /** Gives each {@code new} a label of its own: frames name an unfinished object by it, and probes go before it. */
    TypeFlow(String owner, MethodNode method, Widenings widenings) {
        this.widenings = widenings;
        analyzer = new AnalyzerAdapter(owner, method.access, method.name, method.desc, null);
        Map<Object, Object> moved = new HashMap<>();
        for (AbstractInsnNode node : method.instructions.toArray()) {
            if (node.getOpcode() == Opcodes.NEW) {
                LabelNode own = new LabelNode();
                for (AbstractInsnNode before = node.getPrevious();
                        before != null && before.getOpcode() < 0;
                        before = before.getPrevious()) {
                    moved.put(before, own);
                }
                method.instructions.insertBefore(node, own);
                allocations.put(own.getLabel(), own);
            }
        }
        for (AbstractInsnNode node : method.instructions) {
            if (node instanceof FrameNode frame) {
                frame.local.replaceAll(type -> moved.getOrDefault(type, type));
                frame.stack.replaceAll(type -> moved.getOrDefault(type, type));
            }
        }
    }

    void advanceOver(AbstractInsnNode node) {
        if (node instanceof LabelNode label && !allocations.containsKey(label.getLabel())) {
            return;
        }
        List<Object> stack = analyzer.stack;
        if (stack != null) {
            widenings.check(node, analyzer.locals, stack);
        }
        boolean readsWidenedArray =
                stack != null && node.getOpcode() == Opcodes.AALOAD && widenings.isMarked(stack.get(stack.size() - 2));
        node.accept(analyzer);
        if (readsWidenedArray) {
            analyzer.stack.add(widenings.mark((String) analyzer.stack.remove(analyzer.stack.size() - 1)));
        }
        state = null;
    }

    /** Null in dead code. */
    @Nullable
    VerifierState state() {
        if (state == null && analyzer.locals != null) {
            state = new VerifierState(asNodes(analyzer.locals), asNodes(analyzer.stack));
        }
        return state;
    }

    /** Records that a probe may have stored a value of the variable's declared type. */
    void widen(Variable variable) {
        Type type = Type.getType(variable.descriptor());
        if (type.getSort() >= Type.ARRAY && !type.getInternalName().equals(analyzer.locals.get(variable.slot()))) {
            analyzer.locals.set(variable.slot(), widenings.mark(type.getInternalName()));
            state = null;
        }
    }

    private List<Object> asNodes(List<Object> types) {
        List<Object> nodes = new ArrayList<>(types);
        nodes.replaceAll(type -> type instanceof Label label ? requireNonNull(allocations.get(label)) : type);
        return nodes;
    }
}
