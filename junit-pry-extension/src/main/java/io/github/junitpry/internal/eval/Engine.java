package io.github.junitpry.internal.eval;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.internal.javac.Compilers;
import io.github.junitpry.internal.scope.Scope;

/** What all inputs of a run share. */
public final class Engine {
    private final Compilers compilers;
    private final Hosts hosts;
    private final Cancellation cancellation = new Cancellation();
    private final InputParser parser = new InputParser();

    public Engine(Compilers compilers, Access access) {
        this.compilers = compilers;
        this.hosts = new Hosts(access);
    }

    /** {@code home} is a class of the project, such as the test's. */
    public Evaluator evaluator(Scope scope, Class<?> home, Declarations declarations, Specials specials) {
        return new Evaluator(Setting.of(scope, home, compilers, declarations, specials), parser, hosts, cancellation);
    }

    public Cancellation cancellation() {
        return cancellation;
    }
}
