package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.record.PastView;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.breakpoint.BreakCondition;
import io.github.junitpry.internal.debug.breakpoint.Breakpoints;
import io.github.junitpry.internal.debug.breakpoint.Watchpoint;
import io.github.junitpry.internal.debug.failure.ThrowLog;
import io.github.junitpry.internal.debug.reload.Reloader;
import io.github.junitpry.internal.debug.reload.SourceWriter;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.java.context.Declarations;
import io.github.junitpry.internal.java.context.SpecialLocals;
import io.github.junitpry.internal.java.eval.EvaluationEngine;
import io.github.junitpry.internal.java.javac.Compilers;
import io.github.junitpry.internal.java.javac.Javac;
import io.github.junitpry.internal.java.scope.ScopeServices;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.Sources;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The JVM that is being debugged: what all of its stops share. */
public final class Debuggee {
    private final Agent agent;
    private final Sources sources;
    private final Compilers compilers;
    private final EvaluationEngine engine;
    private final Values values;
    private final Breakpoints breakpoints;
    private final ThrowLog throwLog;
    private final Reloader reloader;
    private final Recordings recordings;
    private final SourceWriter sourceWriter;

    public Debuggee(Agent agent, List<Path> sourceRoots) {
        this.agent = agent;
        this.sources = new Sources(sourceRoots);
        this.compilers = new Compilers(agent.access(), sources);
        this.engine = new EvaluationEngine(compilers, agent.access(), agent.recorder());
        this.recordings = new Recordings(agent);
        this.values = new Values(agent.access(), agent.project());
        this.breakpoints = new Breakpoints(agent, sources);
        this.throwLog = new ThrowLog(agent);
        this.reloader = new Reloader(agent, sources, compilers, breakpoints);
        this.sourceWriter = new SourceWriter(reloader);
    }

    public Agent agent() {
        return agent;
    }

    public Sources sources() {
        return sources;
    }

    public EvaluationEngine engine() {
        return engine;
    }

    public Values values() {
        return values;
    }

    public Breakpoints breakpoints() {
        return breakpoints;
    }

    public ThrowLog throwLog() {
        return throwLog;
    }

    public Recordings recordings() {
        return recordings;
    }

    public Reloader reloader() {
        return reloader;
    }

    public SourceWriter sourceWriter() {
        return sourceWriter;
    }

    Javac javacOf(Class<?> home) {
        return compilers.of(home).javac().get();
    }

    public ScopeServices scopeTools(Supplier<List<Object>> testInstances) {
        return new ScopeServices(agent.access(), compilers, testInstances);
    }

    public ClassFinder classesSeenBy(Class<?> type) {
        return new ClassFinder(compilers.of(type).classPath(), type.getClassLoader(), agent.project());
    }

    /** One that is not yet set. {@code holder} is null for a static field. */
    public Watchpoint watchpoint(String label, Field field, @Nullable Object holder) {
        if (Modifier.isFinal(field.getModifiers())) {
            throw new UserException(label
                    + " is final, so nothing will write it. For what changes inside its object, run on and type changes "
                    + label + ".");
        }
        // The recorder's calls are what report a write.
        agent.probing().setRecordable(true);
        PastView past = RecordedThread.pastOfPrompt();
        return new Watchpoint(label, field, past == null ? holder : past.originalOf(holder), values);
    }

    /** Throws a {@link UserException} unless it compiles in one of the frames. */
    public BreakCondition condition(
            String text,
            List<Frame> expected,
            Declarations declarations,
            SpecialLocals specials,
            Class<?> home,
            RunControl run) {
        return new BreakCondition(
                text,
                expected,
                scopeTools(run::testInstances),
                scope -> engine.evaluator(scope, home, declarations, specials),
                run::reportAtStop);
    }
}
