package io.github.junitpry.internal.debug.analysis.replay;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.memory.ValueSorts;
import io.github.junitpry.agent.plan.Boxing;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.Arithmetic;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Interpreter;

/** Makes the {@link Operation} of each instruction of a replay. It reads what the log says was there, and calls nothing. */
final class OperationFactory extends Interpreter<Operation> {
    private final RecordedHeap heap;
    private final ClassResolver classes;
    private final Statement statement;
    private final Call call;
    private final ProbedMethod method;

    /** The position after the last entry that has been replayed. */
    long time;

    LogEntry moment;
    int number;

    /** The entry of the instruction at hand, if it has one. */
    @Nullable
    LogEntry entry;

    OperationFactory(RecordedHeap heap, ClassResolver classes, Statement statement) {
        super(Opcodes.ASM9);
        this.heap = heap;
        this.classes = classes;
        this.statement = statement;
        this.moment = statement.start();
        this.call = moment.call();
        this.method = heap.timeline().methodOf(call);
    }

    private Operation add(Operation.Kind kind, @Nullable Object value, String descriptor, List<Operation> inputs) {
        Operation made = new Operation(kind, statement, number, inputs, moment, time);
        made.value = value;
        made.descriptor = descriptor;
        statement.operations.add(made);
        return made;
    }

    private @Nullable Object logged() {
        return entry == null ? Frame.UNKNOWN : entry.value();
    }

    @Nullable
    Class<?> classNamed(String internalName) {
        return classes.classNamed(internalName, method);
    }

    /** An operation that gave no value: it threw, is still running, or returns nothing. */
    Operation unfinished(AbstractInsnNode node, List<Operation> stack) {
        if (GroovyCalls.isDynamic(node)) {
            return dynamic((InvokeDynamicInsnNode) node, JvmChecks.operandsOf(node, stack), Frame.UNKNOWN);
        }
        Operation.Kind kind = node instanceof MethodInsnNode
                ? Operation.Kind.CALL
                : node.getOpcode() == Opcodes.ATHROW
                        ? Operation.Kind.THROW
                        : MethodCode.isExit(node) ? Operation.Kind.RETURN : Operation.Kind.COMPUTE;
        return add(kind, Frame.UNKNOWN, ValueIdentity.OBJECT, JvmChecks.operandsOf(node, stack));
    }

    Operation caught(Operation failed) {
        return add(Operation.Kind.CATCH, failed.thrown(), ValueIdentity.OBJECT, List.of(failed));
    }

    void increment(IincInsnNode node) {
        Operation before = local(node.var, 0);
        Operation amount = add(Operation.Kind.LITERAL, node.incr, "I", List.of());
        Object after = before.value() instanceof Integer old ? (Object) (old + node.incr) : logged();
        write(
                new Slot.Local(call, node.var),
                "I",
                List.of(add(Operation.Kind.COMPUTE, after, "I", List.of(before, amount))));
    }

    @Override
    public Operation newValue(@Nullable Type type) {
        // It only fills the second slot of a long or a double.
        return new Operation(Operation.Kind.LITERAL, statement, number, List.of(), moment, time);
    }

    @Override
    public Operation newOperation(AbstractInsnNode node) {
        if (node instanceof FieldInsnNode field) {
            return readField(field, List.of());
        }
        if (node instanceof TypeInsnNode) {
            return add(Operation.Kind.ALLOCATE, Frame.UNKNOWN, ValueIdentity.OBJECT, List.of());
        }
        Object value = node instanceof LdcInsnNode constant
                ? constantOf(constant.cst)
                : node instanceof IntInsnNode operand
                        ? (Object) operand.operand
                        : Arithmetic.constant(node.getOpcode());
        String descriptor = value instanceof Integer
                ? "I"
                : value instanceof Long
                        ? "J"
                        : value instanceof Float ? "F" : value instanceof Double ? "D" : ValueIdentity.OBJECT;
        return add(Operation.Kind.LITERAL, value, descriptor, List.of());
    }

