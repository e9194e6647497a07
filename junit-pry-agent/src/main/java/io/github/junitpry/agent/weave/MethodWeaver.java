package io.github.junitpry.agent.weave;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.plan.Boxing;
import io.github.junitpry.agent.plan.Hierarchy;
import io.github.junitpry.agent.plan.LinePlaces;
import io.github.junitpry.agent.plan.VerifierState;
import io.github.junitpry.agent.plan.VerifierStates;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.record.RecorderBridge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Adds the recorder's calls to one method. Create it before the method gets its probes, so that it numbers only the
 * original instructions, and weave afterwards. No value that the method later uses passes through an added local or, if
 * it may be null, an added call: the JVM would name that in the message of a {@code NullPointerException}.
 */
public final class MethodWeaver {
    /** How much is recorded of a method. */
    public enum Depth {
        /** Its lines, locals, calls and writes. */
        ALL,
        /** Its writes. It also sees static fields as they were, when it runs in the past. */
        WRITES,
        /** Its writes alone. */
        JDK,
        /** Its writes to fields alone. */
        JDK_FIELDS
    }

    /** What a node's constructor writes to these is never undone, and no trail leads to it. */
    private static final Set<String> LINKS = Set.of("hash", "next", "prev", "parent", "color");

    private final RecorderCalls recorderCalls;
    private final ClassNode owner;
    private final MethodNode method;
    private final @Nullable ClassLoader loader;
    private final Hierarchy hierarchy;
    private final Depth depth;
    private final int callSlot;
    private final Map<AbstractInsnNode, Integer> numbers = new HashMap<>();
    private final Set<AbstractInsnNode> leftAlone = new HashSet<>();

    public MethodWeaver(
            RecorderCalls recorderCalls,
            ClassNode owner,
            MethodNode method,
            @Nullable ClassLoader loader,
            Hierarchy hierarchy,
            Depth depth) {
        this.recorderCalls = recorderCalls;
        this.owner = owner;
        this.method = method;
        this.loader = loader;
        this.hierarchy = hierarchy;
        this.depth = depth;
        // After the two slots of the probes.
        this.callSlot = method.maxLocals + 2;
        int coverageSlot = -1;
        for (AbstractInsnNode node : method.instructions) {
            if (node.getOpcode() >= 0) {
                numbers.put(node, numbers.size());
            }
            if (numbers.size() <= 3 && node instanceof VarInsnNode store && isCoverageData(node.getPrevious())) {
                coverageSlot = store.var;
            } else if (node instanceof VarInsnNode load && load.var == coverageSlot) {
                leftAlone.add(node.getNext().getNext().getNext());
            }
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            if (block.type == null) {
                // The handler of a synchronized block covers itself, so a call that overflowed the stack there would
                // never end.
                leftAlone.add(LinePlaces.instructionAt(block.handler));
            }
        }
    }

    /** JaCoCo marks each branch in an array, which is no state of the test's. */
    private static boolean isCoverageData(@Nullable AbstractInsnNode node) {
        return (node instanceof MethodInsnNode call && call.name.equals("$jacocoInit"))
                || (node instanceof TypeInsnNode
                        && node.getPrevious() instanceof LdcInsnNode constant
                        && constant.cst instanceof ConstantDynamic data
                        && data.getName().equals("$jacocoData"));
    }

    /** Whether the frame has a slot for its call, after those of the probes. */
    private boolean holdsCall() {
        return depth == Depth.ALL;
    }

    /** The number of the method's first own instruction from a node on. */
    public int numberAt(AbstractInsnNode start) {
        AbstractInsnNode node = start;
        while (!numbers.containsKey(node)) {
            node = node.getNext();
        }
        return requireNonNull(numbers.get(node));
    }

    public void begin(InsnList code, Probe first) {
        boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
        code.add(isStatic || isConstructor() ? new InsnNode(Opcodes.ACONST_NULL) : new VarInsnNode(Opcodes.ALOAD, 0));
        code.add(RecorderCalls.constant(first.id()));
        code.add(recorderCalls.call("enter", "(" + RecorderCalls.OBJECT + "I)" + RecorderCalls.OBJECT));
        code.add(new VarInsnNode(Opcodes.ASTORE, callSlot));
        int slot = isStatic ? 0 : 1;
        for (Type parameter : Type.getArgumentTypes(method.desc)) {
            code.add(reportLocal(parameter, RecorderBridge.ARGUMENT, slot));
            slot += parameter.getSize();
        }
    }

    public void moment(InsnList code, Probe probe) {
        code.add(RecorderCalls.code(
                loadCall(),
                RecorderCalls.constant(probe.id()),
                recorderCalls.call("line", "(" + RecorderCalls.OBJECT + "I)V")));
    }

    /** With the exception on top of the stack. */
    public void thrown(InsnList code, Probe probe) {
        code.add(RecorderCalls.code(
                new InsnNode(Opcodes.DUP),
                loadCall(),
                RecorderCalls.constant(probe.id()),
                recorderCalls.call("thrown", "(" + RecorderCalls.OBJECT + RecorderCalls.OBJECT + "I)V")));
    }

