package io.github.junitpry.internal.breakpoint;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.internal.eval.Condition;
import io.github.junitpry.internal.eval.Declarations;
import io.github.junitpry.internal.eval.Specials;
import io.github.junitpry.internal.scope.FrameScope;
import io.github.junitpry.internal.scope.Scope;
import io.github.junitpry.internal.scope.ScopeTools;
import io.github.junitpry.internal.session.Runner;
import io.github.junitpry.internal.session.Traces;
import io.github.junitpry.internal.session.Workbench;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** A condition, compiled for each probe where it is tested: the variables in scope differ from one to the next. */
public final class Conditions {
    private final String text;
    private final Workbench bench;
    private final Runner runner;
    private final Declarations declarations;
    private final Class<?> home;
    private final ScopeTools tools;
    private final Map<Probe, Optional<Condition>> byProbe = new ConcurrentHashMap<>();

    /** Throws a {@link Mistake} unless it compiles in one of the frames. A line with a lambda has several. */
    public Conditions(
            String text,
            List<Frame> expected,
            Workbench bench,
            Runner runner,
            Declarations declarations,
            Class<?> home) {
        this.text = text;
        this.bench = bench;
        this.runner = runner;
        this.declarations = declarations;
        this.home = home;
        this.tools = bench.scopeTools(runner::testInstances);
        List<Mistake> mistakes = new ArrayList<>();
        expected.forEach(frame -> byProbe.put(requireNonNull(frame.probe()), compile(frame, mistakes::add)));
        if (!mistakes.isEmpty() && mistakes.size() == expected.size()) {
            throw mistakes.get(0);
        }
    }

    private Optional<Condition> compile(Frame frame, Consumer<Mistake> refused) {
        try {
            Scope scope = new FrameScope(List.of(frame), tools);
            return Optional.of(bench.engine()
                    .evaluator(scope, home, declarations, new Specials(1))
                    .condition(text));
        } catch (Mistake mistake) {
            refused.accept(mistake);
            return Optional.empty();
        }
    }

    /** A condition that throws holds, and the stop says why. */
    public boolean holdAt(Probe probe, Frame frame) {
        Optional<Condition> condition = byProbe.get(probe);
        if (condition == null) {
            condition = byProbe.computeIfAbsent(probe, key -> compile(frame, outOfScope -> {}));
        }
        try {
            return condition.isPresent() && condition.get().holdsIn(new FrameScope(List.of(frame), tools));
        } catch (Throwable thrown) {
            runner.noteAtStop(
                    Text.of(Style.ERROR, "error: ").add("the condition " + text + " threw " + Traces.headline(thrown)));
            return true;
        }
    }

    public String text() {
        return text;
    }
}
