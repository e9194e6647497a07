package io.github.junitpry.internal.debug.breakpoint;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.value.StackTraces;
import io.github.junitpry.internal.java.eval.CompiledCondition;
import io.github.junitpry.internal.java.eval.Evaluator;
import io.github.junitpry.internal.java.scope.FrameScope;
import io.github.junitpry.internal.java.scope.Scope;
import io.github.junitpry.internal.java.scope.ScopeServices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** A condition, compiled for each probe where it is tested: the variables in scope differ from one to the next. */
public final class BreakCondition {
    private final String text;
    private volatile String description;
    private final ScopeServices tools;
    private final Function<Scope, Evaluator> evaluators;
    private final Consumer<String> problems;
    private final Map<Probe, Optional<CompiledCondition>> byProbe = new ConcurrentHashMap<>();

    /** Throws a {@link UserException} unless it compiles in one of the frames. A line with a lambda has several. */
    public BreakCondition(
            String text,
            List<Frame> expected,
            ScopeServices tools,
            Function<Scope, Evaluator> evaluators,
            Consumer<String> problems) {
        this.text = text;
        this.description = "the condition " + text;
        this.tools = tools;
        this.evaluators = evaluators;
        this.problems = problems;
        List<UserException> userErrors = new ArrayList<>();
        expected.forEach(frame -> byProbe.put(requireNonNull(frame.probe()), compile(frame, userErrors::add)));
        if (!userErrors.isEmpty() && userErrors.size() == expected.size()) {
            throw userErrors.get(0);
        }
    }

    private Optional<CompiledCondition> compile(Frame frame, Consumer<UserException> refused) {
        try {
            return Optional.of(
                    evaluators.apply(new FrameScope(List.of(frame), tools)).condition(text));
        } catch (UserException userError) {
            refused.accept(userError);
            return Optional.empty();
        }
    }

    /** A condition that throws holds, and the stop says why. */
    public boolean holdsAt(Probe probe, Frame frame) {
        Optional<CompiledCondition> condition = byProbe.get(probe);
        if (condition == null) {
            condition = byProbe.computeIfAbsent(probe, key -> compile(frame, outOfScope -> {}));
        }
        try {
            return condition.isPresent() && condition.get().holdsIn(new FrameScope(List.of(frame), tools));
        } catch (Throwable thrown) {
            problems.accept(description + " threw " + StackTraces.headline(thrown));
            return true;
        }
    }

    /** For one whose text is generated: what to call it if it throws. */
    public BreakCondition describedAs(String words) {
        description = words;
        return this;
    }

    public String text() {
        return text;
    }
}
