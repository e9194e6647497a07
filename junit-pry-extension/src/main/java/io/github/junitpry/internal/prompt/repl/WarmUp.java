package io.github.junitpry.internal.prompt.repl;

import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.java.eval.Evaluator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Gets ready for the first input while the user reads the first listing. It runs none of the user's code. */
public final class WarmUp {
    private static final List<String> INPUTS = List.of(
            "Stream.of(1, 2).map(n -> \"\" + n).filter(Objects::nonNull).collect(Collectors.toList())",
            "int n = List.of(1).size()",
            "IntStream.range(0, 2).map(n -> n + 1).boxed().toList().size() + 1");

    private static final int ROUNDS = 60;

    private static final int OPEN_VIEW_ROUND = 12;
    private static final int POLL_MILLIS = 50;
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

    private final AtomicBoolean begun = new AtomicBoolean();
    private volatile boolean isWaiting;
    private volatile long quietSince = System.nanoTime() - QUIET_NANOS;

    void waitingAt(Stop stop, UserState user) {
        isWaiting = true;
        stop.useIdleTime();
        if (!begun.getAndSet(true)) {
            Supplier<Evaluator> evaluator = stop.evaluation().scratchEvaluator();

            Background.start("warm-up", () -> run(user, evaluator));
        }
    }

    /** Warming up goes on only while a prompt has been waiting for a while, so that it slows neither user nor test. */
    void busy() {
        isWaiting = false;
        quietSince = System.nanoTime();
    }

    private void run(UserState user, Supplier<Evaluator> evaluator) {
        try {
            user.commands();
            warmUp(evaluator.get());
        } catch (RuntimeException | LinkageError | InterruptedException e) {
            // The first real input meets the same trouble, and reports it.
        }
    }

    private void awaitQuiet() throws InterruptedException {
        while (!isWaiting || System.nanoTime() - quietSince < QUIET_NANOS) {
            Thread.sleep(POLL_MILLIS);
        }
    }

    private void warmUp(Evaluator evaluator) throws InterruptedException {
        for (int round = 0; round < ROUNDS; round++) {

            awaitQuiet();
            evaluator.evaluate(round == OPEN_VIEW_ROUND ? "\"\".value" : INPUTS.get(round % INPUTS.size()));
            if (round == 1) {
                evaluator.completions().after("List.of().", "");
            }
        }
    }
}
