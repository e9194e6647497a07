package io.github.junitpry.internal.remote.data;

import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.java.scope.Scope;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Assigns ids to the values that a client can expand. They are valid until the position changes. Expanding one runs
 * none of its code.
 */
final class VariableTable {
    /** One client asks for all elements at once. */
    private static final int MOST_ROWS = 1000;

    private static final int PAGED_FROM = 100;
    private static final int ROW_WIDTH = 120;

    /**
     * What a number stands for.
     *
     * @param value null for the variables of the place itself
     * @param expression Java for the value; empty if there is none
     */
    record Opened(Position.Place place, ValueNode.@Nullable Branch value, String expression) {}

    private final Stop stop;
    private final List<Opened> opened = new ArrayList<>();

    VariableTable(Stop stop) {
        this.stop = stop;
    }

    int add(Opened more) {
        opened.add(more);
        return opened.size();
    }

    Opened get(int reference) {
        if (reference < 1 || reference > opened.size()) {
            throw new UserException("there is no variable " + reference + " at this stop. Ask for its scope again.");
        }
        return opened.get(reference - 1);
    }

    List<Object> rowsOf(int reference, int start, int count, String filter) {
        Opened parent = get(reference);
        ValueNode.Branch value = parent.value();
        if (value == null) {
            return filter.equals("indexed")
                    ? List.of()
                    : stop.position().visiting(parent.place(), () -> variablesOf(parent.place()));
        }
        List<Object> rows = new ArrayList<>();
        if (filter.equals(isIndexed(value) ? "named" : "indexed")) {
            return rows;
        }
        int index = 0;
        for (Iterator<ValueNode.Child> children = value.children().iterator();
                children.hasNext() && (count == 0 || rows.size() < count);
                index++) {
            ValueNode.Child child = children.next();
            if (rows.size() == MOST_ROWS) {
                rows.add(Json.object(
                        "name", "...", "value", (value.children().count() - index) + " more", "variablesReference", 0));
                break;
            }
            if (index >= start) {
                rows.add(rowOf(parent, value, child));
            }
        }
        return rows;
    }

    private List<Object> variablesOf(Position.Place place) {
        List<Object> rows = new ArrayList<>();
        for (String name : stop.evaluation().localNames()) {
            rows.add(row(name, stop.evaluation().local(name), name, place));
        }
        Scope scope = stop.position().scope();
        Object self = scope.instanceOf(scope.type());
        if (self != null) {
            rows.add(row("this", stop.values().inPassing(self), "this", place));
        }
        stop.travel()
                .noteOn("this " + String.join(" ", stop.evaluation().localNames()), null)
                .ifPresent(note -> rows.add(Json.object("name", "(note)", "value", note, "variablesReference", 0)));
        return rows;
    }

    private Object rowOf(Opened parent, ValueNode.Branch value, ValueNode.Child child) {
        String of = parent.expression();
        ValueNode node = child.node().get();
        if (value.shape() == ValueNode.Shape.ENTRIES && node instanceof ValueNode.Branch entry) {
            Iterator<ValueNode.Child> parts = entry.children().iterator();
            ValueNode key = parts.next().node().get();
            String name = nameOfKey(key);
            boolean isLiteral = key instanceof ValueNode.Leaf
                    && name.matches("\".*\"|\\d{1,9}")
                    && value.value() instanceof Map<?, ?>;
            return row(
                    name,
                    parts.next().node().get(),
                    of.isEmpty() || !isLiteral ? "" : of + ".get(" + name + ")",
                    parent.place());
        }
        String suffix = switch (value.shape()) {
            case FIELDS, COMPONENTS -> "." + child.name();
            case ELEMENTS ->
                value.value().getClass().isArray()
                        ? "[" + child.name() + "]"
                        : value.value() instanceof List<?> ? ".get(" + child.name() + ")" : "";
            case HOLDER -> ".get()";
            default -> "";
        };
        return row(child.name(), node, of.isEmpty() || suffix.isEmpty() ? "" : of + suffix, parent.place());
    }

    static String nameOfKey(ValueNode key) {
        return ValuePrinter.terse(key, ROW_WIDTH).toString();
    }

    Map<String, Object> row(String name, ValueNode node, String expression, Position.Place place) {
        Map<String, Object> row = Json.object(
                "name",
                name,
                "value",
                ValuePrinter.terse(node, ROW_WIDTH),
                "evaluateName",
                expression.isEmpty() ? null : expression,
                "variablesReference",
                0);
        if (node instanceof ValueNode.Branch branch) {
            int count = branch.children().count();
            row.putAll(Json.object(
                    "type",
                    branch.typeName(),
                    "variablesReference",
                    count == 0 ? 0 : add(new Opened(place, branch, expression)),
                    "indexedVariables",
                    isIndexed(branch) && count > PAGED_FROM ? count : null));
        }
        return row;
    }

    private static boolean isIndexed(ValueNode.Branch value) {
        return value.shape() == ValueNode.Shape.ELEMENTS || value.shape() == ValueNode.Shape.ENTRIES;
    }
}
