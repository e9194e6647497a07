package io.github.junitpry.internal.debug.analysis.code;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Something that an instruction would do if it ran.
 *
 * @param owner an internal class name, or empty for a local
 * @param name a field's or method's name, or the number of a local's slot
 */
public record Effect(Kind kind, String owner, String name) {
    /** What it would do. */
    public enum Kind {
        ASSIGNS_LOCAL,
        WRITES_FIELD,
        WRITES_ELEMENT,
        CALLS,
        CREATES
    }

    /** Null for an instruction with none. */
    static @Nullable Effect of(AbstractInsnNode node) {
        int opcode = node.getOpcode();
        if (node instanceof IincInsnNode increment) {
            return ofLocal(increment.var);
        }
        if (node instanceof VarInsnNode store && opcode >= Opcodes.ISTORE) {
            return ofLocal(store.var);
        }
        if (node instanceof FieldInsnNode field && (opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC)) {
            return new Effect(Kind.WRITES_FIELD, field.owner, field.name);
        }
        if (node instanceof MethodInsnNode call) {
            return new Effect(call.name.equals("<init>") ? Kind.CREATES : Kind.CALLS, call.owner, call.name);
        }
        if (node instanceof InvokeDynamicInsnNode site
                && site.bsmArgs.length > 1
                && site.bsmArgs[1] instanceof Handle target) {
            return new Effect(Kind.CALLS, target.getOwner(), target.getName());
        }
        return opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE ? new Effect(Kind.WRITES_ELEMENT, "", "") : null;
    }

    public static Effect ofLocal(int slot) {
        return new Effect(Kind.ASSIGNS_LOCAL, "", String.valueOf(slot));
    }

    // Written out, because linking a record's own would delay the first answer.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Effect that && kind == that.kind && name.equals(that.name) && owner.equals(that.owner);
    }

    @Override
    public int hashCode() {
        return 31 * owner.hashCode() + name.hashCode();
    }
}