    private @Nullable Object constantOf(Object constant) {
        if (constant instanceof Type type && type.getSort() != Type.METHOD) {
            return requireNonNullElse(classNamed(type.getInternalName()), Frame.UNKNOWN);
        }
        return constant instanceof String text ? text.intern() : constant instanceof Number ? constant : Frame.UNKNOWN;
    }

    private Slot.@Nullable OnHeap slotOf(FieldLayouts.@Nullable Part part, @Nullable Operation holder) {
        if (part == null) {
            return null;
        }
        Class<?> declarer = part.field().getDeclaringClass();
        Object target = holder == null ? declarer : declarer.isInstance(holder.object()) ? holder.object() : null;
        return target == null
                ? null
                : new Slot.OnHeap(target, part.offset(), heap.copyPolicy().isRecorded(part) || part.isFinal());
    }

    private Operation readField(FieldInsnNode node, List<Operation> holder) {
        FieldLayouts.Part part = classes.fieldOf(node, method);
        Slot.OnHeap slot = slotOf(part, holder.isEmpty() ? null : holder.get(0));
        Operation read = add(Operation.Kind.READ, Frame.UNKNOWN, node.desc, holder);
        read.slot = slot;
        if (part != null && slot != null && slot.isRecorded()) {
            read.end = holder.isEmpty() ? heap.timeOfStatic(part, time) : time;
            Object value = heap.valueAt(slot.target(), slot.key(), read.end);
            read.value = Frame.isUnknown(value) ? value : ValueSorts.inSlot(part.sort(), value);
        }
        return read;
    }

    private Operation write(@Nullable Slot slot, String descriptor, List<Operation> inputs) {
        Operation value = inputs.get(inputs.size() - 1);
        // Only a store to a local logs the new value.
        Operation write = add(
                Operation.Kind.WRITE,
                slot instanceof Slot.Local && entry != null ? entry.value() : value.value(),
                descriptor,
                inputs);
        write.slot = slot;
        return write;
    }

    @Override
    public Operation copyOperation(AbstractInsnNode node, Operation value) {
        if (!(node instanceof VarInsnNode variable)) {
            return value;
        }
        if (node.getOpcode() <= Opcodes.ALOAD) {
            return local(variable.var, node.getOpcode() - Opcodes.ILOAD);
        }
        LocalVariableNode assigned = statement.code().assigned(variable.var, number);
        return write(
                new Slot.Local(call, variable.var),
                assigned != null ? assigned.desc : value.descriptor(),
                List.of(value));
    }

    /** {@code kind} counts from {@code ILOAD}. */
    private Operation local(int index, int kind) {
        LocalVariableNode variable = statement.code().variable(index, number);
        String descriptor = variable != null
                ? variable.desc
                : kind < 4 ? String.valueOf("IJFD".charAt(kind)) : ValueIdentity.OBJECT;
        Object value = heap.timeline().local(call, index, time);
        // A constructor's this is not in the log until its superclass's has run.
        boolean isUnfinished = value == null && index == 0 && !statement.code().isStatic();
        Operation read = add(Operation.Kind.READ, isUnfinished ? Frame.UNKNOWN : value, descriptor, List.of());
        read.slot = new Slot.Local(call, index);
        return read;
    }

