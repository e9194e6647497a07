package io.github.junitpry.internal.debug.analysis.replay;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** One execution of one instruction, with the operations that gave it its operands. */
public final class Operation implements org.objectweb.asm.tree.analysis.Value {
    /** What the instruction does. */
    public enum Kind {
        LITERAL,
        /** Reads a local, a field or an element. Its inputs are the object and the index, if there are any. */
        READ,
        /** Writes one. The last input is the value. */
        WRITE,
        /** Boxes, unboxes, widens or casts, and so keeps the value. */
        CONVERT,
        COMPUTE,
        /** Allocates an array, or an object whose constructor has yet to run. */
        ALLOCATE,
        /** The first input is the receiver, if there is one. A constructor's value is its object. */
        CALL,
        /** Makes a lambda or method reference of the inputs that it captures. */
        LAMBDA,
        CONCAT,
        BRANCH,
        RETURN,
        THROW,
        /** Takes the exception that its input threw. */
        CATCH
    }

    private final Kind kind;
    private final Statement statement;
    private final int number;
    private final List<Operation> inputs;
    private final LogEntry moment;
    private final long start;

    @Nullable
    Object value = Frame.UNKNOWN;

    String descriptor = ValueIdentity.OBJECT;

    @Nullable
    Slot slot;

    /** For a dynamic call of Groovy's, the instruction that it amounts to. */
    @Nullable
    AbstractInsnNode resolved;

    long end;
    int next = -1;

    /** Whether it has an entry in the log, or will have when it ends. */
    boolean isLogged;

    @Nullable
    Throwable thrown;

    Operation(Kind kind, Statement statement, int number, List<Operation> inputs, LogEntry moment, long start) {
        this.kind = kind;
        this.statement = statement;
        this.number = number;
        this.inputs = inputs;
        this.moment = moment;
        this.start = start;
        this.end = start;
    }

    public Kind kind() {
        return kind;
    }

    public Statement statement() {
        return statement;
    }

    public Call call() {
        return moment.call();
    }

    public MethodCode code() {
        return statement.code();
    }

    public int number() {
        return number;
    }

    public AbstractInsnNode instruction() {
        return resolved != null ? resolved : code().at(number);
    }

    public List<Operation> inputs() {
        return inputs;
    }

    public Operation input(int index) {
        return inputs.get(index);
    }

    public Operation lastInput() {
        return inputs.get(inputs.size() - 1);
    }

    /** The line that was running. Before a call's first line, it is the call's first entry. */
    public LogEntry moment() {
        return moment;
    }

    /** The position just before which it began. */
    public long start() {
        return start;
    }

    /** The position of its own entry, if it has one; else its start. */
    public long end() {
        return end;
    }

    /** In a frame's form, and {@link Frame#UNKNOWN} if the log cannot tell. */
    public @Nullable Object value() {
        return value;
    }

    public boolean isKnown() {
        return !Frame.isUnknown(value);
    }

    /** The value if it is a known object, else null. */
    public @Nullable Object object() {
        return isKnown() ? value : null;
    }

    /** With booleans and characters in their own boxes. */
    public @Nullable Object typedValue() {
        return Frame.fromSlot(value, descriptor);
    }

    public String descriptor() {
        return descriptor;
    }

    public boolean is(@Nullable Object other) {
        return ValueIdentity.same(value, other);
    }

    /** What it read or wrote; null if that is not known. */
    public @Nullable Slot slot() {
        return slot;
    }

    /** For a branch, the instruction that it went to. */
    public int next() {
        return next;
    }

    public @Nullable Throwable thrown() {
        return thrown;
    }

    /** The operation behind any boxing and casts. */
    public Operation unconverted() {
        return kind == Kind.CONVERT ? input(0).unconverted() : this;
    }

    /** The name of the method that it calls; empty if it is no call. */
    public String methodName() {
        return kind == Kind.CALL && instruction() instanceof MethodInsnNode method ? method.name : "";
    }

    /** Whether it calls a method whose name matches a constant regular expression. */
    public boolean calls(String regex) {
        return kind == Kind.CALL && Patterns.matches(methodName(), regex);
    }

    /** The internal name of the class that a call names; empty if it is no call. */
    public String methodOwner() {
        return kind == Kind.CALL && instruction() instanceof MethodInsnNode method ? method.owner : "";
    }

    public boolean isConstructor() {
        return methodName().equals("<init>");
    }

    /** Null for a static method and a constructor. */
    public @Nullable Operation receiver() {
        return takesReceiver() && !isConstructor() ? input(0) : null;
    }

    public @Nullable Object receiverObject() {
        Operation receiver = receiver();
        return receiver == null ? null : receiver.object();
    }

    public List<Operation> arguments() {
        return takesReceiver() ? inputs.subList(1, inputs.size()) : inputs;
    }

    /** The receiver and the arguments, without the unfinished object of a constructor. */
    public List<Operation> operands() {
        return isConstructor() ? arguments() : inputs;
    }

    private boolean takesReceiver() {
        return instruction() instanceof MethodInsnNode method
                && kind == Kind.CALL
                && method.getOpcode() != Opcodes.INVOKESTATIC;
    }

    /** The declared type of an argument of a call, with dots. */
    public String parameterType(int argument) {
        return instruction() instanceof MethodInsnNode method
                ? Type.getArgumentTypes(method.desc)[argument].getClassName()
                : "";
    }

    /** As in {@code Gson.toJson}. */
    public String calleeLabel() {
        String type =
                methodOwner().substring(methodOwner().lastIndexOf('/') + 1).replace('$', '.');
        return isConstructor() ? "new " + type : type + "." + methodName();
    }

    @Override
    public int getSize() {
        return descriptor.equals("J") || descriptor.equals("D") ? 2 : 1;
    }
}
