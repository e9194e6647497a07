package io.github.junitpry.internal.debug.stop;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.ThreadIsolation;
import io.github.junitpry.internal.debug.breakpoint.BreakCondition;
import io.github.junitpry.internal.debug.breakpoint.Breakpoint;
import io.github.junitpry.internal.debug.breakpoint.Breakpoints;
import io.github.junitpry.internal.debug.breakpoint.CodePlace;
import io.github.junitpry.internal.debug.breakpoint.LogMessage;
import io.github.junitpry.internal.debug.breakpoint.PlaceBreakpoint;
import io.github.junitpry.internal.debug.value.Literals;
import io.github.junitpry.internal.java.context.Declarations;
import io.github.junitpry.internal.java.context.SpecialLocals;
import io.github.junitpry.internal.project.source.ClassFinder;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The operations that need no stopped thread. Any thread may use it. {@code home} is a test class. */
public record LiveRun(Debuggee debuggee, RunControl run, Class<?> home) {

    private static final String LOG = "$$log";

    public Breakpoints breakpoints() {
        return debuggee.breakpoints();
    }

    public boolean needsBuild() {
        return debuggee.reloader().needsBuild();
    }

    public ClassFinder classes() {
        return debuggee.classesSeenBy(home);
    }

    /** From {@code PLACE} or {@code PLACE if COND}. Returns its number. */
    public int setBreakpoint(String text, boolean once) {
        return breakpoints().set(text, once, this::placeNamed, this::condition);
    }

    /** One that is not yet set. */
    public Breakpoint breakpointAt(String place) {
        return new PlaceBreakpoint(placeNamed(place), debuggee.agent(), debuggee.sources());
    }

    private CodePlace placeNamed(String text) {
        return CodePlace.parse(text, null, classes()::named, classes(), debuggee.agent());
    }

    public BreakCondition condition(String text, List<Frame> frames) {
        return debuggee.condition(text, frames, new Declarations(), new SpecialLocals(1), home, run);
    }

    /** A condition that never holds, and that logs a message with each {@code {expression}} in it filled in. */
    public BreakCondition logging(String message, List<Frame> frames, Consumer<String> log) {
        SpecialLocals specials = new SpecialLocals(1);
        Predicate<Object> logs = text -> ThreadIsolation.run(() -> {
            log.accept(text.toString());
            return false;
        });
        specials.set(LOG, Predicate.class, logs);
        Function<List<LogMessage.Part>, BreakCondition> compile = parts -> debuggee.condition(
                parts.stream()
                        .map(part -> part.isJava() ? " + (" + part.text() + ")" : " + " + Literals.source(part.text()))
                        .collect(joining("", LOG + ".test(\"\"", ")")),
                frames,
                new Declarations(),
                specials,
                home,
                run);
        List<LogMessage.Part> parts = LogMessage.parse(message);
        try {
            return compile.apply(parts).describedAs("the log message " + message);
        } catch (UserException refused) {
            // That error quotes the generated call, so the expression at fault is looked for alone.
            for (LogMessage.Part part : parts) {
                try {
                    BreakCondition unused = compile.apply(List.of(part));
                } catch (UserException alone) {
                    throw new UserException("{" + part.text() + "} in the log message: " + withoutSource(alone));
                }
            }
            throw new UserException("the log message does not compile: " + withoutSource(refused));
        }
    }

    /** The second and the third line of a compile error are its source and a caret. */
    private static String withoutSource(UserException error) {
        List<String> lines = error.getMessage().lines().toList();
        return Stream.concat(lines.stream().limit(1), lines.stream().skip(3)).collect(joining("\n"));
    }
}