    @Override
    public Operation unaryOperation(AbstractInsnNode node, Operation operand) {
        int opcode = node.getOpcode();
        Object value = operand.value();
        List<Operation> inputs = List.of(operand);
        if (MethodCode.isBranch(node)) {
            return add(Operation.Kind.BRANCH, Frame.UNKNOWN, "Z", inputs);
        }
        if (opcode >= Opcodes.INEG && opcode <= Opcodes.I2S) {
            boolean widens = opcode == Opcodes.I2L || opcode == Opcodes.I2D || opcode == Opcodes.F2D;
            return add(
                    widens ? Operation.Kind.CONVERT : Operation.Kind.COMPUTE,
                    value instanceof Number known ? Arithmetic.unary(opcode, known) : Frame.UNKNOWN,
                    Arithmetic.typeOf(opcode),
                    inputs);
        }
        if (node instanceof FieldInsnNode field) {
            return opcode == Opcodes.GETFIELD
                    ? readField(field, inputs)
                    : write(slotOf(classes.fieldOf(field, method), null), field.desc, inputs);
        }
        if (MethodCode.isExit(node)) {
            return add(
                    Operation.Kind.RETURN,
                    logged(),
                    Type.getReturnType(method.info().descriptor()).getDescriptor(),
                    inputs);
        }
        return switch (opcode) {
            case Opcodes.ARRAYLENGTH ->
                add(
                        Operation.Kind.COMPUTE,
                        operand.object() != null ? (Object) Array.getLength(value) : Frame.UNKNOWN,
                        "I",
                        inputs);
            case Opcodes.NEWARRAY, Opcodes.ANEWARRAY ->
                add(Operation.Kind.ALLOCATE, logged(), ValueIdentity.OBJECT, inputs);
            case Opcodes.INSTANCEOF -> {
                Class<?> type = classNamed(((TypeInsnNode) node).desc);
                yield add(
                        Operation.Kind.COMPUTE,
                        type == null || !operand.isKnown() ? Frame.UNKNOWN : (Object) (type.isInstance(value) ? 1 : 0),
                        "Z",
                        inputs);
            }
            default -> operand;
        };
    }

