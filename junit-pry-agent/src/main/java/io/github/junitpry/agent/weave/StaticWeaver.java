package io.github.junitpry.agent.weave;

import io.github.junitpry.agent.plan.Hierarchy;
import io.github.junitpry.agent.plan.LinePlaces;
import io.github.junitpry.agent.plan.VerifierState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Makes a method that runs in the past read and write the copies of static fields. */
final class StaticWeaver {
    private final RecorderCalls recorderCalls;
    private final ClassNode owner;
    private final MethodNode method;
    private final @Nullable ClassLoader loader;
    private final Hierarchy hierarchy;
    private final Map<AbstractInsnNode, List<TryCatchBlockNode>> handlers = new HashMap<>();

    StaticWeaver(
            RecorderCalls recorderCalls,
            ClassNode owner,
            MethodNode method,
            @Nullable ClassLoader loader,
            Hierarchy hierarchy) {
        this.recorderCalls = recorderCalls;
        this.owner = owner;
        this.method = method;
        this.loader = loader;
        this.hierarchy = hierarchy;
    }

    /** Such as {@code $assertionsDisabled} and {@code $SwitchMap$…}. */
    static boolean isCompilers(FieldInsnNode field) {
        return field.name.startsWith("$") && !field.name.equals("$VALUES");
    }

    /** Call it before the method changes, while finding an instruction's index is cheap. */
    void noteHandlers(List<AbstractInsnNode> instructions) {
        InsnList code = method.instructions;
        for (AbstractInsnNode node : instructions) {
            if (node.getOpcode() == Opcodes.GETSTATIC) {
                List<TryCatchBlockNode> around = new ArrayList<>();
                for (TryCatchBlockNode block : method.tryCatchBlocks) {
                    if (code.indexOf(block.start) < code.indexOf(node)
                            && code.indexOf(node) < code.indexOf(block.end)) {
                        around.add(block);
                    }
                }
                handlers.put(node, around);
            }
        }
    }

    void weave(FieldInsnNode field, VerifierState before) {
        if (field.getOpcode() == Opcodes.PUTFIELD
                || isCompilers(field)
                || field.owner.startsWith("java/")
                || method.name.equals("<clinit>")) {
            return;
        }
        Type type = Type.getType(field.desc);
        int site = recorderCalls.sites().numberOf(loader, field, false);
        boolean reads = field.getOpcode() == Opcodes.GETSTATIC;
        // The verifier refuses a jump backwards while an object is unfinished.
        if (reads && type.getSort() >= Type.ARRAY && !before.hasUnfinished()) {
            redirectOutOfLine(field, before.with(type.getInternalName()), redirect(type, site));
        } else if (canName(type) && reads) {
            method.instructions.insert(field, redirect(type, site));
        } else if (canName(type)) {
            method.instructions.insertBefore(field, redirect(type, ~site));
        }
    }

    private boolean canName(Type type) {
        Type element = type.getSort() == Type.ARRAY ? type.getElementType() : type;
        return element.getSort() != Type.OBJECT || hierarchy.canName(owner.name, element.getInternalName());
    }

    private InsnList redirect(Type type, int site) {
        String slot = RecorderCalls.slotDescriptor(type);
        InsnList code = RecorderCalls.code(
                RecorderCalls.constant(site), recorderCalls.call("redirect", "(" + slot + "I)" + slot));
        if (type.getSort() >= Type.ARRAY) {
            code.add(new TypeInsnNode(Opcodes.CHECKCAST, type.getInternalName()));
        }
        return code;
    }

    /** At the method's end, where the JVM's search for the source of a null does not come. */
    private void redirectOutOfLine(FieldInsnNode field, VerifierState after, InsnList redirect) {
        LabelNode start = new LabelNode();
        LabelNode end = new LabelNode();
        LabelNode back = new LabelNode();
        InsnList test = RecorderCalls.code(
                recorderCalls.call("isTravelled", "()Z"), new JumpInsnNode(Opcodes.IFNE, start), back, after.toFrame());
        if (LinePlaces.frameAt(field.getNext()) != null) {
            // Two frames may not describe one offset.
            test.add(new InsnNode(Opcodes.NOP));
        }
        method.instructions.insert(field, test);
        method.instructions.add(RecorderCalls.code(start, after.toFrame()));
        method.instructions.add(redirect);
        method.instructions.add(RecorderCalls.code(end, new JumpInsnNode(Opcodes.GOTO, back)));
        // With no handler for a held monitor, the JIT would not compile the method.
        for (TryCatchBlockNode original : handlers.getOrDefault(field, List.of())) {
            method.tryCatchBlocks.add(new TryCatchBlockNode(start, end, original.handler, original.type));
        }
    }
}
