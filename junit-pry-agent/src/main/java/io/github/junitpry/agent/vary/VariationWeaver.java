package io.github.junitpry.agent.vary;

import io.github.junitpry.agent.plan.ClassFiles;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Adds the calls of the bridge to one class. None of them needs a new stack-map frame. */
record VariationWeaver(String bridge) {
    private static final int STATE_BITS = 48;
    private static final String OBJECT = "Ljava/lang/Object;";
    private static final String IMMUTABLE = "java/util/ImmutableCollections";

    /** The classes of the JDK that go through a table or read the clock. */
    static final List<String> JDK_CLASSES = Stream.of(
                    Stream.of(
                                    "",
                                    "$HashIterator",
                                    "$KeySet",
                                    "$Values",
                                    "$EntrySet",
                                    "$KeySpliterator",
                                    "$ValueSpliterator",
                                    "$EntrySpliterator")
                            .map(inner -> "java/util/HashMap" + inner),
                    Stream.of("$Set12", "$Set12$1", "$SetN$SetNIterator", "$MapN$MapNIterator")
                            .map(inner -> IMMUTABLE + inner),
                    Stream.of(
                            "java/util/concurrent/ConcurrentHashMap$Traverser",
                            "java/time/Clock",
                            "java/time/Clock$SystemClock",
                            "java/time/Clock$SystemInstantSource",
                            "java/util/Date",
                            "java/util/Calendar",
                            "java/util/GregorianCalendar",
                            "java/util/Timer",
                            "java/util/TimerThread"),
                    Stream.of(Point.values()).map(point -> point.owner))
            .flatMap(names -> names)
            .distinct()
            .toList();

    byte[] weave(byte[] classFile) {
        ClassNode type = ClassFiles.parse(classFile, 0);
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode node : method.instructions.toArray()) {
                weaveOrder(type, method, node);
                weaveClock(type, method, node);
            }
            for (Point point : Point.values()) {
                if (point.owner.equals(type.name)
                        && method.name.concat(method.desc).matches(point.methods)) {
                    weavePoint(point, method);
                }
            }
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }

    private MethodInsnNode call(String name, String descriptor) {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, bridge, name, descriptor, false);
    }

    private void weaveOrder(ClassNode type, MethodNode method, AbstractInsnNode node) {
        InsnList code = new InsnList();
        if (node.getOpcode() == Opcodes.AALOAD
                && type.name.startsWith("java/util/HashMap")
                && (type.name.contains("$") || method.name.matches("forEach|(keys|values)ToArray|replaceAll"))) {
            code.add(call("bucket", "([" + OBJECT + "I)" + OBJECT));
            code.add(new TypeInsnNode(Opcodes.CHECKCAST, "java/util/HashMap$Node"));
        } else if (node instanceof MethodInsnNode read
                && read.name.equals("tabAt")
                && type.name.endsWith("$Traverser")) {
            // table, index -> table, table, index -> table, other index
            code.add(new InsnNode(Opcodes.SWAP));
            code.add(new InsnNode(Opcodes.DUP_X1));
            code.add(new InsnNode(Opcodes.SWAP));
            code.add(call("index", "([" + OBJECT + "I)I"));
            code.add(read.clone(Map.of()));
        } else if (node instanceof FieldInsnNode field
                && field.owner.equals(IMMUTABLE)
                && field.name.matches("REVERSE|SALT32L")) {
            code.add(new VarInsnNode(Opcodes.ALOAD, 0));
            type.fields.stream()
                    .filter(each -> each.name.equals("this$0"))
                    .forEach(outer -> code.add(new FieldInsnNode(Opcodes.GETFIELD, type.name, outer.name, outer.desc)));
            code.add(call(field.desc.equals("Z") ? "reverse" : "salt", "(" + OBJECT + ")" + field.desc));
        } else {
            return;
        }
        method.instructions.insert(node, code);
        method.instructions.remove(node);
    }

    /** {@code Clock} also reads the milliseconds for an offset, from which the nanoseconds are then counted. */
    private void weaveClock(ClassNode type, MethodNode method, AbstractInsnNode node) {
        if (node instanceof MethodInsnNode read && read.name.equals("getNanoTimeAdjustment")) {
            method.instructions.insert(node, call("nanos", "(J)J"));
        } else if (node instanceof MethodInsnNode read
                && read.owner.equals("java/lang/System")
                && read.name.equals("currentTimeMillis")
                && !type.name.equals("java/time/Clock")) {
            method.instructions.insert(node, call("millis", "(J)J"));
        }
    }

    private void weavePoint(Point point, MethodNode method) {
        boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
        if (point.where == Point.Where.ARGUMENT) {
            InsnList code = new InsnList();
            code.add(new VarInsnNode(Opcodes.ALOAD, isStatic || Type.getArgumentCount(method.desc) == 0 ? 0 : 1));
            code.add(filter(point, isStatic));
            code.add(new InsnNode(Opcodes.POP));
            method.instructions.insert(code);
            return;
        }
        Type result = point.where == Point.Where.STATE ? Type.LONG_TYPE : Type.getReturnType(method.desc);
        for (AbstractInsnNode node : method.instructions.toArray()) {
            // In "state >>> (48 - bits)", the state is on top of the stack before the 48.
            if (point.where == Point.Where.STATE
                    ? node instanceof IntInsnNode constant && constant.operand == STATE_BITS
                    : node.getOpcode() == result.getOpcode(Opcodes.IRETURN)) {
                MethodNode code = new MethodNode();
                GeneratorAdapter boxing = new GeneratorAdapter(code, method.access, method.name, method.desc);
                // It pushes null for a method that returns nothing.
                boxing.valueOf(result);
                code.instructions.add(filter(point, isStatic));
                if (result.getSort() == Type.VOID) {
                    boxing.pop();
                } else {
                    boxing.unbox(result);
                }
                method.instructions.insertBefore(node, code.instructions);
            }
        }
    }

    private InsnList filter(Point point, boolean isStatic) {
        InsnList code = new InsnList();
        code.add(isStatic ? new InsnNode(Opcodes.ACONST_NULL) : new VarInsnNode(Opcodes.ALOAD, 0));
        code.add(new LdcInsnNode(point.name()));
        code.add(call("filter", "(" + OBJECT + OBJECT + "Ljava/lang/String;)" + OBJECT));
        return code;
    }
}
