package io.github.junitpry.internal.session;

import io.github.junitpry.internal.eval.Declarations;
import io.github.junitpry.internal.eval.Evaluator;
import io.github.junitpry.internal.eval.Specials;
import io.github.junitpry.internal.scope.Scope;
import io.github.junitpry.internal.thread.Background;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Gets ready for the first input while the user reads the first listing. It runs none of the user's code. */
final class WarmUp {
    private static final List<String> INPUTS = List.of(
            "Stream.of(1, 2).map(n -> \"\" + n).filter(Objects::nonNull).collect(Collectors.toList())",
            "int n = List.of(1).size()",
            "IntStream.range(0, 2).map(n -> n + 1).boxed().toList().size() + 1");
    private static final int ROUNDS = 60;
    private static final int OPEN_VIEW_ROUND = 12;
    private static final int POLL_MILLIS = 50;
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

    private final Workbench bench;
    private final AtomicBoolean begun = new AtomicBoolean();
    private volatile boolean isWaiting;
    private volatile long quietSince = System.nanoTime() - QUIET_NANOS;

    WarmUp(Workbench bench) {
        this.bench = bench;
    }

    void waitingAt(Repl repl) {
        isWaiting = true;
        if (bench.agent().probing().lacksLineProbes()) {
            Background.start("line probes", bench.agent().probing()::addLineProbes);
        }
        if (!begun.getAndSet(true)) {
            Scope scope = repl.position().scope();
            Background.start("warm-up", () -> run(repl.desk(), scope, repl.home()));
        }
    }

    /** Warming up goes on only while a prompt has been waiting for a while, so that it slows neither user nor test. */
    void busy() {
        isWaiting = false;
        quietSince = System.nanoTime();
    }

    private void run(Desk desk, Scope scope, Class<?> home) {
        try {
            desk.commands();
            rehearse(bench.engine().evaluator(scope, home, new Declarations(), new Specials(1)));
        } catch (RuntimeException | LinkageError | InterruptedException e) {
            // The first real input meets the same trouble, and reports it.
        }
    }

    private void rehearse(Evaluator evaluator) throws InterruptedException {
        for (int round = 0; round < ROUNDS; round++) {
            while (!isWaiting || System.nanoTime() - quietSince < QUIET_NANOS) {
                Thread.sleep(POLL_MILLIS);
            }
            evaluator.evaluate(round == OPEN_VIEW_ROUND ? "\"\".value" : INPUTS.get(round % INPUTS.size()));
            if (round == 1) {
                evaluator.completions().after("List.of().", "");
            }
        }
    }
}
