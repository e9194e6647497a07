package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.memory.ValueSorts;
import io.github.junitpry.agent.plan.Boxing;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.value.Literals;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Interpreter;

/** Gives each instruction of a replay its value and its origin. It reads what the log says was there, and calls nothing. */
final class Operands extends Interpreter<Traced> {
    private static final String OBJECT = "Ljava/lang/Object;";
    private static final int LONGEST_TEXT = 60;

    private final RecordedHeap heap;
    private final Call call;
    private final RecordedCode code;

    /** The position after the last entry that has been replayed. */
    long time;

    /** The entry of the instruction at hand, if it has one. */
    @Nullable
    LogEntry entry;

    /** What the last branch went by. */
    List<Traced> choice = List.of();

    Operands(RecordedHeap heap, Call call, RecordedCode code, long time) {
        super(Opcodes.ASM9);
        this.heap = heap;
        this.call = call;
        this.code = code;
        this.time = time;
    }

    private Traced made(@Nullable Object value, String descriptor, String text, Traced.Origin origin) {
        return new Traced(value, descriptor, text, origin, call, time);
    }

    private Traced computed(@Nullable Object value, String descriptor, String text, Traced... operands) {
        return made(value, descriptor, text, new Traced.Computed(List.of(operands)));
    }

    private @Nullable Object logged() {
        return entry == null ? Frame.UNKNOWN : entry.value();
    }

    @Override
    public Traced newValue(@Nullable Type type) {
        return computed(Frame.UNKNOWN, OBJECT, "?");
    }

    @Override
    public Traced newOperation(AbstractInsnNode node) {
        int opcode = node.getOpcode();
        if (node instanceof FieldInsnNode field) {
            return readStatic(field);
        }
        if (node instanceof TypeInsnNode type) {
            return computed(Frame.UNKNOWN, OBJECT, "new " + simpleName(type.desc));
        }
        Object value = node instanceof LdcInsnNode constant
                ? constantOf(constant.cst)
                : node instanceof IntInsnNode number ? Integer.valueOf(number.operand) : smallConstant(opcode);
        String descriptor = value instanceof Integer
                ? "I"
                : value instanceof Long ? "J" : value instanceof Float ? "F" : value instanceof Double ? "D" : OBJECT;
        String text = value instanceof String string
                ? Literals.quote(string, '"')
                : value instanceof Class<?> type
                        ? type.getSimpleName() + ".class"
                        : Frame.isUnknown(value) ? "?" : String.valueOf(value);
        return made(value, descriptor, text, new Traced.Literal(choice));
    }

    private static @Nullable Object smallConstant(int opcode) {
        if (opcode == Opcodes.ACONST_NULL) {
            return null;
        }
        if (opcode <= Opcodes.ICONST_5) {
            return opcode - Opcodes.ICONST_0;
        }
        if (opcode <= Opcodes.LCONST_1) {
            return (long) opcode - Opcodes.LCONST_0;
        }
        return opcode <= Opcodes.FCONST_2
                ? (Object) (float) (opcode - Opcodes.FCONST_0)
                : (Object) (double) (opcode - Opcodes.DCONST_0);
    }

    private Object constantOf(Object constant) {
        if (constant instanceof Type type) {
            return requireNonNullElse(classNamed(type.getInternalName()), Frame.UNKNOWN);
        }
        return constant instanceof String text ? text.intern() : constant instanceof Number ? constant : Frame.UNKNOWN;
    }

    private @Nullable Class<?> classNamed(String internalName) {
        try {
            return Class.forName(
                    internalName.replace('/', '.'),
                    false,
                    heap.timeline().methodOf(call).type().getClassLoader());
        } catch (ClassNotFoundException | LinkageError missing) {
            return null;
        }
    }

    private static String simpleName(String internalName) {
        return internalName.replaceFirst(".*[/$](?=\\D)", "").replace(";", "");
    }

    private FieldLayouts.@Nullable Part partOf(FieldInsnNode node) {
        Class<?> owner = classNamed(node.owner);
        try {
            Field field = owner == null ? null : FieldSites.find(owner, node.name);
            return field == null ? null : heap.layouts().partOf(field);
        } catch (LinkageError missing) {
            return null;
        }
    }

