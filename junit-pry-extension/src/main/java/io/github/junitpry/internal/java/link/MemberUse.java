package io.github.junitpry.internal.java.link;

import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A field, method or constructor that compiled code uses, and how.
 *
 * @param kind one of the JVM's reference kinds, such as {@link Opcodes#H_GETFIELD}
 */
record MemberUse(int kind, String owner, String name, String descriptor) {
    static MemberUse of(FieldInsnNode field) {
        int kind = switch (field.getOpcode()) {
            case Opcodes.GETFIELD -> Opcodes.H_GETFIELD;
            case Opcodes.GETSTATIC -> Opcodes.H_GETSTATIC;
            case Opcodes.PUTFIELD -> Opcodes.H_PUTFIELD;
            default -> Opcodes.H_PUTSTATIC;
        };
        return new MemberUse(kind, field.owner, field.name, field.desc);
    }

    static MemberUse of(MethodInsnNode call) {
        int kind = switch (call.getOpcode()) {
            case Opcodes.INVOKESTATIC -> Opcodes.H_INVOKESTATIC;
            case Opcodes.INVOKESPECIAL ->
                call.name.equals("<init>") ? Opcodes.H_NEWINVOKESPECIAL : Opcodes.H_INVOKESPECIAL;
            default -> Opcodes.H_INVOKEVIRTUAL;
        };
        return new MemberUse(kind, call.owner, call.name, call.desc);
    }

    static MemberUse of(Handle handle) {
        return new MemberUse(handle.getTag(), handle.getOwner(), handle.getName(), handle.getDesc());
    }

    boolean isField() {
        return kind <= Opcodes.H_PUTSTATIC;
    }

    boolean writes() {
        return kind == Opcodes.H_PUTFIELD || kind == Opcodes.H_PUTSTATIC;
    }

    boolean isConstructor() {
        return kind == Opcodes.H_NEWINVOKESPECIAL;
    }

    /** 1 if it is used on an instance, else 0. */
    int receivers() {
        return kind == Opcodes.H_GETSTATIC
                        || kind == Opcodes.H_PUTSTATIC
                        || kind == Opcodes.H_INVOKESTATIC
                        || isConstructor()
                ? 0
                : 1;
    }

    /** What using it does to the operand stack, as a method descriptor. */
    String effect() {
        String self = Type.getObjectType(owner).getDescriptor();
        String call = isField() ? (writes() ? "(" + descriptor + ")V" : "()" + descriptor) : descriptor;
        if (isConstructor()) {
            return call.substring(0, call.length() - 1) + self;
        }
        return receivers() == 0 ? call : "(" + self + call.substring(1);
    }

    MemberUse in(String otherOwner) {
        return new MemberUse(kind, otherOwner, name, descriptor);
    }
}
