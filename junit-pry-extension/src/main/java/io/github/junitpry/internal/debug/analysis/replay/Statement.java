package io.github.junitpry.internal.debug.analysis.replay;

import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one call ran from a moment at which its operand stack was empty to the next. */
public final class Statement {
    private final MethodCode code;
    private final LogEntry start;
    final List<Operation> operations = new ArrayList<>();

    Statement(MethodCode code, LogEntry start) {
        this.code = code;
        this.start = start;
    }

    public MethodCode code() {
        return code;
    }

    public LogEntry start() {
        return start;
    }

    /** In the order in which they ran. They end early where the log cannot tell which way a branch went. */
    public List<Operation> operations() {
        return operations;
    }

    /** The operation that made the entry at a position, or the call that was under way there. */
    @Nullable
    Operation at(long position) {
        for (Operation each : operations) {
            if ((each.isLogged || each.thrown != null) && each.start() <= position && position <= each.end()) {
                return each;
            }
        }
        return null;
    }

    /** The first operation that took another's value as an operand. */
    public @Nullable Operation consumerOf(Operation input) {
        for (Operation each : operations) {
            if (each.inputs().contains(input)) {
                return each.kind() == Operation.Kind.CONVERT ? consumerOf(each) : each;
            }
        }
        return null;
    }
}
