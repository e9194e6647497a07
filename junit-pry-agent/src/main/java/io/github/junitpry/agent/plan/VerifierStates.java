package io.github.junitpry.agent.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Computes the verifier's types at chosen instructions of a method whose stack-map frames are expanded. */
public final class VerifierStates {
    private VerifierStates() {}

    /** Dead code is left out. */
    public static Map<AbstractInsnNode, VerifierState> before(
            ClassNode owner, MethodNode method, Hierarchy hierarchy, Predicate<AbstractInsnNode> wanted) {
        Map<AbstractInsnNode, VerifierState> states = new HashMap<>();
        TypeFlow flow = new TypeFlow(owner.name, method, new Widenings(method, hierarchy));
        for (AbstractInsnNode node : method.instructions) {
            VerifierState state = wanted.test(node) ? flow.state() : null;
            if (state != null) {
                states.put(node, state);
            }
            flow.advanceOver(node);
        }
        return states;
    }
}
