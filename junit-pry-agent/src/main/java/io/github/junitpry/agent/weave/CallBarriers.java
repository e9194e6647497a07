package io.github.junitpry.agent.weave;

import io.github.junitpry.agent.plan.Boxing;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Adds write barriers around calls whose writes cannot be instrumented directly: in native code, through a handle, or
 * into an array argument.
 */
final class CallBarriers {
    private static final String OBJECT = RecorderCalls.OBJECT;

    private final RecorderCalls recorderCalls;
    private final ClassNode owner;
    private final MethodNode method;
    private final @Nullable ClassLoader loader;
    private final boolean inJdk;
    private final int firstSpare;

    CallBarriers(
            RecorderCalls recorderCalls,
            ClassNode owner,
            MethodNode method,
            @Nullable ClassLoader loader,
            boolean inJdk) {
        this.loader = loader;
        this.recorderCalls = recorderCalls;
        this.owner = owner;
        this.method = method;
        this.inJdk = inJdk;
        this.firstSpare = method.maxLocals;
    }

    /** Whether {@link #weave} may add a barrier where the JDK calls a method of this class. */
    static boolean concernsJdkCallsOf(String callee) {
        return switch (callee) {
            case "java/lang/System", "java/util/Arrays", "java/lang/invoke/VarHandle", "java/lang/reflect/Array" ->
                true;
            default -> callee.startsWith("[") || callee.endsWith("/misc/Unsafe");
        };
    }

    void weave(MethodInsnNode call) {
        Type[] types = Type.getArgumentTypes(call.desc);
        if (call.name.equals("gc") && call.owner.equals("java/lang/Runtime")) {
            method.instructions.insertBefore(call, recorderCalls.call("gc", "()V"));
        } else if (!inJdk && CollectionObservers.includes(call) && CollectionObservers.isTest(owner)) {
            method.instructions.insertBefore(call, recorderCalls.call("observesGc", "()V"));
        } else if (call.name.equals("arraycopy") && call.owner.equals("java/lang/System")) {
            InsnList barrier = loadAll(types);
            barrier.add(recorderCalls.call("arraycopy", call.desc));
            before(call, barrier);
        } else if (call.name.startsWith("copyOf") && call.owner.equals("java/util/Arrays")) {
            before(call, new InsnList());
            noteCopy(call, call.name.equals("copyOf") ? RecorderCalls.constant(0) : load(types, 1));
        } else if (call.name.equals("clone") && call.owner.startsWith("[")) {
            method.instructions.insertBefore(
                    call, RecorderCalls.code(new InsnNode(Opcodes.DUP), new VarInsnNode(Opcodes.ASTORE, firstSpare)));
            method.maxLocals = Math.max(method.maxLocals, firstSpare + 1);
            noteCopy(call, RecorderCalls.constant(0));
        } else if (call.owner.equals("java/lang/invoke/VarHandle") || call.owner.endsWith("/misc/Unsafe")) {
            weaveIndirect(call, types);
        } else if (call.owner.equals("java/lang/reflect/Array") && call.name.startsWith("set")) {
            before(
                    call,
                    RecorderCalls.code(
                            load(types, 0), load(types, 1), recorderCalls.call("element", "(" + OBJECT + "I)V")));
        } else if (call.owner.equals("java/lang/invoke/MethodHandle") && call.name.startsWith("invoke") && !inJdk) {
            InsnList barrier = RecorderCalls.code(
                    new InsnNode(Opcodes.DUP),
                    types.length > 0 && types[0].getSort() >= Type.ARRAY
                            ? load(types, 0)
                            : new InsnNode(Opcodes.ACONST_NULL),
                    new InsnNode(Opcodes.LCONST_0),
                    recorderCalls.call("through", "(" + OBJECT + OBJECT + "J)V"));
            before(call, barrier);
            weaveArrays(call, types);
        } else {
            weaveArrays(call, types);
        }
    }

