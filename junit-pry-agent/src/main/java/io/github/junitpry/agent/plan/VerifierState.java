package io.github.junitpry.agent.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;

/** The verifier's types before an instruction: one entry per slot, so a long or double is followed by TOP. */
public record VerifierState(List<Object> locals, List<Object> stack) {
    Object local(int slot) {
        return slot < locals.size() ? locals.get(slot) : Opcodes.TOP;
    }

    public boolean hasUninitializedLocal() {
        for (Object type : locals) {
            if (isUnfinished(type)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isUnfinished(Object type) {
        return type instanceof LabelNode || type.equals(Opcodes.UNINITIALIZED_THIS);
    }

    /** Whether the slot so far below the top of the stack holds an object that no constructor has run for. */
    public boolean isUnfinished(int belowTop) {
        return isUnfinished(stack.get(stack.size() - 1 - belowTop));
    }

    public boolean hasUnfinished() {
        boolean found = hasUninitializedLocal();
        for (Object type : stack) {
            found |= isUnfinished(type);
        }
        return found;
    }

    /** With one more reference on the stack. */
    public VerifierState with(String type) {
        List<Object> more = new ArrayList<>(stack);
        more.add(type);
        return new VerifierState(locals, more);
    }

    /** The stack-map frame for this state, with the two slots that probes add and, if it holds one, that of the recorded call. */
    public FrameNode toFrame(int epochSlot, boolean holdsCall) {
        List<Object> all = new ArrayList<>(locals);
        while (all.size() < epochSlot) {
            all.add(Opcodes.TOP);
        }
        all.add(Opcodes.INTEGER);
        all.add(Opcodes.INTEGER);
        if (holdsCall) {
            all.add("java/lang/Object");
        }
        return new VerifierState(all, stack).toFrame();
    }

    public FrameNode toFrame() {
        Object[] frameLocals = perValue(locals);
        Object[] frameStack = perValue(stack);
        return new FrameNode(Opcodes.F_NEW, frameLocals.length, frameLocals, frameStack.length, frameStack);
    }

    public static VerifierState of(FrameNode frame) {
        return new VerifierState(perSlot(frame.local), perSlot(frame.stack));
    }

    private static List<Object> perSlot(List<Object> values) {
        List<Object> slots = new ArrayList<>();
        for (Object type : values) {
            slots.add(type);
            if (isWide(type)) {
                slots.add(Opcodes.TOP);
            }
        }
        return slots;
    }

    private static Object[] perValue(List<Object> slots) {
        List<Object> values = new ArrayList<>();
        for (int i = 0; i < slots.size(); i += isWide(slots.get(i)) ? 2 : 1) {
            values.add(slots.get(i));
        }
        return values.toArray();
    }

    private static boolean isWide(Object type) {
        return type.equals(Opcodes.LONG) || type.equals(Opcodes.DOUBLE);
    }

    // Written out, because linking a record's own takes a twentieth of a second before the first prompt.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VerifierState that && locals.equals(that.locals) && stack.equals(that.stack);
    }

    @Override
    public int hashCode() {
        return Objects.hash(locals, stack);
    }
}