    private Traced readStatic(FieldInsnNode node) {
        FieldLayouts.Part part = partOf(node);
        boolean isOwn = node.owner
                .replace('/', '.')
                .equals(heap.timeline().methodOf(call).info().className());
        String text = (isOwn ? "" : simpleName(node.owner) + ".") + node.name;
        return part == null
                ? computed(Frame.UNKNOWN, node.desc, text)
                : read(part.field().getDeclaringClass(), part, text, heap.timeOfStatic(part, time));
    }

    private Traced read(Object target, FieldLayouts.Part part, String text, long asOf) {
        boolean isRecorded = heap.copyPolicy().isRecorded(part) || part.isFinal();
        Object value = isRecorded ? heap.valueAt(target, part.offset(), asOf) : Frame.UNKNOWN;
        return new Traced(
                Frame.isUnknown(value) ? value : ValueSorts.inSlot(part.sort(), value),
                part.field().getType().descriptorString(),
                text,
                new Traced.Stored(target, part.offset(), isRecorded),
                call,
                asOf);
    }

    @Override
    public Traced copyOperation(AbstractInsnNode node, Traced value) {
        return node instanceof VarInsnNode load && load.getOpcode() <= Opcodes.ALOAD
                ? local(node, load.var, load.getOpcode() - Opcodes.ILOAD)
                : value;
    }

    /** {@code kind} counts from {@code ILOAD}. */
    Traced local(AbstractInsnNode node, int slot, int kind) {
        LocalVariableNode variable = code.variable(slot, code.numberOf(node));
        String descriptor = variable != null ? variable.desc : kind < 4 ? String.valueOf("IJFD".charAt(kind)) : OBJECT;
        String name = variable != null ? variable.name : slot == 0 && !code.isStatic() ? "this" : "<local" + slot + ">";
        return made(heap.timeline().local(call, slot, time), descriptor, name, new Traced.Local(call, slot));
    }

    @Override
    public Traced unaryOperation(AbstractInsnNode node, Traced operand) {
        int opcode = node.getOpcode();
        Object value = operand.value();
        if (opcode == Opcodes.GETFIELD) {
            FieldInsnNode field = (FieldInsnNode) node;
            FieldLayouts.Part part = partOf(field);
            String text = (operand.text().matches("this(\\$\\d+)?") ? "" : operand.text() + ".")
                    + field.name.replaceFirst("^val\\$", "");
            return part == null || !part.field().getDeclaringClass().isInstance(value) || value == null
                    ? computed(Frame.UNKNOWN, field.desc, text, operand)
                    : read(value, part, text, time);
        }
        if (opcode >= Opcodes.INEG && opcode <= Opcodes.I2S && opcode != Opcodes.IINC) {
            Object result = value instanceof Number number ? Arithmetic.unary(opcode, number) : Frame.UNKNOWN;
            // Widening keeps the number, so it is no computation.
            return opcode == Opcodes.I2L && result instanceof Long
                    ? operand.as(result, "J")
                    : computed(
                            result,
                            Arithmetic.typeOf(opcode),
                            (opcode <= Opcodes.DNEG ? "-" : "") + operand.text(),
                            operand);
        }
        return switch (opcode) {
            case Opcodes.ARRAYLENGTH ->
                computed(
                        value != null && operand.isKnown() ? Array.getLength(value) : Frame.UNKNOWN,
                        "I",
                        operand.text() + ".length",
                        operand);
            case Opcodes.NEWARRAY, Opcodes.ANEWARRAY ->
                computed(logged(), OBJECT, "new[" + operand.text() + "]", operand);
            case Opcodes.INSTANCEOF -> instanceOf((TypeInsnNode) node, operand);
            default -> operand;
        };
    }

    private Traced instanceOf(TypeInsnNode node, Traced operand) {
        Class<?> type = classNamed(node.desc);
        Object result = type == null || !operand.isKnown() ? Frame.UNKNOWN : type.isInstance(operand.value()) ? 1 : 0;
        return computed(result, "Z", operand.text() + " instanceof " + simpleName(node.desc), operand);
    }

    /** Whether a cast of a known value fails. */
    boolean isRefusedBy(TypeInsnNode cast, Traced operand) {
        return operand.value() != null && instanceOf(cast, operand).is(0);
    }

