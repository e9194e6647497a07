package io.github.junitpry.agent.plan;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Checks whether a probe may assign a variable. The assignment widens the variable to its declared type, where the
 * verifier may have known a narrower one. javac's stack-map frames allow for that, but frames that a tool has computed
 * may not.
 */
final class Widenings {
    /** Told apart by identity, which follows a value through loads, stores and the stack. */
    private final Set<Object> widened = Collections.newSetFromMap(new IdentityHashMap<>());

    private final MethodNode method;
    private final Hierarchy hierarchy;
    private boolean fit = true;

    Widenings(MethodNode method, Hierarchy hierarchy) {
        this.method = method;
        this.hierarchy = hierarchy;
    }

    /** The type to put in the slot. */
    @SuppressWarnings("StringCopy")
    String mark(String type) {
        String own = new String(type);
        widened.add(own);
        return own;
    }

    boolean isMarked(Object type) {
        return widened.contains(type);
    }

    /** Compares the types before a node with every frame that it can lead to. */
    void check(AbstractInsnNode node, List<Object> locals, List<Object> stack) {
        if (widened.isEmpty()) {
            return;
        }
        if (node instanceof FrameNode) {
            checkFrameAt(node, locals, stack);
            widened.clear();
        }
        for (LabelNode target : ControlFlow.targetsOf(node)) {
            checkFrameAt(target, locals, stack);
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            InsnList code = method.instructions;
            if (node.getOpcode() >= 0
                    && code.indexOf(block.start) < code.indexOf(node)
                    && code.indexOf(node) < code.indexOf(block.end)) {
                checkFrameAt(block.handler, locals, List.of());
            }
        }
    }

    boolean fit() {
        return fit;
    }

    private void checkFrameAt(AbstractInsnNode place, List<Object> locals, List<Object> stack) {
        FrameNode frame = LinePlaces.frameAt(place);
        if (frame != null) {
            VerifierState wanted = VerifierState.of(frame);
            fit &= fits(locals, wanted.locals()) && fits(stack, wanted.stack());
        }
    }

    private boolean fits(List<Object> types, List<Object> wanted) {
        for (int i = 0; i < Math.min(types.size(), wanted.size()); i++) {
            if (isMarked(types.get(i))
                    && !wanted.get(i).equals(Opcodes.TOP)
                    && !(wanted.get(i) instanceof String name && hierarchy.isAssignable((String) types.get(i), name))) {
                return false;
            }
        }
        return true;
    }
}
