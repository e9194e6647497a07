package io.github.junitpry.internal.debug.difference;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Where no code would have done what a test missed: the calls that could have, by the lines on which they ended. */
final class LastCalls {
    private static final int MOST_RETURNS = 400;
    private static final int MOST_METHODS = 12;

    private LastCalls() {}

    /** The outermost come first, because a deep helper seldom has that duty. */
    static void add(Searches searches, long from, long to, Predicate<Operation> hadTheChance, Edges edges) {
        Map<ProbedMethod, Operation> exits = new LinkedHashMap<>();
        int returns = EntryKind.RETURN.mask();
        LogEntry each = searches.log().last(from, to, returns, null, null);
        for (int count = 0; each != null && count < MOST_RETURNS; count++) {
            ProbedMethod method = searches.timeline().methodOf(each.call());
            Operation exit = exits.containsKey(method) || searches.timeline().isInitializer(each.call())
                    ? null
                    : searches.statements().operationOf(each);
            if (exit != null && hadTheChance.test(exit)) {
                exits.put(method, exit);
            }
            each = searches.log().last(from, each.position(), returns, null, null);
        }
        exits.values().stream()
                .sorted(Comparator.comparingLong(exit -> Stream.iterate(exit.call(), Objects::nonNull, Call::parent)
                        .count()))
                .limit(MOST_METHODS)
                .forEach(exit -> edges.add(Edge.Kind.ABSENCE, Node.of(exit, Part.Whole.CONTENT, exit.end())));
    }
}
