package io.github.junitpry.internal.eval;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.internal.javac.Compilers;
import io.github.junitpry.internal.scope.Scope;
import io.github.junitpry.internal.wire.Background;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** What all inputs of a run share. */
public final class Engine {
    private static final List<String> WARM_UP = List.of(
            "Stream.of(1, 2).map(n -> \"\" + n).filter(Objects::nonNull).collect(Collectors.toList())",
            "int n = List.of(1).size()",
            "IntStream.range(0, 2).map(n -> n + 1).boxed().toList().size() + 1");

    private static final int ROUNDS = 60;
    private static final int OPEN_VIEW_ROUND = 12;
    private static final int START_DELAY_MILLIS = 50;
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

    private final Compilers compilers;
    private final Hosts hosts;
    private final Cancellation cancellation = new Cancellation();
    private final AtomicBoolean warm = new AtomicBoolean();
    private volatile boolean isWaiting;
    private volatile long quietSince = System.nanoTime() - QUIET_NANOS;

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

    /** Runs {@code first}, and starts javac, while the user reads the first listing. It runs none of the user's code, and yields to a real input. */
    public void warmUp(Scope scope, Class<?> home, Runnable first) {
        if (!Compilers.isAvailable() || warm.getAndSet(true)) {
            return;
        }
        Background.start("warm-up", () -> rehearse(scope, home, first));
    }

    private void rehearse(Scope scope, Class<?> home, Runnable first) {
        try {
            // The prompt is still being drawn, on what may be the only other core.
            Thread.sleep(START_DELAY_MILLIS);
            first.run();
            Evaluator evaluator = new Evaluator(
                    Setting.of(scope, home, compilers, new Declarations(), new Specials(1)), hosts, new Cancellation());
            for (int round = 0; round < ROUNDS; round++) {
                while (round > 0 && (!isWaiting || System.nanoTime() - quietSince < QUIET_NANOS)) {
                    Thread.sleep(START_DELAY_MILLIS);
                }
                evaluator.evaluate(round == OPEN_VIEW_ROUND ? "\"\".value" : WARM_UP.get(round % WARM_UP.size()));
                if (round == 1) {
                    evaluator.completions().after("List.of().", "");
                }
            }
        } catch (RuntimeException | LinkageError | InterruptedException e) {
            // The first real input meets the same trouble, and reports it.
        }
    }

    /** Warming up goes on only while a prompt has been waiting for a while, so that it slows neither user nor test. */
    public void setWaiting(boolean waiting) {
        isWaiting = waiting;
        quietSince = waiting ? quietSince : System.nanoTime();
    }
}
