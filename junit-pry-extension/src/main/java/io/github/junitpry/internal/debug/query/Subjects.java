package io.github.junitpry.internal.debug.query;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.memory.ValueSorts;
import io.github.junitpry.agent.probe.Variable;
import io.github.junitpry.agent.record.FieldSites;
import io.github.junitpry.internal.base.text.Token;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.analysis.flow.ObjectSlots;
import io.github.junitpry.internal.debug.analysis.library.ContainerSlots;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.past.FramePosition;
import io.github.junitpry.internal.debug.past.TimeTravel;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.value.InternalAccess;
import io.github.junitpry.internal.java.proxy.Proxies;
import io.github.junitpry.internal.java.scope.Scope;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the variable, field or element that an expression names where the user stands. Each part of it is evaluated once. */
record Subjects(TimeTravel travel, Position position, Evaluation evaluation, Proxies proxies, Sources sources) {

    /** Null if it names none, as a sum or most calls do. */
    @Nullable
    Subject named(String expression) {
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

    private @Nullable Subject simple(String name) {
        Scope scope = position.scope();
        if (position.place().object() == null && (name.equals("this") || scope.cell(name) != null)) {
            Subject local = local(name);
            if (local != null) {
                return local;
            }
        }
        for (Class<?> level = scope.type(); level != null; level = level.getEnclosingClass()) {
            Object instance = travel.originalOf(scope.instanceOf(level));
            Subject field = fieldOf(level, instance, name, name);
            field = field != null ? field : fieldOf(level, instance, "val$" + name, name);
            if (field != null) {
                return field;
            }
        }
        return importedField(name);
    }

    private @Nullable Subject importedField(String name) {
        for (String imported :
                sources.of(position.scope().type()).map(SourceFile::imports).orElse(List.of())) {
            Subject field = imported.startsWith("static ") && (imported.endsWith("." + name) || imported.endsWith(".*"))
                    ? evaluation
                            .names()
                            .classNamed(imported.substring("static ".length(), imported.lastIndexOf('.')))
                            .map(type -> fieldOf(type, null, name, name))
                            .orElse(null)
                    : null;
            if (field != null) {
                return field;
            }
        }
        return null;
    }

    /** A lambda also sees the locals of the frame that it was written in. */
    private @Nullable Subject local(String name) {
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

    private Subject local(int index, Frame frame, Variable variable) {
        FramePosition at = travel.framePositionOf(index);
        if (at == null) {
            throw new UserException("this frame is not recorded. Type up, or try-again --record.");
        }
        // The frames of an exception stand where it was thrown, though their objects are those of the present.
        long time = travel.isInThePast() || travel.present().thrown() == null ? travel.time() : at.position();
        Object value = frame.isRecorded() || !frame.isKnown(frame.variables().indexOf(variable))
                ? travel.heap().timeline().local(at.call(), variable.slot(), time)
                : frame.slots().values()[frame.variables().indexOf(variable)];
        return new Subject(
                variable.name(), value, variable.descriptor(), new Slot.Local(at.call(), variable.slot()), null, time);
    }

    private @Nullable Subject fieldOf(Class<?> type, @Nullable Object instance, String name, String text) {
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
        return Subject.at(new Slot.OnHeap(target, part.offset(), isRecorded), text, value, time);
    }

    private Subject element(@Nullable Object array, @Nullable Object index, String text) {
        int key = ValueIdentity.isBox(index) ? (int) ValueSorts.bitsOf(requireNonNull(index)) : -1;
        if (array == null || !array.getClass().isArray()) {
            throw new UserException(text + " is no element of an array: before the bracket is "
                    + (array == null ? "null." : "a " + ClassNames.of(array.getClass()) + "."));
        }
        if (key < 0 || key >= Array.getLength(array)) {
            throw new UserException("index " + index + " is out of bounds for length " + Array.getLength(array) + ".");
        }
        return Subject.at(
                new Slot.OnHeap(array, key, true),
                text,
                travel.heap().valueAt(array, key, travel.time()),
                travel.time());
    }

    private @Nullable Subject content(String container, String method, String argument, String text) {
        Class<?> declared = evaluation.evaluator().typeOf(container);
        if (declared == null
                || !(declared.isInterface() ? declared : InternalAccess.jdkBaseOf(declared))
                        .getName()
                        .startsWith("java.util.")) {
            return null;
        }
        Object receiver = valueOf(container);
        List<@Nullable Object> arguments =
                argument.isBlank() ? List.of() : Collections.singletonList(valueOf(argument));
        ObjectSlots.Held held = receiver == null
                ? null
                : new ContainerSlots(travel.heap()).tryOnCopy(receiver, method, arguments, travel.time());
        if (held == null) {
            throw new UserException(text + " is not kept in " + container + ". Type changes " + container
                    + " to see what was put in it.");
        }
        return Subject.at(held.slot(), text, held.value(), travel.time());
    }
}