    /** The code that calls a method reference has no barriers, so the log only learns which arrays are now in doubt. */
    void weave(InvokeDynamicInsnNode site) {
        if (site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && site.bsmArgs[1] instanceof Handle target
                && useOf(target.getOwner(), target.getName(), target.getDesc()) != ArrayUse.READS) {
            // These are the types that the reference is called with, which may be narrower than the method's own.
            for (Type type : ((Type) site.bsmArgs[2]).getArgumentTypes()) {
                if (type.getSort() == Type.ARRAY) {
                    method.instructions.insertBefore(
                            site,
                            RecorderCalls.code(
                                    new LdcInsnNode(type.getDescriptor()),
                                    recorderCalls.call("referenced", "(Ljava/lang/String;)V")));
                }
            }
        }
    }

    /** The source is in the first spare slot, which is then cleared: the test may expect it to be collected. */
    private void noteCopy(MethodInsnNode call, AbstractInsnNode from) {
        method.instructions.insert(
                call,
                RecorderCalls.code(
                        new InsnNode(Opcodes.DUP),
                        new VarInsnNode(Opcodes.ALOAD, firstSpare),
                        from,
                        recorderCalls.call("copied", "(" + OBJECT + OBJECT + "I)V"),
                        new InsnNode(Opcodes.ACONST_NULL),
                        new VarInsnNode(Opcodes.ASTORE, firstSpare)));
    }

    private void weaveIndirect(MethodInsnNode call, Type[] types) {
        boolean writes = call.name.startsWith("set")
                || call.name.startsWith("put")
                || call.name.startsWith("getAnd")
                || call.name.contains("ompareAnd");
        int values = call.name.contains("ompareAnd") ? 2 : 1;
        if (writes && types.length == values && call.owner.endsWith("VarHandle")) {
            before(
                    call,
                    RecorderCalls.code(
                            new InsnNode(Opcodes.DUP),
                            new InsnNode(Opcodes.ACONST_NULL),
                            new InsnNode(Opcodes.LCONST_0),
                            recorderCalls.call("through", "(" + OBJECT + OBJECT + "J)V")));
        }
        if (!writes || types.length <= values || types[0].getSort() < Type.ARRAY) {
            return;
        }
        boolean hasPlace = types.length - values == 2;
        InsnList barrier;
        if (call.owner.endsWith("Unsafe")) {
            if (!hasPlace || types[1].getSort() != Type.LONG) {
                return;
            }
            barrier = RecorderCalls.code(classOf(types[2]), load(types, 0), load(types, 1));
        } else if (hasPlace && types[1].getSort() == Type.INT) {
            barrier = RecorderCalls.code(
                    new InsnNode(Opcodes.DUP), load(types, 0), load(types, 1), new InsnNode(Opcodes.I2L));
        } else {
            barrier = RecorderCalls.code(new InsnNode(Opcodes.DUP), load(types, 0), new InsnNode(Opcodes.LCONST_0));
        }
        barrier.add(recorderCalls.call("through", "(" + OBJECT + OBJECT + "J)V"));
        before(call, barrier);
    }

    private static AbstractInsnNode classOf(Type type) {
        return type.getSort() >= Type.ARRAY
                ? new LdcInsnNode(Type.getType(OBJECT))
                : new FieldInsnNode(Opcodes.GETSTATIC, Boxing.boxOf(type), "TYPE", "Ljava/lang/Class;");
    }

    private ArrayUse useOf(String callee, String name, String descriptor) {
        if (descriptor.lastIndexOf('[', descriptor.indexOf(')')) < 0 && !name.equals("arraycopy")) {
            return ArrayUse.READS;
        }
        if (inJdk) {
            return callee.equals("java/util/Arrays") && name.equals("fill") ? ArrayUse.FILLS : ArrayUse.READS;
        }
        String library = recorderCalls.project().libraryOf(loader, owner, callee, name, descriptor);
        return library == null ? ArrayUse.READS : ArrayUse.of(library, name, descriptor);
    }

