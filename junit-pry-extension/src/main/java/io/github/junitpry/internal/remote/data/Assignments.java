package io.github.junitpry.internal.remote.data;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.value.Member;
import io.github.junitpry.internal.debug.value.StackTraces;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.java.context.Outcome;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.TypeVariable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Assigns to a variable that a client has expanded, as Java at the prompt would. */
record Assignments(Stop stop, VariableTable variables) {
    private static final String HOLDER = "$$holder";
    private static final String CELL = "$$cell";

    /** Returns its row as it is afterwards. */
    Object assign(VariableTable.Opened parent, String name, String value) {
        if (stop.travel().isInThePast()) {
            throw new UserException(
                    "the past cannot be changed. Type try-again --here in the console to stop here, live.");
        }
        return stop.position().visiting(parent.place(), () -> {
            if (parent instanceof VariableTable.Locals) {
                run(name + " = " + value);
                return variables.row(name, stop.evaluation().valueOf(name), name, parent.place());
            }
            Member member = variables.memberNamed(parent, name);
            MemberExpressions expressions = variables.expressionsOf(parent);
            try {
                store(
                        parent instanceof VariableTable.Value opened ? opened.branch() : null,
                        member,
                        expressions,
                        value);
            } finally {
                stop.evaluation().specials().set(HOLDER, Object.class, null);
                stop.evaluation().specials().set(CELL, Object.class, null);
            }
            return variables.row(
                    name, variables.memberNamed(parent, name).value(), expressions.of(member.place()), parent.place());
        });
    }

    /** {@code parent} is null for a static field. */
    private void store(ValueNode.@Nullable Branch parent, Member member, MemberExpressions expressions, String value) {
        Object holder = parent == null ? null : parent.value();
        Member.Place place = member.place();
        if (place instanceof Member.InField in) {
            Field field = in.field();
            boolean isErased = field.getGenericType() instanceof TypeVariable<?>;
            hold(field.getDeclaringClass(), holder);
            run(HOLDER + "." + field.getName() + " = " + (isErased ? checked(value, member, expressions) : value));
        } else if (place instanceof Member.AtIndex at
                && holder != null
                && holder.getClass().isArray()) {
            hold(holder.getClass(), holder);
            run(HOLDER + "[" + at.index() + "] = "
                    + (holder instanceof Object[] ? checked(value, member, expressions) : value));
        } else if (place instanceof Member.AtIndex at && holder instanceof List<?>) {
            hold(List.class, holder);
            run(HOLDER + ".set(" + at.index() + ", " + checked(value, member, expressions) + ")");
        } else if (place instanceof Member.AtKey at) {
            hold(Map.class, holder);
            // The entries of toArray may be copies.
            run("((java.util.Map.Entry) " + HOLDER + ".entrySet().stream().skip(" + at.index()
                    + ").findFirst().get()).setValue(" + checked(value, member, expressions) + ")");
        } else if (place instanceof Member.Held held
                && held.name().equals("value")
                && held.holder() != Optional.class) {
            hold(held.holder(), holder);
            run(HOLDER + "." + held.accessor().replace("get", "set") + "(" + checked(value, member, expressions) + ")");
        } else {
            throw new UserException("this part of a " + requireNonNull(parent).typeName()
                    + " has no place to assign to. Call its methods in the console.");
        }
    }

    private void hold(Class<?> type, @Nullable Object holder) {
        stop.evaluation().specials().set(HOLDER, type, holder);
    }

    /**
     * Java for a value that is stored where erasure has left no type to check it by. The value is first assigned to the
     * type that the source declares or, where that is lost, to that of the old value if it is a string or a box.
     */
    private String checked(String value, Member member, MemberExpressions expressions) {
        Class<?> type = expressions
                .declaredTypeOf(member.place())
                .or(() -> Optional.ofNullable(member.value())
                        .<Class<?>>map(Object::getClass)
                        .filter(old -> old == String.class || unboxed(old).isPrimitive()))
                .orElse(Object.class);
        if (type == Object.class || value.strip().equals("null")) {
            return value;
        }
        // Java widens 5 to a long, but not to a Long.
        Object cell = Array.newInstance(unboxed(type), 1);
        stop.evaluation().specials().set(CELL, cell.getClass(), cell);
        run(CELL + "[0] = " + value);
        return CELL + "[0]";
    }

    private static Class<?> unboxed(Class<?> type) {
        return type == Void.class ? type : MethodType.methodType(type).unwrap().returnType();
    }

    private void run(String assignment) {
        try {
            if (stop.evaluation().preview(assignment) instanceof Outcome.Threw threw) {
                throw new UserException(StackTraces.headline(threw.exception()));
            }
        } catch (UserException userError) {
            throw new UserException(userError.getMessage().lines().findFirst().orElse(""));
        }
    }
}