    public void weave() {
        if (depth == Depth.JDK || depth == Depth.JDK_FIELDS) {
            weaveWithoutFrames();
            return;
        }
        Map<AbstractInsnNode, VerifierState> states = VerifierStates.before(owner, method, hierarchy, this::needsState);
        StaticWeaver statics = new StaticWeaver(recorderCalls, owner, method, loader, hierarchy);
        CallBarriers barriers = new CallBarriers(recorderCalls, owner, method, loader, false);
        List<AbstractInsnNode> own = new ArrayList<>();
        for (AbstractInsnNode node : method.instructions) {
            if (numbers.containsKey(node)
                    && !leftAlone.contains(node)
                    && (!needsState(node) || states.containsKey(node))) {
                own.add(node);
            }
        }
        statics.noteHandlers(own);
        for (AbstractInsnNode node : own) {
            VerifierState state = states.get(node);
            if (depth == Depth.ALL) {
                weaveFrameEvent(node, state);
            }
            if (node instanceof MethodInsnNode call) {
                barriers.weave(call);
            } else if (node instanceof InvokeDynamicInsnNode site) {
                barriers.weave(site);
            } else if (node instanceof FieldInsnNode field && state != null) {
                if (field.getOpcode() != Opcodes.PUTFIELD
                        || !state.isUnfinished(Type.getType(field.desc).getSize())) {
                    weaveField(field);
                }
                statics.weave(field, state);
            } else if (isElementStore(node)) {
                weaveElement(node);
            }
        }
        method.maxStack += RecorderCalls.STACK_NEEDED;
    }

    /** The JVM drops the stack-map frames of the classes that it does not verify. */
    private void weaveWithoutFrames() {
        CallBarriers barriers = new CallBarriers(recorderCalls, owner, method, loader, true);
        int unfinished = isConstructor() ? 1 : 0;
        boolean hasOnlyFields = depth == Depth.JDK_FIELDS;
        boolean hasThis = !isConstructor();
        for (AbstractInsnNode node : method.instructions.toArray()) {
            if (node instanceof MethodInsnNode call) {
                if (!hasOnlyFields) {
                    barriers.weave(call);
                }
                hasThis |= call.name.equals("<init>") && --unfinished == 0;
            } else if (node instanceof FieldInsnNode field && field.getOpcode() == Opcodes.PUTFIELD) {
                if (hasThis && !(isConstructor() && LINKS.contains(field.name))) {
                    weaveField(field);
                }
            } else if (isElementStore(node) && !hasOnlyFields) {
                weaveElement(node);
            }
            unfinished += node.getOpcode() == Opcodes.NEW ? 1 : 0;
        }
        method.maxStack += RecorderCalls.STACK_NEEDED;
    }

    private static boolean isElementStore(AbstractInsnNode node) {
        return node.getOpcode() >= Opcodes.IASTORE && node.getOpcode() <= Opcodes.SASTORE;
    }

    private boolean needsState(AbstractInsnNode node) {
        return switch (node.getOpcode()) {
            case Opcodes.ASTORE, Opcodes.INVOKESPECIAL -> depth == Depth.ALL;
            case Opcodes.GETSTATIC, Opcodes.PUTSTATIC, Opcodes.PUTFIELD -> true;
            default -> false;
        };
    }

    private boolean isConstructor() {
        return method.name.equals("<init>");
    }

