package io.github.junitpry.internal.eval;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.internal.javac.Compilers;
import io.github.junitpry.internal.scope.Scope;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** What all inputs of a run share. */
public final class Engine {
    private static final List<String> WARM_UP = List.of(
            "Stream.of(1, 2).map(n -> \"\" + n).filter(Objects::nonNull).collect(Collectors.toList())",
            "int n = List.of(1).size()");

    private final Compilers compilers;
    private final Hosts hosts;
    private final Cancellation cancellation = new Cancellation();
    private final AtomicBoolean warm = new AtomicBoolean();

    public Engine(Compilers compilers, Access access) {
        this.compilers = compilers;
        this.hosts = new Hosts(access);
    }

    /** {@code home} is a class of the project, such as the test's. */
    public Evaluator evaluator(Scope scope, Class<?> home, Declarations declarations, Specials specials) {
        return new Evaluator(Setting.of(scope, home, compilers, declarations, specials), hosts, cancellation);
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    /** Starts javac while the user reads the first listing. It runs none of the user's code, and yields to a real input. */
    public void warmUp(Scope scope, Class<?> home) {
        if (!Compilers.isAvailable() || warm.getAndSet(true)) {
            return;
        }
        Thread thread = new Thread(null, () -> rehearse(scope, home), "junit-pry warm-up", 0, false);
        thread.setDaemon(true);
        thread.start();
    }

    private void rehearse(Scope scope, Class<?> home) {
        try {
            Setting setting = Setting.of(scope, home, compilers, new Declarations(), new Specials(1));
            Evaluator evaluator = new Evaluator(setting, hosts, new Cancellation());
            for (int round = 0; round < 4 && !cancellation.hasBegun(); round++) {
                evaluator.evaluate(WARM_UP.get(round % WARM_UP.size()));
            }
            if (!cancellation.hasBegun()) {
                evaluator.evaluate("\"\".value");
            }
        } catch (RuntimeException | LinkageError e) {
            // The first real input meets the same trouble, and reports it.
        }
    }
}
