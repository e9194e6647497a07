package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.Mistake;
import io.github.junitpry.internal.debug.breakpoint.BreakCondition;
import io.github.junitpry.internal.debug.breakpoint.Breakpoint;
import io.github.junitpry.internal.debug.breakpoint.CallTrace;
import io.github.junitpry.internal.debug.breakpoint.CodePlace;
import io.github.junitpry.internal.debug.breakpoint.Watchpoint;
import io.github.junitpry.internal.debug.failure.Catchpoint;
import io.github.junitpry.internal.java.proxy.Proxies;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets breakpoints by the names that places, classes and variables have where the user stands. Each gives its number. */
public record BreakpointSetter(Debuggee debuggee, Evaluation evaluation, Position position, RunControl run) {
    /** From {@code PLACE} or {@code PLACE if COND}. */
    public int set(String text, boolean once) {
        return debuggee.breakpoints().set(text, once, this::placeNamed, this::compile);
    }

    /** An empty condition takes the old one away. */
    public void setCondition(int number, String condition) {
        Breakpoint breakpoint = debuggee.breakpoints().get(number);
        breakpoint.setCondition(condition.isEmpty() ? null : compile(condition, breakpoint.expectedFrames()));
    }

    public int catchType(Class<?> type, boolean once) {
        debuggee.throwLog().watch();
        return debuggee.breakpoints().add(Catchpoint.of(type), once);
    }

    public int trace(String method, CallTrace.Listener listener) {
        return debuggee.breakpoints()
                .add(
                        new CallTrace(
                                placeNamed(method),
                                debuggee.agent(),
                                debuggee.sources(),
                                debuggee.values(),
                                debuggee.breakpoints(),
                                listener),
                        false);
    }

    public int watch(String expression) {
        FieldLookup.Found found = field(expression);
        return watch(expression, found.field(), found.holder());
    }

    public FieldLookup.Found field(String expression) {
        return new FieldLookup(evaluation, position, debuggee.values().proxies()).named(expression);
    }

    /** {@code holder} is null for a static field. */
    public int watch(String label, Field field, @Nullable Object holder) {
        if (Modifier.isFinal(field.getModifiers())) {
            throw new Mistake(label
                    + " is final, so nothing will write it. For what changes inside its object, run on and type changes "
                    + label + ".");
        }
        // The recorder's calls are what report a write.
        debuggee.agent().probing().setRecordable(true);
        return debuggee.breakpoints().add(new Watchpoint(label, field, holder, debuggee.values()), false);
    }

    private CodePlace placeNamed(String text) {
        Location here = position.frame().location();
        return CodePlace.parse(
                text.isEmpty() ? String.valueOf(here.line()) : text,
                here,
                this::classNamed,
                evaluation.classes(),
                debuggee.agent());
    }

    /** A variable stands for its value's class, and a proxy for its interface. */
    private Class<?> classNamed(String name) {
        Object value = evaluation.names().isVariable(name) ? evaluation.valueOf(name) : null;
        return value != null ? Proxies.classBehind(value.getClass()) : evaluation.classNamed(name);
    }

    private BreakCondition compile(String text, List<Frame> frames) {
        return debuggee.condition(text, frames, evaluation.declarations(), evaluation.home(), run);
    }
}
