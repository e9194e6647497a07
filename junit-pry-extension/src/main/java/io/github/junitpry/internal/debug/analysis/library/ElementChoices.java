package io.github.junitpry.internal.debug.analysis.library;

import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedSet;

/** Finds what decided which element came to a place: a comparator, a filter before the first, an offset or a bound. */
record ElementChoices(Searches searches) {
    private static final Set<String> BY_ORDER = Set.of("sort", "sorted", "parallelSort", "max", "min");
    private static final Set<String> BY_POSITION =
            Set.of("skip", "subList", "subSet", "subMap", "headSet", "headMap", "tailSet", "tailMap", "copyOfRange");
    private static final int MOST_COMPARISONS = 20;

    /** {@code call} is one of the JDK's that an element has passed through by {@code until}. */
    void add(Operation call, long until, Edges edges) {
        String name = call.methodName();
        if (BY_POSITION.contains(name)) {
            call.arguments().stream()
                    .filter(each -> ValueIdentity.isImmutable(each.value()))
                    .forEach(edges.via(call)::chosenBy);
        } else if (BY_ORDER.contains(name) || call.isConstructor()) {
            addComparisons(call, until, edges.via(call));
        } else if (name.startsWith("find") && call.receiver() != null) {
            edges.add(Edge.Kind.CHOICE, Node.of(call.input(0), Part.Whole.SIZE, call.end()));
        }
    }

    /** For a view, and for a container that keeps its elements in order. */
    void addOfContainer(Object container, long until, Edges edges) {
        boolean isOrdered = container instanceof PriorityQueue<?> || container instanceof SortedSet<?>;
        Operation made = isOrdered || container.getClass().getName().contains("Sub")
                ? searches.statements().creationOf(container)
                : null;
        if (made != null && JdkFamilies.isJdk(made)) {
            add(made, until, edges);
        }
    }

    private void addComparisons(Operation call, long until, Edges edges) {
        HandedFunctions functions = new HandedFunctions(searches);
        List<HandedFunctions.Handed> comparators = functions.to(call).stream()
                .filter(each -> each.use() == HandedFunctions.Use.ORDERS)
                .toList();
        comparators.forEach(
                each -> GeneralModel.someOf(functions.returnsOf(each, until)).forEach(edges::chosenBy));
        call.arguments().stream()
                .filter(each -> each.value() instanceof Comparator<?>)
                .forEach(edges::chosenBy);
        if (comparators.isEmpty() && !call.isConstructor()) {
            GeneralModel.someOf(searches.returnsOf(
                            searches.functions().callsNamed("compareTo", call.start(), until, MOST_COMPARISONS)))
                    .forEach(edges::chosenBy);
        }
    }
}
