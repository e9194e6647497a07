package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.plan.Boxing;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Timeline;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Goes through a recorded statement's instructions again, on paper, to learn what fed each of them. Calls get the results
 * that the log has, and any disagreement with the log ends it.
 */
final class Replay {
    /**
     * The instruction that was running at the position asked for.
     *
     * @param stack the operands before it, top last
     * @param culprit the null, index or divisor that made it throw
     * @param choice what the last branch went by
     */
    record Halt(
            AbstractInsnNode instruction,
            List<Traced> stack,
            long time,
            @Nullable Traced culprit,
            List<Traced> choice) {
        Traced top() {
            return stack.get(stack.size() - 1);
        }

        /** Those of a call, its receiver first. */
        List<Traced> operands() {
            int count = instruction instanceof MethodInsnNode call ? operandCount(call) : 0;
            return stack.subList(stack.size() - count, stack.size());
        }
    }

    private static final int OWN_ENTRIES =
            EntryKind.maskOf(EntryKind.STORE, EntryKind.WRITE, EntryKind.RESULT, EntryKind.RETURN, EntryKind.THROW);
    private static final int MOST_INSTRUCTIONS = 100_000;

    private final Timeline timeline;
    private final Call call;
    private final RecordedCode code;
    private final Operands operands;
    private final org.objectweb.asm.tree.analysis.Frame<Traced> frame;
    private int number;

    /** It begins at the instruction of that number, with an empty stack, just after a position. */
    Replay(RecordedHeap heap, Call call, RecordedCode code, int number, long after) {
        this.timeline = heap.timeline();
        this.call = call;
        this.code = code;
        this.number = number;
        this.operands = new Operands(heap, call, code, after + 1);
        this.frame =
                new org.objectweb.asm.tree.analysis.Frame<>(code.method().maxLocals + 1, code.method().maxStack + 1);
    }

    private static int operandCount(MethodInsnNode call) {
        return Type.getArgumentCount(call.desc) + (call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1);
    }

    /** Runs to the instruction that made the entry at a position, or was under way there. Null if the log cannot tell. */
    @Nullable
    Halt until(long position) {
        return run(position, -1);
    }

    /** What the last branch went by on the way to another line, which begins at that instruction and position. */
    List<Traced> choiceBefore(int instruction, long position) {
        Halt halt = run(position, instruction);
        return halt == null ? List.of() : halt.choice();
    }

    private @Nullable Halt run(long position, int lastNumber) {
        LogEntry next = nextEntry();
        for (int count = 0; count < MOST_INSTRUCTIONS; count++) {
            AbstractInsnNode node = code.at(number);
            boolean isAtTheEnd = next == null || next.position() >= position;
            boolean isOwn = next != null && next.kind() != EntryKind.THROW && next.instruction() == number;
            boolean mustHaveEntry = isLoggedCall(node) || isExit(node);
            Traced culprit = culpritOf(node);
            if ((isAtTheEnd && (isOwn || mustHaveEntry || culprit != null))
                    || (count > 0 && isAtTheEnd && number == lastNumber)) {
                return halt(node, culprit);
            }
            if (culprit != null || (mustHaveEntry && !isOwn) || isExit(node) || !execute(node, isOwn ? next : null)) {
                return null;
            }
            next = isOwn ? nextEntry() : next;
        }
        return null;
    }

    private Halt halt(AbstractInsnNode node, @Nullable Traced culprit) {
        List<Traced> stack = new ArrayList<>(top(frame.getStackSize()));
        if (node instanceof IincInsnNode increment) {
            Traced before = operands.local(node, increment.var, 0);
            Object after = before.value() instanceof Integer old ? old + increment.incr : Frame.UNKNOWN;
            stack.add(new Traced(after, "I", before.text(), new Traced.Computed(List.of(before)), call, operands.time));
        }
        return new Halt(node, stack, operands.time, culprit, operands.choice);
    }

    private @Nullable LogEntry nextEntry() {
        return timeline.log()
                .first(operands.time, call.isOpen() ? Long.MAX_VALUE : call.end() + 1, OWN_ENTRIES, call, null);
    }

    private static boolean isLoggedCall(AbstractInsnNode node) {
        return node instanceof InvokeDynamicInsnNode
                || (node instanceof MethodInsnNode method
                        && !Boxing.isConversion(method.owner, method.name, method.desc));
    }

