package io.github.junitpry.internal.java.eval;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.record.Recorder;
import io.github.junitpry.internal.java.context.Declarations;
import io.github.junitpry.internal.java.context.InputContext;
import io.github.junitpry.internal.java.context.SpecialLocals;
import io.github.junitpry.internal.java.input.InputParser;
import io.github.junitpry.internal.java.javac.Compilers;
import io.github.junitpry.internal.java.link.Cancellation;
import io.github.junitpry.internal.java.link.InputPackages;
import io.github.junitpry.internal.java.scope.Scope;

/** The evaluation state that all inputs of a run share. */
public final class EvaluationEngine {
    private final Compilers compilers;
    private final InputPackages packages;
    private final Cancellation cancellation = new Cancellation();
    private final InputParser parser = new InputParser();

    public EvaluationEngine(Compilers compilers, Access access, Recorder recorder) {
        this.compilers = compilers;
        this.packages = new InputPackages(access, recorder);
    }

    /** {@code home} is a class of the project, such as the test's. */
    public Evaluator evaluator(Scope scope, Class<?> home, Declarations declarations, SpecialLocals specials) {
        return new Evaluator(
                InputContext.of(scope, home, compilers, declarations, specials), parser, packages, cancellation);
    }

    public Cancellation cancellation() {
        return cancellation;
    }
}
