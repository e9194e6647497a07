package io.github.junitpry.internal.debug.analysis.replay;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.plan.Boxing;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.Arithmetic;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Timeline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Steps through one statement's instructions. Calls get the results that the log has, and any disagreement with the log
 * ends the replay, so that no operation is made up.
 */
final class StatementReplay {
    private static final int OWN_ENTRIES = EntryKind.maskOf(
            EntryKind.MOMENT, EntryKind.STORE, EntryKind.WRITE, EntryKind.RESULT, EntryKind.RETURN, EntryKind.THROW);
    private static final int MOST_INSTRUCTIONS = 100_000;

    private final Timeline timeline;
    private final Call call;
    private final MethodCode code;
    private final Statement statement;
    private final OperationFactory factory;
    private final org.objectweb.asm.tree.analysis.Frame<Operation> frame;
    private @Nullable LogEntry next;
    private int number;

    /** {@code start} is a moment with an empty stack, or the entry into a method whose first line is yet to come. */
    StatementReplay(RecordedHeap heap, ClassResolver classes, MethodCode code, LogEntry start) {
        this.timeline = heap.timeline();
        this.call = start.call();
        this.code = code;
        this.statement = new Statement(code, start);
        this.factory = new OperationFactory(heap, classes, statement);
        this.frame =
                new org.objectweb.asm.tree.analysis.Frame<>(code.method().maxLocals + 1, code.method().maxStack + 1);
        this.number =
                start.kind() == EntryKind.MOMENT ? timeline.probe(start.key()).instruction() : 0;
        pass(start.kind() == EntryKind.MOMENT ? start : lastArgument(start));
    }

    private LogEntry lastArgument(LogEntry enter) {
        LogEntry last = enter;
        for (int count = Type.getArgumentCount(code.method().desc); count > 0; count--) {
            last = requireNonNullElse(
                    timeline.log().first(last.position() + 1, call.end(), EntryKind.ARGUMENT.mask(), call, null), last);
        }
        return last;
    }

    private void pass(LogEntry entry) {
        factory.time = entry.position() + 1;
        factory.moment = entry.kind() == EntryKind.MOMENT ? entry : factory.moment;
        next = timeline.log()
                .first(factory.time, call.isOpen() ? Long.MAX_VALUE : call.end() + 1, OWN_ENTRIES, call, null);
    }

    Statement run() {
        try {
            for (int count = 0; count < MOST_INSTRUCTIONS && !(count > 0 && isAtNextStatement()) && step(); count++) {
                // Each step adds its operation to the statement.
            }
        } catch (AnalyzerException | IndexOutOfBoundsException unusualBytecode) {
            // The operations so far agree with the log.
        }
        return statement;
    }

    private boolean isAtNextStatement() {
        return frame.getStackSize() == 0 && startOfNext() == number;
    }

    /** The instruction of the statement that the next entry begins; -1 if it begins none. */
    private int startOfNext() {
        return next != null && next.kind() == EntryKind.MOMENT
                ? timeline.probe(next.key()).instruction()
                : -1;
    }

    private boolean step() throws AnalyzerException {
        AbstractInsnNode node = code.at(number);
        passMomentsWithinStatement(node);
        LogEntry entry = next;
        boolean throwsNext = entry != null && entry.kind() == EntryKind.THROW;
        boolean isOwn =
                entry != null && !throwsNext && entry.kind() != EntryKind.MOMENT && entry.instruction() == number;
        boolean needsEntry = needsEntry(node);
        factory.number = number;
        factory.entry = isOwn ? entry : null;
        if (entry != null && throwsNext && (needsEntry || JvmChecks.refusedOperand(node, stack(), factory) != null)) {
            return threw(node, entry);
        }
        if (needsEntry && !isOwn) {
            if (entry == null && !MethodCode.isExit(node)) {
                Operation running = factory.unfinished(node, stack());
                running.end = Long.MAX_VALUE;
                running.isLogged = true;
            }
            return false;
        }
        int count = statement.operations.size();
        execute(node);
        Operation made =
                statement.operations.size() > count ? statement.operations.get(statement.operations.size() - 1) : null;
        if (entry != null && isOwn) {
            if (made != null) {
                made.end = entry.position();
                made.isLogged = true;
            }
            pass(entry);
        }
        number = made != null && made.kind() == Operation.Kind.BRANCH ? follow(made) : successor();
        return number >= 0;
    }

    private int successor() {
        int[] successors = code.successorsOf(number);
        return successors.length == 1 ? successors[0] : -1;
    }