    private static boolean isExit(AbstractInsnNode node) {
        return node.getOpcode() == Opcodes.ATHROW
                || (node.getOpcode() >= Opcodes.IRETURN && node.getOpcode() <= Opcodes.RETURN);
    }

    private List<Traced> top(int count) {
        return IntStream.range(frame.getStackSize() - count, frame.getStackSize())
                .mapToObj(frame::getStack)
                .toList();
    }

    private @Nullable Traced culpritOf(AbstractInsnNode node) {
        int opcode = node.getOpcode();
        boolean usesElement = (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
                || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE);
        int depth = switch (opcode) {
            case Opcodes.GETFIELD, Opcodes.ARRAYLENGTH, Opcodes.MONITORENTER, Opcodes.ATHROW -> 1;
            // A constructor's this is not in the log until its superclass's has run.
            case Opcodes.PUTFIELD -> top(2).get(0).text().equals("this") ? 0 : 2;
            case Opcodes.INVOKEVIRTUAL, Opcodes.INVOKEINTERFACE -> operandCount((MethodInsnNode) node);
            default -> !usesElement ? 0 : opcode <= Opcodes.SALOAD ? 2 : 3;
        };
        List<Traced> used = top(depth);
        if (depth > 0 && used.get(0).value() == null) {
            return used.get(0);
        }
        if (usesElement
                && used.get(0).isKnown()
                && used.get(1).value() instanceof Integer index
                && (index < 0 || index >= Array.getLength(used.get(0).value()))) {
            return used.get(1);
        }
        Traced last = frame.getStackSize() == 0 ? null : top(1).get(0);
        boolean isRefused = last != null
                && (Arithmetic.dividesWholeNumbers(opcode)
                        ? last.is(0)
                        : opcode == Opcodes.CHECKCAST
                                ? operands.isRefusedBy((TypeInsnNode) node, last)
                                : (opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY)
                                        && last.value() instanceof Integer length
                                        && length < 0);
        return isRefused ? last : null;
    }

    /** Returns false if it branches on what is not known. */
    private boolean execute(AbstractInsnNode node, @Nullable LogEntry entry) {
        int following = following(node);
        operands.entry = entry;
        try {
            if (node instanceof MethodInsnNode method && method.name.equals("<init>")) {
                construct(method, entry);
            } else if (!(node instanceof IincInsnNode)) {
                frame.execute(node, operands);
            }
        } catch (AnalyzerException | IndexOutOfBoundsException unusual) {
            return false;
        }
        operands.time = entry == null ? operands.time : entry.position() + 1;
        number = following;
        return following >= 0;
    }

    private void construct(MethodInsnNode constructor, @Nullable LogEntry entry) throws AnalyzerException {
        List<Traced> given = top(operandCount(constructor));
        frame.execute(constructor, operands);
        if (entry != null && frame.getStackSize() > 0 && top(1).get(0).equals(given.get(0))) {
            frame.setStack(frame.getStackSize() - 1, operands.result(constructor, given, entry.value()));
        }
    }

    private int following(AbstractInsnNode node) {
        int opcode = node.getOpcode();
        if (opcode == Opcodes.GOTO) {
            return code.numberOf(((JumpInsnNode) node).label);
        }
        if (!(node instanceof JumpInsnNode
                || node instanceof TableSwitchInsnNode
                || node instanceof LookupSwitchInsnNode)) {
            return number + 1;
        }
        List<Traced> tested = top(opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE ? 2 : 1);
        if (!tested.stream().allMatch(Traced::isKnown)) {
            return -1;
        }
        operands.choice = tested;
        if (node instanceof JumpInsnNode jump) {
            return Arithmetic.jumps(opcode, tested) ? code.numberOf(jump.label) : number + 1;
        }
        int key = (Integer) requireNonNull(tested.get(0).value());
        if (node instanceof TableSwitchInsnNode table) {
            return code.numberOf(key < table.min || key > table.max ? table.dflt : table.labels.get(key - table.min));
        }
        LookupSwitchInsnNode lookup = (LookupSwitchInsnNode) node;
        return code.numberOf(lookup.keys.contains(key) ? lookup.labels.get(lookup.keys.indexOf(key)) : lookup.dflt);
    }
}
