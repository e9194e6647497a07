package io.github.junitpry.internal.remote.data;

import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.value.Member;
import io.github.junitpry.internal.debug.value.TypeNames;
import io.github.junitpry.internal.debug.value.ValueMembers;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.java.scope.Scope;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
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

    /** What a number stands for. */
    sealed interface Opened {
        Position.Place place();
    }

    record Locals(Position.Place place) implements Opened {}

    record Statics(Position.Place place) implements Opened {}

    /** {@code expression} is Java for {@code value}, and empty if there is none. */
    record Value(
            Position.Place place,
            ValueNode.Branch branch,
            @Nullable Object value,
            String expression) implements Opened {}

    private final Stop stop;
    private final ValueMembers members;
    private final List<Opened> opened = new ArrayList<>();

    VariableTable(Stop stop) {
        this.stop = stop;
        this.members = new ValueMembers(stop.values());
    }

    private int add(Opened more) {
        opened.add(more);
        return opened.size();
    }

    Opened get(int reference) {
        if (reference < 1 || reference > opened.size()) {
            throw new UserException("there is no variable " + reference + " at this stop. Ask for its scope again.");
        }
        return opened.get(reference - 1);
    }

    List<Object> scopesOf(Position.Place place) {
        List<Object> scopes = new ArrayList<>();
        scopes.add(Json.object(
                "name",
                "Locals",
                "presentationHint",
                "locals",
                "expensive",
                false,
                "variablesReference",
                add(new Locals(place))));
        if (!staticFieldsAt(place).isEmpty()) {
            scopes.add(Json.object(
                    "name", "Static fields", "expensive", false, "variablesReference", add(new Statics(place))));
        }
        return scopes;
    }

    private List<Field> staticFieldsAt(Position.Place place) {
        return members.staticFieldsOf(stop.position().scopeOf(place).type());
    }

    List<Object> rowsOf(int reference, int start, int count, String filter) {
        Opened parent = get(reference);
        boolean isIndexed = parent instanceof Value value && isIndexed(value.branch());
        if (filter.equals(isIndexed ? "named" : "indexed")) {
            return List.of();
        }
        return stop.position()
                .visiting(
                        parent.place(),
                        () -> parent instanceof Locals ? variablesOf(parent.place()) : rowsOf(parent, start, count));
    }

    private List<Object> rowsOf(Opened parent, int start, int count) {
        int end = start + (count == 0 ? MOST_ROWS : Math.min(count, MOST_ROWS));
        MemberExpressions expressions = expressionsOf(parent);
        List<Object> rows = new ArrayList<>();
        named(parent, start, end)
                .forEach((name, member) -> rows.add(row(
                        name,
                        member.node(),
                        member.value(),
                        isUnread(member) ? "" : expressions.of(member.place()),
                        parent.place())));
        int left = parent instanceof Value value ? value.branch().children().count() - end : 0;
        if (left > 0 && (count == 0 || count > MOST_ROWS)) {
            rows.add(Json.object("name", "...", "value", left + " more", "variablesReference", 0));
        }
        return rows;
    }

    private static boolean isUnread(Member member) {
        return member.value() == null
                && member.node() instanceof ValueNode.Leaf leaf
                && leaf.kind() == ValueNode.Kind.NOTE;
    }

    MemberExpressions expressionsOf(Opened parent) {
        return parent instanceof Value value
                ? new MemberExpressions(stop.evaluation(), value.expression(), value.value())
                : new MemberExpressions(stop.evaluation(), "", null);
    }

    /** The member that a row of this name shows. */
    Member memberNamed(Opened parent, String name) {
        boolean isElement = parent instanceof Value value
                && value.branch().shape() == ValueNode.Shape.ELEMENTS
                && name.matches("\\d{1,9}");
        int start = isElement ? Integer.parseInt(name) : 0;
        Member member =
                named(parent, start, isElement ? start + 1 : Integer.MAX_VALUE).get(name);
        if (member == null) {
            throw new UserException("there is no row " + name + " here. Ask for the variables again.");
        }
        return member;
    }

    /** Some members, by names that differ. A client has only the name by which to ask for one. */
    private Map<String, Member> named(Opened parent, int start, int end) {
        List<Member> all = parent instanceof Value value
                ? members.of(value.branch(), end)
                : staticFieldsAt(parent.place()).stream()
                        .map(field -> staticMember(field, parent.place()))
                        .toList();
        boolean areElements = parent instanceof Value value && value.branch().shape() == ValueNode.Shape.ELEMENTS;
        Class<?> type = parent instanceof Value value
                ? value.branch().value().getClass()
                : stop.position().scopeOf(parent.place()).type();
        Map<String, Integer> uses = new HashMap<>();
        Map<String, Member> named = new LinkedHashMap<>();
        for (int index = areElements ? start : 0; index < Math.min(end, all.size()); index++) {
            Member member = all.get(index);
            String label = labelOf(member.place(), type);
            String name = label;
            while (uses.putIfAbsent(name, 1) != null) {
                name = label + " #" + uses.merge(label, 1, Integer::sum);
            }
            if (index >= start) {
                named.put(name, member);
            }
        }
        return named;
    }

    private Member staticMember(Field field, Position.Place place) {
        return members.isInitialized(field.getDeclaringClass(), place.frames())
                ? members.ofStatic(field)
                : new Member(
                        new Member.InField(field),
                        null,
                        new ValueNode.Leaf(ValueNode.Kind.NOTE, "(its class is not initialized)"));
    }

    private String labelOf(Member.Place place, Class<?> holder) {
        if (place instanceof Member.InField in) {
            Field field = in.field();
            Field visible = FieldSites.find(holder, field.getName());
            return field.getName()
                    + (visible == null || visible.equals(field)
                            ? ""
                            : " (" + TypeNames.of(field.getDeclaringClass()) + ")");
        }
        if (place instanceof Member.AtKey at) {
            return ValuePrinter.terse(stop.values().inPassing(at.key()), ROW_WIDTH)
                    .toString();
        }
        return place instanceof Member.AtIndex at ? String.valueOf(at.index()) : ((Member.Held) place).name();
    }

    private List<Object> variablesOf(Position.Place place) {
        List<Object> rows = new ArrayList<>();
        for (String name : stop.evaluation().localNames()) {
            try {
                Object value = stop.evaluation().valueOfLocal(name);
                rows.add(row(name, value, Tokens.of(name).isOneName() ? name : "", place));
            } catch (UserException notKept) {
                rows.add(row(name, stop.evaluation().local(name), null, "", place));
            }
        }
        Scope scope = stop.position().scope();
        Object self = scope.instanceOf(scope.type());
        if (self != null) {
            rows.add(row("this", self, "this", place));
        }
        stop.travel()
                .noteOn("this " + String.join(" ", stop.evaluation().localNames()), null)
                .ifPresent(note -> rows.add(Json.object("name", "(note)", "value", note, "variablesReference", 0)));
        return rows;
    }

    Map<String, Object> row(String name, @Nullable Object value, String expression, Position.Place place) {
        return row(name, stop.values().inPassing(value), value, expression, place);
    }

    private Map<String, Object> row(
            String name, ValueNode node, @Nullable Object value, String expression, Position.Place place) {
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
                    "type", branch.typeName(),
                    "variablesReference", count == 0 ? 0 : add(new Value(place, branch, value, expression)),
                    "indexedVariables", isIndexed(branch) && count > PAGED_FROM ? count : null));
        }
        return row;
    }

    private static boolean isIndexed(ValueNode.Branch value) {
        return value.shape() == ValueNode.Shape.ELEMENTS || value.shape() == ValueNode.Shape.ENTRIES;
    }
}