    /** A statement that spans lines has a moment on each, in the middle of its operands. */
    private void passMomentsWithinStatement(AbstractInsnNode node) {
        for (LogEntry entry = next;
                entry != null && entry.kind() == EntryKind.MOMENT && startOfNext() < 0;
                entry = next) {
            if (!needsEntry(node) && !isStore(node) && timeline.lineOf(entry) != code.lineOf(number)) {
                return;
            }
            pass(entry);
        }
    }

    private void execute(AbstractInsnNode node) throws AnalyzerException {
        if (node instanceof IincInsnNode increment) {
            factory.increment(increment);
        } else if (node.getOpcode() == Opcodes.RETURN) {
            factory.unfinished(node, List.of());
        } else if (node instanceof MethodInsnNode method && method.name.equals("<init>")) {
            frame.execute(node, factory);
            Operation constructed = statement.operations.get(statement.operations.size() - 1);
            for (int index = 0; index < frame.getStackSize(); index++) {
                if (frame.getStack(index) == constructed.input(0)) {
                    frame.setStack(index, constructed);
                }
            }
        } else {
            frame.execute(node, factory);
        }
    }

    /** Goes on in the {@code catch} that took the exception, if this method has one. */
    private boolean threw(AbstractInsnNode node, LogEntry entry) {
        Operation failed = factory.unfinished(node, stack());
        failed.end = entry.position();
        failed.thrown = (Throwable) entry.value();
        pass(entry);
        while (next != null && next.kind() == EntryKind.MOMENT && startOfNext() < 0) {
            pass(next);
        }
        LogEntry store = next;
        if (store == null || store.kind() != EntryKind.STORE || !code.catchesAt(store.instruction())) {
            return false;
        }
        number = store.instruction();
        factory.number = number;
        frame.clearStack();
        frame.push(factory.caught(failed));
        return true;
    }

    private List<Operation> stack() {
        List<Operation> stack = new ArrayList<>();
        for (int index = 0; index < frame.getStackSize(); index++) {
            stack.add(frame.getStack(index));
        }
        return stack;
    }

    private static boolean needsEntry(AbstractInsnNode node) {
        return MethodCode.isExit(node)
                || node instanceof InvokeDynamicInsnNode
                || (node instanceof MethodInsnNode method
                        && !Boxing.isConversion(method.owner, method.name, method.desc));
    }

    private static boolean isStore(AbstractInsnNode node) {
        return node.getOpcode() >= Opcodes.ISTORE && node.getOpcode() <= Opcodes.SASTORE;
    }

    private int follow(Operation branch) {
        branch.next =
                branch.inputs().stream().allMatch(Operation::isKnown) ? targetOf(branch) : onlyArmThatFitsTheLog();
        if (branch.next < 0) {
            statement.operations.remove(branch);
        }
        return branch.next;
    }

    private int targetOf(Operation branch) {
        AbstractInsnNode node = branch.instruction();
        if (node instanceof JumpInsnNode jump) {
            return Arithmetic.jumps(
                            node.getOpcode(),
                            branch.input(0).value(),
                            branch.inputs().size() > 1 ? branch.input(1).value() : (Object) 0)
                    ? code.numberOf(jump.label)
                    : number + 1;
        }
        int key = (Integer) requireNonNull(branch.input(0).value());
        if (node instanceof TableSwitchInsnNode table) {
            return code.numberOf(key < table.min || key > table.max ? table.dflt : table.labels.get(key - table.min));
        }
        LookupSwitchInsnNode lookup = (LookupSwitchInsnNode) node;
        return code.numberOf(lookup.keys.contains(key) ? lookup.labels.get(lookup.keys.indexOf(key)) : lookup.dflt);
    }

    /** For a branch on a value that is not recorded, such as a field of a library's. */
    private int onlyArmThatFitsTheLog() {
        int[] arms = Arrays.stream(code.successorsOf(number))
                .filter(this::canMakeNextEntry)
                .toArray();
        return arms.length == 1 ? arms[0] : -1;
    }

    private boolean canMakeNextEntry(int from) {
        LogEntry entry = next;
        if (entry == null
                || entry.kind() == EntryKind.THROW
                || (entry.kind() == EntryKind.MOMENT && startOfNext() < 0)) {
            return true;
        }
        int goal = entry.kind() == EntryKind.MOMENT ? startOfNext() : entry.instruction();
        BitSet seen = new BitSet();
        Deque<Integer> due = new ArrayDeque<>(List.of(from));
        while (!due.isEmpty()) {
            int each = due.pop();
            if (each == goal) {
                return true;
            }
            if (!seen.get(each)
                    && !needsEntry(code.at(each))
                    && !isStore(code.at(each))
                    && code.lineOf(each) == code.lineOf(number)) {
                seen.set(each);
                Arrays.stream(code.successorsOf(each)).forEach(due::push);
            }
        }
        return false;
    }
}
