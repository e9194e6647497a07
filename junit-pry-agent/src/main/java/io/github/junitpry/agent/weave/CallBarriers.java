package io.github.junitpry.agent.weave;

import io.github.junitpry.agent.plan.Boxing;
import io.github.junitpry.agent.plan.ClassFiles;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Barriers on the calls that write where no barrier can be: in native code, through a handle, or into an array that they are handed. */
final class CallBarriers {
    private static final String OBJECT = RecorderCalls.OBJECT;

    /** The JDK's methods that write into an array argument, besides those that begin with {@code read}. */
    private static final Set<String> JDK_FILLERS = Set.of(
            "fill",
            "sort",
            "parallelSort",
            "parallelSetAll",
            "parallelPrefix",
            "getChars",
            "getBytes",
            "get",
            "nextBytes",
            "toArray",
            "toChars",
            "copyInto",
            "digest",
            "doFinal",
            "update",
            "inflate",
            "deflate",
            "encode",
            "decode");

    /** These only read the arrays that tests hand them. */
    private static final List<String> READERS =
            List.of("org/junit/", "org/assertj/", "org/hamcrest/", "org/mockito/", "kotlin/jvm/");

    private final RecorderCalls recorderCalls;
    private final ClassNode owner;
    private final MethodNode method;
    private final boolean inJdk;
    private final int firstSpare;

    CallBarriers(RecorderCalls recorderCalls, ClassNode owner, MethodNode method, boolean inJdk) {
        this.recorderCalls = recorderCalls;
        this.owner = owner;
        this.method = method;
        this.inJdk = inJdk;
        this.firstSpare = method.maxLocals;
    }

    void weave(MethodInsnNode call) {
        Type[] types = Type.getArgumentTypes(call.desc);
        if (call.name.equals("gc") && call.owner.equals("java/lang/Runtime")) {
            method.instructions.insertBefore(call, recorderCalls.call("gc", "()V"));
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
        } else if (call.desc.lastIndexOf('[', call.desc.indexOf(')')) >= 0 && mayFill(call)) {
            weaveFiller(call, types);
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

    private boolean mayFill(MethodInsnNode call) {
        if (inJdk) {
            return call.owner.equals("java/util/Arrays") && call.name.equals("fill");
        }
        if (call.owner.startsWith("java/") || call.owner.startsWith("javax/")) {
            return JDK_FILLERS.contains(call.name) || call.name.startsWith("read");
        }
        for (String reader : READERS) {
            if (call.owner.startsWith(reader)) {
                return false;
            }
        }
        // No class may be loaded here to ask whether it is the project's. One from another folder of packages may not
        // be.
        return !call.name.equals("<init>") && !rootOf(call.owner).equals(rootOf(owner.name));
    }

    private static String rootOf(String className) {
        String folder = ClassFiles.packageOf(className);
        int second = folder.indexOf('/', folder.indexOf('/') + 1);
        int third = second < 0 ? -1 : folder.indexOf('/', second + 1);
        int fourth = third < 0 ? -1 : folder.indexOf('/', third + 1);
        return fourth < 0 ? folder : folder.substring(0, fourth);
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
