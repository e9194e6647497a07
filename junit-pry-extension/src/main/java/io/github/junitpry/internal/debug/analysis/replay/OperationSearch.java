package io.github.junitpry.internal.debug.analysis.replay;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.recording.Timeline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the executions of some instructions. Only statements whose line has such an instruction are replayed. */
public final class OperationSearch {
    /** The lines that have one of the wanted instructions. It remembers its answers, so keep it for the next search. */
    public static final class Lines implements IntPredicate {
        private final Timeline timeline;
        private final Predicate<Probe> isWanted;
        private final BitSet asked = new BitSet();
        private final BitSet wanted = new BitSet();

        public Lines(Timeline timeline, Predicate<Probe> isWanted) {
            this.timeline = timeline;
            this.isWanted = isWanted;
        }

        @Override
        public boolean test(int probe) {
            if (!asked.get(probe)) {
                asked.set(probe);
                wanted.set(probe, isWanted.test(timeline.probe(probe)));
            }
            return wanted.get(probe);
        }
    }

    private static final int MOST_STATEMENTS = 2000;

    private final Statements statements;
    private final Map<Probe, List<AbstractInsnNode>> calls = new HashMap<>();
    private boolean isCutShort;

    public OperationSearch(Statements statements) {
        this.statements = statements;
    }

    /** Whether any search has given up before the start of its stretch. */
    public boolean isCutShort() {
        return isCutShort;
    }

    /** {@code wanted} is asked about calls and {@code invokedynamic} only. */
    public Lines linesCalling(BiPredicate<AbstractInsnNode, ProbedMethod> wanted) {
        return new Lines(statements.timeline(), probe -> {
            for (AbstractInsnNode node : calls.computeIfAbsent(probe, this::callsOn)) {
                if (wanted.test(node, probe.method())) {
                    return true;
                }
            }
            return false;
        });
    }

    private List<AbstractInsnNode> callsOn(Probe probe) {
        MethodCode code = statements.methods().codeOf(probe.method());
        List<AbstractInsnNode> found = new ArrayList<>();
        // The lines of inlined Kotlin code have other numbers in the class file.
        int line = probe.instruction() >= 0 ? code.lineOf(probe.instruction()) : probe.line();
        for (int number = 0; number < code.size(); number++) {
            if (code.lineOf(number) == line
                    && (code.at(number) instanceof MethodInsnNode
                            || code.at(number) instanceof InvokeDynamicInsnNode)) {
                found.add(code.at(number));
            }
        }
        return found;
    }

    /** Those that began in {@code [from, to)}, oldest first, and at most so many of the latest. */
    public List<Operation> latest(long from, long to, Lines lines, Predicate<Operation> wanted, int most) {
        Set<Statement> seen = new HashSet<>();
        List<Operation> found = new ArrayList<>();
        Consumer<@Nullable Statement> take = statement -> {
            if (statement != null && seen.add(statement)) {
                for (Operation each : statement.operations()) {
                    if (each.start() >= from && each.start() < to && wanted.test(each)) {
                        found.add(each);
                    }
                }
            }
        };
        LogEntry moment = statements.timeline().lastMoment(from, to, lines);
        while (moment != null && found.size() < most && seen.size() < MOST_STATEMENTS) {
            take.accept(statements.at(moment.call(), moment.position()));
            moment = statements.timeline().lastMoment(from, moment.position(), lines);
        }
        isCutShort |= moment != null && found.size() < most;
        if (moment == null && from > 0) {
            // The statements that were under way at the start have their moments before it.
            LogEntry before = statements.log().last(0, from, EntryKind.MOMENT.mask(), null, null);
            for (Call call = before == null ? null : before.call(); call != null; call = call.parent()) {
                LogEntry line = call.end() < from ? null : statements.timeline().momentOf(call, from);
                if (line != null && lines.test(line.key())) {
                    take.accept(statements.at(call, line.position()));
                }
            }
        }
        found.sort(Comparator.comparingLong(Operation::end));
        return found.subList(Math.max(0, found.size() - most), found.size());
    }
}
