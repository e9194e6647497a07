package io.github.junitpry.internal.remote.data;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.value.StackTraces;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.java.context.Outcome;
import io.github.junitpry.internal.java.proxy.Proxies;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Assigns to a variable that a client has expanded, as Java at the prompt would. */
record Assignments(Stop stop) {
    private static final String HOLDER = "$$holder";

    /** Returns the value that it has afterwards. */
    ValueNode assign(VariableTable.Opened parent, String name, String value) {
        if (stop.travel().isInThePast()) {
            throw new UserException(
                    "the past cannot be changed. Type try-again --here in the console to stop here, live.");
        }
        ValueNode.Branch holder = parent.value();
        if (holder == null) {
            return run(parent, name + " = " + value, name);
        }
        Object object = holder.value();
        stop.evaluation()
                .specials()
                .set(
                        HOLDER,
                        object instanceof List<?>
                                ? List.class
                                : object instanceof Map<?, ?> ? Map.class : Proxies.classBehind(object.getClass()),
                        object);
        try {
            if (object.getClass().isArray()) {
                return run(parent, HOLDER + "[" + name + "] = " + value, HOLDER + "[" + name + "]");
            }
            if (holder.shape() == ValueNode.Shape.ELEMENTS && object instanceof List<?>) {
                return run(parent, HOLDER + ".set(" + name + ", " + value + ")", HOLDER + ".get(" + name + ")");
            }
            if (holder.shape() == ValueNode.Shape.ENTRIES) {
                String entry =
                        "((java.util.Map.Entry) " + HOLDER + ".entrySet().toArray()[" + indexOfKey(holder, name) + "])";
                return run(parent, entry + ".setValue(" + value + ")", entry + ".getValue()");
            }
            if (holder.shape() == ValueNode.Shape.ELEMENTS) {
                throw new UserException("the elements of a " + holder.typeName()
                        + " have no place to assign to. Call its methods in the console.");
            }
            return run(parent, HOLDER + "." + name + " = " + value, HOLDER + "." + name);
        } finally {
            stop.evaluation().specials().set(HOLDER, Object.class, null);
        }
    }

    private static int indexOfKey(ValueNode.Branch map, String name) {
        List<Integer> found = new ArrayList<>();
        for (ValueNode.Child entry : map.children()) {
            if (entry.node().get() instanceof ValueNode.Branch pair
                    && VariableTable.nameOfKey(
                                    pair.children().iterator().next().node().get())
                            .equals(name)) {
                found.add(Integer.valueOf(entry.name()));
            }
        }
        if (found.size() != 1) {
            throw new UserException(name + " does not name one key of this map. Call put in the console.");
        }
        return found.get(0);
    }

    private ValueNode run(VariableTable.Opened parent, String assignment, String reading) {
        return stop.position().visiting(parent.place(), () -> {
            try {
                if (stop.evaluation().preview(assignment) instanceof Outcome.Threw threw) {
                    throw new UserException(StackTraces.headline(threw.exception()));
                }
                return stop.values().inPassing(stop.evaluation().valueOf(reading));
            } catch (UserException userError) {
                throw new UserException(
                        userError.getMessage().lines().findFirst().orElse(""));
            }
        });
    }
}