    private void weaveFrameEvent(AbstractInsnNode node, @Nullable VerifierState state) {
        InsnList code = method.instructions;
        int opcode = node.getOpcode();
        if (node instanceof VarInsnNode store && opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
            if (state == null || !state.isUnfinished(0)) {
                code.insertBefore(
                        node,
                        reportTop(
                                Type.getType(
                                        opcode == Opcodes.ASTORE
                                                ? RecorderCalls.OBJECT
                                                : String.valueOf("IJFD".charAt(opcode - Opcodes.ISTORE))),
                                node,
                                store.var));
            }
        } else if (node instanceof IincInsnNode increment) {
            code.insert(node, reportLocal(Type.INT_TYPE, numberAt(node), increment.var));
        } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
            code.insertBefore(node, reportTop(Type.getReturnType(method.desc), node, RecorderBridge.RETURN));
        } else if (node instanceof MethodInsnNode call && call.name.equals("<init>") && state != null) {
            weaveConstruction(call, state);
        } else if (node instanceof MethodInsnNode call && !Boxing.isConversion(call.owner, call.name, call.desc)) {
            code.insert(node, reportTop(Type.getReturnType(call.desc), node, RecorderBridge.RESULT));
        } else if (node instanceof InvokeDynamicInsnNode site) {
            code.insert(node, reportTop(Type.getReturnType(site.desc), node, RecorderBridge.RESULT));
        } else if (opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY || opcode == Opcodes.MULTIANEWARRAY) {
            code.insert(node, reportTop(Type.getType(RecorderCalls.OBJECT), node, RecorderBridge.RESULT));
        }
    }

    private void weaveConstruction(MethodInsnNode call, VerifierState state) {
        List<Object> stack = state.stack();
        int receiver = stack.size() - (Type.getArgumentsAndReturnSizes(call.desc) >> 2);
        Object unfinished = stack.get(receiver);
        boolean isLeftOnTop = receiver > 0 && stack.get(receiver - 1).equals(unfinished);
        InsnList after = reportTop(
                isLeftOnTop ? Type.getType(RecorderCalls.OBJECT) : Type.VOID_TYPE, call, RecorderBridge.RESULT);
        if (unfinished.equals(Opcodes.UNINITIALIZED_THIS)
                && state.locals().get(0).equals(unfinished)) {
            after.insert(reportLocal(Type.getType(RecorderCalls.OBJECT), RecorderBridge.ARGUMENT, 0));
        }
        method.instructions.insert(call, after);
    }

    private InsnList reportTop(Type type, AbstractInsnNode node, int what) {
        boolean isVoid = type.getSize() == 0;
        InsnList code =
                RecorderCalls.code(isVoid ? Opcodes.ACONST_NULL : type.getSize() == 2 ? Opcodes.DUP2 : Opcodes.DUP);
        report(code, isVoid ? RecorderCalls.OBJECT : RecorderCalls.slotDescriptor(type), numberAt(node), what);
        return code;
    }

    private InsnList reportLocal(Type type, int instruction, int slot) {
        InsnList code = RecorderCalls.code(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slot));
        report(code, RecorderCalls.slotDescriptor(type), instruction, slot);
        return code;
    }

    private void report(InsnList code, String descriptor, int instruction, int what) {
        code.add(RecorderCalls.code(
                loadCall(),
                RecorderCalls.constant(instruction),
                RecorderCalls.constant(what),
                recorderCalls.call("value", "(" + descriptor + RecorderCalls.OBJECT + "II)V")));
    }

    private AbstractInsnNode loadCall() {
        return new VarInsnNode(Opcodes.ALOAD, callSlot);
    }

    private void weaveField(FieldInsnNode field) {
        int size = Type.getType(field.desc).getSize();
        boolean isOwn = field.owner.equals(owner.name);
        InsnList code;
        if (field.getOpcode() == Opcodes.PUTFIELD && holdsCall()) {
            // target, value -> target, value, target, value
            code = size == 1
                    ? RecorderCalls.code(Opcodes.DUP2)
                    : RecorderCalls.code(
                            Opcodes.DUP2_X1,
                            Opcodes.POP2,
                            Opcodes.DUP_X2,
                            Opcodes.DUP_X2,
                            Opcodes.POP,
                            Opcodes.DUP2_X1);
        } else if (field.getOpcode() == Opcodes.PUTFIELD) {
            // target, value -> target, value, target
            code = size == 1
                    ? RecorderCalls.code(Opcodes.DUP2, Opcodes.POP)
                    : RecorderCalls.code(Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2);
        } else if (field.getOpcode() == Opcodes.PUTSTATIC && !StaticWeaver.isCompilers(field)) {
            code = !holdsCall()
                    ? RecorderCalls.code(Opcodes.ACONST_NULL)
                    : size == 1
                            ? RecorderCalls.code(Opcodes.DUP, Opcodes.ACONST_NULL, Opcodes.SWAP)
                            : RecorderCalls.code(Opcodes.DUP2, Opcodes.ACONST_NULL, Opcodes.DUP_X2, Opcodes.POP);
            if (!isOwn) {
                // The field's class has to be initialized before its old value is read.
                code.insert(RecorderCalls.code(
                        new FieldInsnNode(Opcodes.GETSTATIC, field.owner, field.name, field.desc),
                        new InsnNode(size == 1 ? Opcodes.POP : Opcodes.POP2)));
            }
        } else {
            return;
        }
        code.add(RecorderCalls.constant(recorderCalls
                .sites()
                .numberOf(loader, field, isConstructor() && isOwn && field.getOpcode() == Opcodes.PUTFIELD)));
        reportWrite(code, "field", holdsCall() ? RecorderCalls.slotDescriptor(Type.getType(field.desc)) : "", field);
    }

    private void weaveElement(AbstractInsnNode store) {
        boolean isWide = store.getOpcode() == Opcodes.LASTORE || store.getOpcode() == Opcodes.DASTORE;
        // array, index, value -> array, index, value, array, index
        reportWrite(
                isWide
                        ? RecorderCalls.code(Opcodes.DUP2_X2, Opcodes.POP2, Opcodes.DUP2_X2)
                        : RecorderCalls.code(Opcodes.DUP_X2, Opcodes.POP, Opcodes.DUP2_X1),
                "element",
                "",
                store);
    }

    private void reportWrite(InsnList code, String name, String value, AbstractInsnNode write) {
        if (holdsCall()) {
            code.add(RecorderCalls.code(loadCall(), RecorderCalls.constant(numberAt(write))));
        }
        code.add(recorderCalls.call(
                name,
                "(" + RecorderCalls.OBJECT + value + "I" + (holdsCall() ? RecorderCalls.OBJECT + "I" : "") + ")V"));
        method.instructions.insertBefore(write, code);
    }
}
