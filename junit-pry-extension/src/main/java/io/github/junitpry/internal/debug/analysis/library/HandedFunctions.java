package io.github.junitpry.internal.debug.analysis.library;

import io.github.junitpry.agent.record.Call;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions that a call of a library was given, those inside a collector or a comparator included. */
record HandedFunctions(Searches searches) {
    /** What a function's result is for. */
    enum Use {
        MAKES_VALUE,
        MAKES_KEY,
        FILTERS,
        ORDERS,
        CONSUMES
    }

    /** {@code stage} is the call that took it. */
    record Handed(Object function, Use use, Operation stage) {}

    private static final int MOST_CALLS = 1000;
    private static final int DEEPEST = 6;

    List<Handed> to(Operation call) {
        List<Handed> found = new ArrayList<>();
        collect(call, null, found, 0);
        return found;
    }

    private void collect(Operation call, @Nullable Use inherited, List<Handed> found, int depth) {
        List<Operation> operands = call.operands();
        int skipped = operands.size() - call.arguments().size();
        for (int index = inherited == Use.ORDERS ? 0 : skipped; index < operands.size() && depth < DEEPEST; index++) {
            Object operand = operands.get(index).object();
            String type = index < skipped ? "java.util.Comparator" : call.parameterType(index - skipped);
            if (operand == null
                    || !Patterns.matches(
                            type,
                            "java\\.util\\.(function\\..*|Comparator|stream\\.Collector|concurrent\\.Callable)|java\\.lang\\.Runnable")) {
                continue;
            }
            Use use = inherited == Use.ORDERS ? inherited : useOf(call, type, index - skipped);
            Operation made = searches.statements().creationOf(operand);
            if (made != null && made != call && searches.callees().isLibraryCall(made)) {
                collect(made, use, found, depth + 1);
            } else {
                found.add(new Handed(operand, use, call));
            }
        }
    }

    private static Use useOf(Operation call, String type, int argument) {
        if (type.endsWith("Comparator")) {
            return Use.ORDERS;
        }
        if (argument == 0 && call.calls("(grouping|partitioning)By\\w*|to(Concurrent|Unmodifiable)?Map")) {
            return Use.MAKES_KEY;
        }
        return type.endsWith("Predicate")
                ? Use.FILTERS
                : type.endsWith("Consumer") || type.endsWith("Runnable") ? Use.CONSUMES : Use.MAKES_VALUE;
    }

    /** How its calls ended, up to a position, in order. A lazy stage's function runs after the call that took it. */
    List<Operation> returnsOf(Handed handed, long until) {
        List<Call> calls =
                searches.functions().callsOf(handed.function(), handed.stage().start(), until, MOST_CALLS);
        return searches.returnsOf(calls);
    }

    /** A reference to a library's method, such as {@code String::trim}, has none. */
    boolean hasRecordedCalls(Handed handed, long until) {
        return !searches.functions()
                .callsOf(handed.function(), handed.stage().start(), until, 1)
                .isEmpty();
    }
}
