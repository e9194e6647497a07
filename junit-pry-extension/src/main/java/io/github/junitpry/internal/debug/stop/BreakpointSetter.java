package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.debug.breakpoint.BreakCondition;
import io.github.junitpry.internal.debug.breakpoint.Breakpoint;
import io.github.junitpry.internal.debug.breakpoint.CallTrace;
import io.github.junitpry.internal.debug.breakpoint.CodePlace;
import io.github.junitpry.internal.debug.failure.Catchpoint;
import io.github.junitpry.internal.java.context.SpecialLocals;
import io.github.junitpry.internal.java.proxy.Proxies;
import java.util.List;

/**
 * Sets breakpoints, resolving the names of locations, classes and variables in the selected frame. Each method returns
 * the breakpoint's number.
 */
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
        return debuggee.breakpoints().add(debuggee.watchpoint(expression, found.field(), found.holder()), false);
    }

    public FieldLookup.Found field(String expression) {
        return new FieldLookup(evaluation, position, debuggee.values().proxies()).named(expression);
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
        String first = name.replaceFirst("\\..*", "");
        Object value = first.equals("this") || evaluation.names().isVariable(first) ? evaluation.valueOf(name) : null;
        return value != null ? Proxies.classBehind(value.getClass()) : evaluation.classNamed(name);
    }

    private BreakCondition compile(String text, List<Frame> frames) {
        return debuggee.condition(
                text, frames, evaluation.declarations(), new SpecialLocals(1), evaluation.home(), run);
    }
}
