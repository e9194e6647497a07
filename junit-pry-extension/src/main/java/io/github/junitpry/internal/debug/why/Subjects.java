package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.memory.ValueSorts;
import io.github.junitpry.agent.probe.Variable;
import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.past.FramePosition;
import io.github.junitpry.internal.debug.past.TimeTravel;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.java.proxy.Proxies;
import io.github.junitpry.internal.java.scope.Scope;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the variable, field or element that an expression names where the user stands. */
record Subjects(TimeTravel travel, Position position, Evaluation evaluation, Proxies proxies) {
    private static final String OBJECT = "Ljava/lang/Object;";

    /** Null if it names none, as a sum or most calls do. */
    @Nullable
    Traced named(String expression) {
        Tokens tokens = Tokens.of(expression);
        int last = tokens.size() - 1;
        Token end = tokens.get(last);
        if (last == 0) {
            return end.kind() == Token.Kind.WORD ? simple(end.text()) : null;
        }
        if (end.isName() && tokens.get(last - 1).is(".")) {
            Object holder = travel.originalOf(evaluation
                    .classOrValue(before(expression, tokens.get(last - 1)))
                    .value());
            return holder == null
                    ? null
                    : fieldOf(
                            holder instanceof Class<?> type ? type : holder.getClass(), holder, end.text(), expression);
        }
        int open = end.is("]") || end.is(")") ? Math.max(0, tokens.partnerOf(last)) : 0;
        String inside = open == 0 ? "" : expression.substring(tokens.get(open).start() + 1, end.start());
        if (open > 0 && end.is("]")) {
            return element(valueOf(before(expression, tokens.get(open))), valueOf(inside), expression);
        }
        return open > 2
                        && tokens.get(open - 2).is(".")
                        && tokens.get(open - 1).text().matches("get(First|Last|Key|Value)?|peek|orElseThrow")
                ? content(
                        before(expression, tokens.get(open - 2)),
                        tokens.get(open - 1).text(),
                        inside,
                        expression)
                : null;
    }

    private static String before(String expression, Token token) {
        return expression.substring(0, token.start()).strip();
    }

    /** The object of the present, where the prompt has a copy. */
    @Nullable
    Object valueOf(String expression) {
        return travel.originalOf(evaluation.valueOf(expression));
    }

    private @Nullable Traced simple(String name) {
        Scope scope = position.scope();
        if (position.place().object() == null && (name.equals("this") || scope.cell(name) != null)) {
            Traced local = local(name);
            if (local != null) {
                return local;
            }
        }
        for (Class<?> level = scope.type(); level != null; level = level.getEnclosingClass()) {
            Object instance = travel.originalOf(scope.instanceOf(level));
            Traced field = fieldOf(level, instance, name, name);
            field = field != null ? field : fieldOf(level, instance, "val$" + name, name);
            if (field != null) {
                return field;
            }
        }
        return null;
    }

    /** A lambda also sees the locals of the frame that it was written in. */
    private @Nullable Traced local(String name) {
        for (int index = position.selected(); index < position.frames().size(); index++) {
            Frame frame = position.frames().get(index);
            boolean isSeen = index == position.selected()
                    || (position.frame().location().isLambda()
                            && frame.location().type()
                                    == position.frame().location().type());
            Variable variable = !isSeen
                    ? null
                    : frame.variables().stream()
                            .filter(each -> each.name().equals(name))
                            .findFirst()
                            .orElse(null);
            if (variable != null) {
                return local(index, frame, variable);
            }
        }
        return null;
    }

    private Traced local(int index, Frame frame, Variable variable) {
        FramePosition at = travel.standpointOf(index);
        if (at == null) {
            throw new UserException("this frame is not recorded. Type up, or try-again --record.");
        }
        // The frames of an exception stand where it was thrown, though their objects are those of the present.
        long time = travel.isInThePast() || travel.present().thrown() == null ? travel.time() : at.position();
        Object value = frame.isRecorded() || !frame.isKnown(frame.variables().indexOf(variable))
                ? travel.heap().timeline().local(at.call(), variable.slot(), time)
                : frame.slots().values()[frame.variables().indexOf(variable)];
        return new Traced(
                value,
                variable.descriptor(),
                variable.name(),
                new Traced.Local(at.call(), variable.slot()),
                null,
                time);
    }

    private @Nullable Traced fieldOf(Class<?> type, @Nullable Object instance, String name, String text) {
        Field field = FieldSites.find(type, name);
        boolean isStatic = field != null && Modifier.isStatic(field.getModifiers());
        Object target = field == null
                ? null
                : isStatic ? field.getDeclaringClass() : travel.originalOf(proxies.holderOf(field, instance));
        if (field == null
                || target == null
                || (!isStatic && !field.getDeclaringClass().isInstance(target))) {
            return null;
        }
        RecordedHeap heap = travel.heap();
        FieldLayouts.Part part = heap.layouts().partOf(field);
        long time = isStatic ? heap.timeOfStatic(part, travel.time()) : travel.time();
        boolean isRecorded = heap.copyPolicy().isRecorded(part) || part.isFinal();
        Object value = isRecorded || !travel.isInThePast() ? heap.valueAt(target, part.offset(), time) : Frame.UNKNOWN;
        return new Traced(value, OBJECT, text, new Traced.Stored(target, part.offset(), isRecorded), null, time);
    }

    private Traced element(@Nullable Object array, @Nullable Object index, String text) {
        // Evaluating all of it reports a null or a wrong index in Java's own words.
        Object unused = evaluation.valueOf(text);
        int key = (int) ValueSorts.bitsOf(requireNonNull(index));
        return new Traced(
                travel.heap().valueAt(requireNonNull(array), key, travel.time()),
                OBJECT,
                text,
                new Traced.Stored(array, key, true),
                null,
                travel.time());
    }

    private @Nullable Traced content(String container, String method, String argument, String text) {
        Object receiver = valueOf(container);
        if (receiver == null || !Containers.isReader(receiver, method)) {
            return null;
        }
        Object value = valueOf(text);
        List<@Nullable Object> arguments =
                argument.isBlank() ? List.of() : Collections.singletonList(valueOf(argument));
        Traced.Stored place = new Containers(travel.heap()).placeOf(receiver, method, arguments, value, travel.time());
        if (place == null) {
            throw new UserException(text + " is in no place that can be told. Type changes " + container
                    + " to see what was put in it.");
        }
        return new Traced(value, OBJECT, text, place, null, travel.time());
    }
}