    @Override
    public Traced binaryOperation(AbstractInsnNode node, Traced left, Traced right) {
        int opcode = node.getOpcode();
        if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            return element(opcode, left, right);
        }
        if (opcode < Opcodes.IADD || opcode > Opcodes.DCMPG) {
            return left;
        }
        Object result = left.value() instanceof Number one && right.value() instanceof Number other
                ? Arithmetic.binary(opcode, one, other)
                : Frame.UNKNOWN;
        return computed(
                result,
                Arithmetic.typeOf(opcode),
                bracketed(left) + " " + Arithmetic.signOf(opcode) + " " + bracketed(right),
                left,
                right);
    }

    private static String bracketed(Traced operand) {
        return operand.origin() instanceof Traced.Computed && operand.text().contains(" ")
                ? "(" + operand.text() + ")"
                : operand.text();
    }

    private Traced element(int opcode, Traced array, Traced index) {
        Object target = array.value();
        String text = array.text().startsWith("<local") ? "the element" : array.text() + "[" + index.text() + "]";
        if (target == null || !array.isKnown() || !(index.value() instanceof Integer key)) {
            return computed(
                    Frame.UNKNOWN,
                    opcode == Opcodes.LALOAD ? "J" : opcode == Opcodes.DALOAD ? "D" : "I",
                    text,
                    array,
                    index);
        }
        Class<?> type = target.getClass().getComponentType();
        Traced read = made(
                ValueSorts.inSlot(ValueSorts.of(type), heap.valueAt(target, key, time)),
                type.descriptorString(),
                text,
                new Traced.Stored(target, key, true));
        // A switch on an enum goes through a table of javac's.
        return array.text().contains("$SwitchMap$") ? computed(read.value(), "I", index.text(), index) : read;
    }

    @Override
    public Traced ternaryOperation(AbstractInsnNode node, Traced array, Traced index, Traced value) {
        return value;
    }

    @Override
    public Traced naryOperation(AbstractInsnNode node, List<? extends Traced> given) {
        List<Traced> operands = List.copyOf(given);
        if (!(node instanceof MethodInsnNode method)) {
            String type = node instanceof InvokeDynamicInsnNode site
                    ? Type.getReturnType(site.desc).getDescriptor()
                    : OBJECT;
            boolean joinsText = node instanceof InvokeDynamicInsnNode site && site.name.startsWith("makeConcat");
            return made(logged(), type, joinsText ? "\"...\"" : "...", new Traced.Computed(operands));
        }
        Type type = Type.getReturnType(method.desc);
        if (Boxing.isConversion(method.owner, method.name, method.desc)) {
            Traced operand = operands.get(0);
            int sort = method.name.equals("valueOf") ? Type.getArgumentTypes(method.desc)[0].getSort() : 0;
            Object value = operand.value();
            if (value == null || !operand.isKnown()) {
                return operand.as(Frame.UNKNOWN, type.getDescriptor());
            }
            return operand.as(
                    sort == 0
                            ? ValueSorts.inSlot(type.getSort(), value)
                            : ValueSorts.box(sort, ValueSorts.bitsOf(value)),
                    type.getDescriptor());
        }
        return result(method, operands, logged());
    }

    Traced result(MethodInsnNode method, List<Traced> operands, @Nullable Object value) {
        long end = entry == null ? time : entry.position();
        Traced.Returned origin = new Traced.Returned(method, operands, time, end);
        String descriptor = method.name.equals("<init>")
                ? OBJECT
                : Type.getReturnType(method.desc).getDescriptor();
        return new Traced(value, descriptor, textOf(method, operands), origin, call, end);
    }

    private String textOf(MethodInsnNode method, List<Traced> operands) {
        boolean isStatic = method.getOpcode() == Opcodes.INVOKESTATIC;
        String head;
        if (method.name.equals("<init>")) {
            head = "new " + simpleName(method.owner);
        } else if (isStatic) {
            head = (method.owner
                                    .replace('/', '.')
                                    .equals(heap.timeline()
                                            .methodOf(call)
                                            .info()
                                            .className())
                            ? ""
                            : simpleName(method.owner) + ".")
                    + method.name;
        } else {
            String receiver = operands.get(0).text();
            head = (receiver.equals("this") || receiver.startsWith("<local")
                            ? ""
                            : (receiver.length() > LONGEST_TEXT ? ".." : receiver) + ".")
                    + method.name;
        }
        String arguments =
                operands.stream().skip(isStatic ? 0 : 1).map(Traced::text).collect(joining(", "));
        return head + "(" + (arguments.length() > LONGEST_TEXT || arguments.contains("new[") ? "..." : arguments) + ")";
    }

    @Override
    public void returnOperation(AbstractInsnNode node, Traced value, Traced expected) {}

    @Override
    public Traced merge(Traced one, Traced other) {
        return one;
    }
}