    @Override
    public Operation binaryOperation(AbstractInsnNode node, Operation left, Operation right) {
        int opcode = node.getOpcode();
        List<Operation> inputs = List.of(left, right);
        if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            return element(opcode, inputs);
        }
        if (node instanceof FieldInsnNode field) {
            return write(slotOf(classes.fieldOf(field, method), left), field.desc, inputs);
        }
        if (MethodCode.isBranch(node)) {
            return add(Operation.Kind.BRANCH, Frame.UNKNOWN, "Z", inputs);
        }
        boolean isDefined = !(Arithmetic.dividesWholeNumbers(opcode) && right.is(0));
        Object result = isDefined && left.value() instanceof Number one && right.value() instanceof Number other
                ? Arithmetic.binary(opcode, one, other)
                : Frame.UNKNOWN;
        return add(Operation.Kind.COMPUTE, result, Arithmetic.typeOf(opcode), inputs);
    }

    private static Slot.@Nullable OnHeap elementOf(List<Operation> inputs) {
        Object array = inputs.get(0).object();
        return array != null
                        && inputs.get(1).value() instanceof Integer index
                        && index >= 0
                        && index < Array.getLength(array)
                ? new Slot.OnHeap(array, index, true)
                : null;
    }

    private Operation element(int opcode, List<Operation> inputs) {
        Slot.OnHeap slot = elementOf(inputs);
        if (slot == null) {
            return add(
                    Operation.Kind.READ,
                    Frame.UNKNOWN,
                    opcode == Opcodes.LALOAD ? "J" : opcode == Opcodes.DALOAD ? "D" : "I",
                    inputs);
        }
        Class<?> type = slot.target().getClass().getComponentType();
        // A switch on an enum goes through a table of the compiler's, whose initializer is not recorded.
        boolean isSwitchTable =
                inputs.get(0).instruction() instanceof FieldInsnNode table && table.name.startsWith("$");
        Object value =
                isSwitchTable ? Array.get(slot.target(), slot.key()) : heap.valueAt(slot.target(), slot.key(), time);
        Operation read = add(
                isSwitchTable ? Operation.Kind.COMPUTE : Operation.Kind.READ,
                ValueSorts.inSlot(ValueSorts.of(type), value),
                type.descriptorString(),
                isSwitchTable ? inputs.subList(1, 2) : inputs);
        read.slot = isSwitchTable ? null : slot;
        return read;
    }

    @Override
    public Operation ternaryOperation(AbstractInsnNode node, Operation array, Operation index, Operation value) {
        List<Operation> inputs = List.of(array, index, value);
        Slot.OnHeap slot = elementOf(inputs);
        return write(
                slot,
                slot == null
                        ? value.descriptor()
                        : slot.target().getClass().getComponentType().descriptorString(),
                inputs);
    }

    @Override
    public Operation naryOperation(AbstractInsnNode node, List<? extends Operation> given) {
        List<Operation> inputs = List.copyOf(given);
        if (GroovyCalls.mayPassOn(node) && inputs.get(inputs.size() - 1).is(logged())) {
            String descriptor =
                    node instanceof MethodInsnNode callee ? callee.desc : ((InvokeDynamicInsnNode) node).desc;
            return add(
                    Operation.Kind.CONVERT,
                    logged(),
                    Type.getReturnType(descriptor).getDescriptor(),
                    inputs.subList(inputs.size() - 1, inputs.size()));
        }
        if (GroovyCalls.isDynamic(node)) {
            return dynamic((InvokeDynamicInsnNode) node, inputs, logged());
        }
        List<Operation> byName = GroovyCalls.operandsOfCallByName(node, inputs);
        if (!byName.isEmpty()) {
            return resolved(
                    classes.groovy.resolve(
                            node, "invoke", String.valueOf(inputs.get(2).value()), byName),
                    byName,
                    logged(),
                    ValueIdentity.OBJECT);
        }
        if (node instanceof InvokeDynamicInsnNode site) {
            Operation.Kind kind = site.name.startsWith("makeConcat")
                    ? Operation.Kind.CONCAT
                    : site.bsm.getOwner().endsWith("/LambdaMetafactory")
                            ? Operation.Kind.LAMBDA
                            : Operation.Kind.COMPUTE;
            return add(kind, logged(), Type.getReturnType(site.desc).getDescriptor(), inputs);
        }
        if (!(node instanceof MethodInsnNode callee)) {
            return add(Operation.Kind.ALLOCATE, logged(), ValueIdentity.OBJECT, inputs);
        }
        Type type = Type.getReturnType(callee.desc);
        if (!Boxing.isConversion(callee.owner, callee.name, callee.desc)) {
            return add(
                    Operation.Kind.CALL,
                    logged(),
                    type.getSize() == 0 ? ValueIdentity.OBJECT : type.getDescriptor(),
                    inputs);
        }
        Object value = inputs.get(0).object();
        Object converted = value == null
                ? Frame.UNKNOWN
                : callee.name.equals("valueOf")
                        ? ValueSorts.box(Type.getArgumentTypes(callee.desc)[0].getSort(), ValueSorts.bitsOf(value))
                        : ValueSorts.inSlot(type.getSort(), value);
        return add(Operation.Kind.CONVERT, converted, type.getDescriptor(), inputs);
    }

    private Operation dynamic(InvokeDynamicInsnNode site, List<Operation> inputs, @Nullable Object result) {
        return resolved(
                classes.groovy.resolve(site, site.name, String.valueOf(site.bsmArgs[0]), inputs),
                inputs,
                result,
                Type.getReturnType(site.desc).getDescriptor());
    }

    /** Groovy passes a class where Java has no receiver, or an object that is yet to be constructed. */
    private Operation resolved(
            AbstractInsnNode target, List<Operation> inputs, @Nullable Object result, String descriptor) {
        List<Operation> operands = new ArrayList<>(inputs);
        if (target.getOpcode() == Opcodes.INVOKESTATIC || target.getOpcode() == Opcodes.GETSTATIC) {
            operands.remove(0);
        } else if (target.getOpcode() == Opcodes.INVOKESPECIAL) {
            operands.set(0, add(Operation.Kind.ALLOCATE, Frame.UNKNOWN, ValueIdentity.OBJECT, List.of()));
        }
        Operation made = target instanceof FieldInsnNode field
                ? readField(field, operands)
                : add(Operation.Kind.CALL, result, descriptor, operands);
        made.value = result;
        made.descriptor = descriptor;
        made.resolved = target;
        return made;
    }

    @Override
    public void returnOperation(AbstractInsnNode node, Operation value, Operation expected) {}

    @Override
    public Operation merge(Operation one, Operation other) {
        return one;
    }
}