    private void weaveArrays(MethodInsnNode call, Type[] types) {
        ArrayUse use = useOf(call.owner, call.name, call.desc);
        if (use == ArrayUse.FILLS) {
            weaveFiller(call, types);
        } else if (use == ArrayUse.KEEPS) {
            weaveArraySnapshots(call, types);
        }
    }

    /** Logs each array as the call finds it and as it leaves it. The spare slots are cleared, so that they keep nothing alive. */
    private void weaveArraySnapshots(MethodInsnNode call, Type[] types) {
        InsnList barrier = new InsnList();
        InsnList after = new InsnList();
        for (int i = 0; i < types.length; i++) {
            if (types[i].getSort() == Type.ARRAY) {
                barrier.add(RecorderCalls.code(load(types, i), recorderCalls.call("handedOver", "(" + OBJECT + ")V")));
                after.add(RecorderCalls.code(load(types, i), recorderCalls.call("kept", "(" + OBJECT + ")V")));
            }
            if (types[i].getSort() >= Type.ARRAY) {
                after.add(RecorderCalls.code(
                        new InsnNode(Opcodes.ACONST_NULL), new VarInsnNode(Opcodes.ASTORE, slotOf(types, i))));
            }
        }
        before(call, barrier);
        method.instructions.insert(call, after);
    }

    private void weaveFiller(MethodInsnNode call, Type[] types) {
        InsnList barrier = new InsnList();
        for (int i = 0; i < types.length; i++) {
            if (types[i].getSort() != Type.ARRAY) {
                continue;
            }
            boolean hasBounds = call.owner.startsWith("java/")
                    && i + 2 < types.length
                    && types[i + 1].getSort() == Type.INT
                    && types[i + 2].getSort() == Type.INT;
            barrier.add(load(types, i));
            if (hasBounds) {
                barrier.add(RecorderCalls.code(load(types, i + 1), load(types, i + 2)));
                barrier.add(
                        call.owner.equals("java/util/Arrays")
                                ? RecorderCalls.code(load(types, i + 1), new InsnNode(Opcodes.ISUB))
                                : new InsnList());
            } else if (call.name.equals("getChars") && types.length == 4 && i == 2 && call.owner.startsWith("java/")) {
                barrier.add(
                        RecorderCalls.code(load(types, 3), load(types, 1), load(types, 0), new InsnNode(Opcodes.ISUB)));
            } else {
                barrier.add(RecorderCalls.code(RecorderCalls.constant(0), RecorderCalls.constant(Integer.MAX_VALUE)));
            }
            barrier.add(recorderCalls.call("range", "(" + OBJECT + "II)V"));
        }
        before(call, barrier);
    }

    /** The barrier finds the arguments in the spare slots, and the receiver on top of the stack. */
    private void before(MethodInsnNode call, InsnList barrier) {
        Type[] types = Type.getArgumentTypes(call.desc);
        InsnList code = new InsnList();
        for (int i = types.length - 1; i >= 0; i--) {
            code.add(new VarInsnNode(types[i].getOpcode(Opcodes.ISTORE), slotOf(types, i)));
        }
        code.add(barrier);
        code.add(loadAll(types));
        method.instructions.insertBefore(call, code);
        method.maxLocals = Math.max(method.maxLocals, slotOf(types, types.length));
    }

    private InsnList loadAll(Type[] types) {
        InsnList code = new InsnList();
        for (int i = 0; i < types.length; i++) {
            code.add(load(types, i));
        }
        return code;
    }

    private AbstractInsnNode load(Type[] types, int index) {
        return new VarInsnNode(types[index].getOpcode(Opcodes.ILOAD), slotOf(types, index));
    }

    private int slotOf(Type[] types, int index) {
        int slot = firstSpare;
        for (int i = 0; i < index; i++) {
            slot += types[i].getSize();
        }
        return slot;
    }
}
