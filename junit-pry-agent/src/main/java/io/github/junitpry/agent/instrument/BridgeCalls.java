package io.github.junitpry.agent.instrument;

import static java.lang.invoke.MethodType.methodType;

import io.github.junitpry.agent.probe.Bridge;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.Variable;
import io.github.junitpry.agent.weave.RecorderCalls;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Emits the instruction sequences that call the {@link Bridge}. Comments show the operand stack, top last. */
final class BridgeCalls {
    /** The most that any of these sequences adds to the operand stack. */
    static final int STACK_NEEDED = 5;

    private static final String OBJECT = "Ljava/lang/Object;";

    private final String bridge;
    private final String self;
    private final int epochSlot;
    private final int probeSlot;

    BridgeCalls(String bridge, int epochSlot) {
        this.bridge = bridge;
        this.self = "L" + bridge + ";";
        this.epochSlot = epochSlot;
        this.probeSlot = epochSlot + 1;
    }

    private InvokeDynamicInsnNode guardSite(int id) {
        String bootstrap = methodType(CallSite.class, Lookup.class, String.class, MethodType.class, int.class)
                .toMethodDescriptorString();
        return new InvokeDynamicInsnNode(
                "guard", "(II)Z", new Handle(Opcodes.H_INVOKESTATIC, bridge, "link", bootstrap, false), id);
    }

    void beginFrame(InsnList code, Probe first) {
        code.add(new FieldInsnNode(Opcodes.GETSTATIC, bridge, "epoch", "I"));
        code.add(new VarInsnNode(Opcodes.ISTORE, epochSlot));
        mark(code, first);
    }

    /** Leaves the probe's id in the frame. */
    void mark(InsnList code, Probe probe) {
        code.add(RecorderCalls.constant(probe.id()));
        code.add(new VarInsnNode(Opcodes.ISTORE, probeSlot));
    }

    /** Pushes whether the probe is armed. A line probe also leaves its id in the frame. */
    void guard(InsnList code, Probe probe) {
        code.add(new VarInsnNode(Opcodes.ILOAD, epochSlot));
        code.add(RecorderCalls.constant(probe.id()));
        if (!probe.has(Probe.Role.RETURN)) {
            code.add(new InsnNode(Opcodes.DUP));
            code.add(new VarInsnNode(Opcodes.ISTORE, probeSlot));
        }
        // epoch, id
        code.add(guardSite(probe.method().probes().get(0).id()));
    }

    /** A plain field, not a call site: it must not need linking while a StackOverflowError passes. */
    void throwGuard(InsnList code) {
        code.add(new FieldInsnNode(Opcodes.GETSTATIC, bridge, "watchingThrows", "Z"));
    }

    void loadLastProbe(InsnList code) {
        code.add(new VarInsnNode(Opcodes.ILOAD, probeSlot));
    }

    /** Hands the variables to the runtime, then stores what it left in them. */
    void atLine(InsnList code, List<Variable> variables) {
        loadLastProbe(code);
        pack(code, variables);
        call(code, "atLine", "()" + self);
        int end = variables.size();
        while (end > 0 && !variables.get(end - 1).writable()) {
            end--;
        }
        for (Variable variable : variables.subList(0, end)) {
            if (variable.writable()) {
                unpack(code, variable);
            } else {
                call(code, "skip", "()" + self);
            }
        }
        code.add(new InsnNode(Opcodes.POP));
    }

    /** Reports the value on top of the stack, and leaves it there. */
    void leaving(InsnList code, Probe probe, List<Variable> variables, Type payload) {
        if (payload.getSort() == Type.VOID) {
            code.add(new InsnNode(Opcodes.ACONST_NULL));
        } else {
            code.add(new InsnNode(payload.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP));
            box(code, payload);
        }
        code.add(RecorderCalls.constant(probe.id()));
        pack(code, variables);
        loadLastProbe(code);
        // value, boxed value, bridge, last line probe
        code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, bridge, "leaving", "(" + OBJECT + self + "I)V"));
    }

    private void pack(InsnList code, List<Variable> variables) {
        code.add(new VarInsnNode(Opcodes.ILOAD, epochSlot));
        code.add(RecorderCalls.constant(variables.size()));
        // id, epoch, count
        code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, bridge, "open", "(III)" + self));
        for (Variable variable : variables) {
            Type type = Type.getType(variable.descriptor());
            code.add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), variable.slot()));
            call(code, "put", "(" + slotDescriptor(type) + ")" + self);
        }
    }

    private void unpack(InsnList code, Variable variable) {
        Type type = Type.getType(variable.descriptor());
        String descriptor = slotDescriptor(type);
        String method = switch (descriptor) {
            case "I" -> "takeInt";
            case "J" -> "takeLong";
            case "F" -> "takeFloat";
            case "D" -> "takeDouble";
            default -> "takeObject";
        };
        code.add(new InsnNode(Opcodes.DUP));
        call(code, method, "()" + descriptor);
        // bridge, value
        if (type.getSort() >= Type.ARRAY) {
            code.add(new TypeInsnNode(Opcodes.CHECKCAST, type.getInternalName()));
        }
        code.add(new VarInsnNode(type.getOpcode(Opcodes.ISTORE), variable.slot()));
    }

    private static void box(InsnList code, Type type) {
        String box = switch (slotDescriptor(type)) {
            case "I" -> "java/lang/Integer";
            case "J" -> "java/lang/Long";
            case "F" -> "java/lang/Float";
            case "D" -> "java/lang/Double";
            default -> null;
        };
        if (box != null) {
            code.add(new MethodInsnNode(
                    Opcodes.INVOKESTATIC, box, "valueOf", "(" + slotDescriptor(type) + ")L" + box + ";"));
        }
    }

    private static String slotDescriptor(Type type) {
        if (type.getSort() >= Type.ARRAY) {
            return OBJECT;
        }
        return type.getSort() <= Type.INT ? "I" : type.getDescriptor();
    }

    private void call(InsnList code, String name, String descriptor) {
        code.add(new MethodInsnNode(Opcodes.INVOKEVIRTUAL, bridge, name, descriptor));
    }
}
