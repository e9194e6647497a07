package io.github.junitpry.internal.debug.analysis.flow;

import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.OperationSearch;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Timeline;
import java.util.List;

/** The searches of one recording, which share what they have replayed. */
public record Searches(
        Statements statements,
        OperationSearch operations,
        Branches branches,
        SkippedCode skipped,
        Callees callees,
        Functions functions,
        ObjectHistory history) {
    public static Searches of(RecordedHeap heap) {
        Statements statements = new Statements(heap);
        OperationSearch operations = new OperationSearch(statements);
        Functions functions = new Functions(statements, operations);
        Callees callees = new Callees(statements, functions);
        return new Searches(
                statements,
                operations,
                new Branches(statements),
                new SkippedCode(statements),
                callees,
                functions,
                new ObjectHistory(statements, operations, callees));
    }

    public RecordedHeap heap() {
        return statements.heap();
    }

    public LogReader log() {
        return statements.log();
    }

    public Timeline timeline() {
        return statements.timeline();
    }

    /** The operations by which some calls returned a value. */
    public List<Operation> returnsOf(List<Call> calls) {
        return calls.stream()
                .map(statements::exitOf)
                .filter(exit -> exit != null
                        && exit.kind() == Operation.Kind.RETURN
                        && !exit.inputs().isEmpty())
                .toList();
    }
}
