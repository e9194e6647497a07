package io.github.junitpry.internal.cli.mcp;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.session.TestSession;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One run of a test, as a caller that waits for each answer sees it. */
final class AgentRun implements TestSession.Listener {
    /** Where the run is. */
    enum State {
        BUILDING,
        RUNNING,
        STOPPED,
        ENDED
    }

    /** An input that was sent, and how often the test had gone on before it. */
    record Input(CompletableFuture<JsonObject> answer, long resumptions) {}

    private static final int KEPT = 100_000;

    /** The least time that any query gets, and the time that an interrupted one gets to end. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final TestSession session = new TestSession(this, true, Runnable::run);
    private final StringBuilder said = new StringBuilder();
    private final StringBuilder printed = new StringBuilder();
    private State state = State.BUILDING;
    private @Nullable JsonObject unreported;
    private int exitCode;
    private long resumptions;

    AgentRun(Path folder, String test, List<String> breakpoints) {
        session.launch(folder, false, List.of(test, "--on-failure", "--record"));
        CompletableFuture<?> unused = session.setBreakpoints(
                        "agent",
                        breakpoints.stream()
                                .map(place -> Json.object("break", place))
                                .toList())
                .thenAccept(answer -> {
                    for (JsonElement each : answer.getAsJsonArray("breakpoints")) {
                        if (each.getAsJsonObject().get("message") instanceof JsonPrimitive reason) {
                            printed("A breakpoint was not set: " + reason.getAsString() + "\n", true);
                        }
                    }
                })
                .thenCompose(set -> session.ask("begin"));
    }

    TestSession session() {
        return session;
    }

    @Override
    public synchronized void connected() {
        state = State.RUNNING;
    }

    @Override
    public synchronized void printed(String text, boolean byThePrompt) {
        StringBuilder kept = (byThePrompt ? said : printed).append(text);
        if (kept.length() > 2 * KEPT) {
            kept.replace(KEPT / 2, kept.length() - KEPT / 2, "\n...\n");
        }
    }

    @Override
    public synchronized void stopped(JsonObject stop) {
        unreported = stop;
        state = State.STOPPED;
        notifyAll();
    }

    @Override
    public synchronized void running() {
        unreported = null;
        state = State.RUNNING;
        resumptions++;
        notifyAll();
    }

    @Override
    public synchronized void ended(@Nullable Integer code) {
        exitCode = requireNonNullElse(code, 0);
        state = State.ENDED;
        notifyAll();
    }

    synchronized State state() {
        return state;
    }

    synchronized int exitCode() {
        return exitCode;
    }

    /** Waits until it stops or ends, or a time by {@link System#nanoTime}. */
    synchronized State settle(long deadline) throws InterruptedException {
        while ((state == State.BUILDING || state == State.RUNNING) && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return state;
    }

    /** The stop that it is at, the first time that it is asked. */
    synchronized @Nullable JsonObject takeStop() {
        JsonObject stop = unreported;
        unreported = null;
        return stop;
    }

    synchronized String take(boolean byThePrompt) {
        StringBuilder kept = byThePrompt ? said : printed;
        String text = kept.toString();
        kept.setLength(0);
        return text.strip();
    }

    /** An input that outlasts the deadline is interrupted. */
    JsonObject input(String text, long deadline) throws InterruptedException {
        return resultOf(send(text), deadline);
    }

    Input send(String text) {
        long before = resumptions();
        return new Input(session.ask("input", "text", text), before);
    }

    JsonObject resultOf(Input input, long deadline) throws InterruptedException {
        JsonObject result = await(input.answer(), deadline);
        if (result.get("running").getAsBoolean()) {
            awaitResumptionAfter(input.resumptions());
        }
        return result;
    }

    private synchronized long resumptions() {
        return resumptions;
    }

    /** The event comes just after the answer. Until then, the stop that was left would pass for the next. */
    private synchronized void awaitResumptionAfter(long before) throws InterruptedException {
        while (resumptions == before && state != State.ENDED) {
            wait();
        }
    }

    /** A query that outlasts the deadline, or whose call is cancelled, is interrupted. */
    JsonObject await(CompletableFuture<JsonObject> answer, long deadline) throws InterruptedException {
        if (!isAnswered(answer, deadline)) {
            session.interrupt();
            throw new UserException("this was still running when the time for an answer was up, and was interrupted.");
        }
        try {
            return answer.get();
        } catch (ExecutionException refused) {
            if (refused.getCause() instanceof UserException typed) {
                throw typed;
            }
            throw new UserException(String.valueOf(
                    requireNonNullElse(refused.getCause(), refused).getMessage()));
        }
    }

    /** Waits for an answer or a refusal. The query is interrupted only if the call is cancelled. */
    boolean isAnswered(CompletableFuture<JsonObject> answer, long deadline) throws InterruptedException {
        try {
            return endsWithin(answer, Math.max(deadline - System.nanoTime(), GRACE.toNanos()));
        } catch (InterruptedException cancelled) {
            interrupt(answer);
            throw cancelled;
        }
    }

    /** The first request may come before the input has begun, and a loop in a library takes two. */
    void interrupt(CompletableFuture<JsonObject> answer) throws InterruptedException {
        for (int requests = 0; requests < 3 && !answer.isDone(); requests++) {
            session.interrupt();
            boolean unused = endsWithin(answer, GRACE.toNanos());
        }
    }

    private static boolean endsWithin(CompletableFuture<JsonObject> answer, long nanos) throws InterruptedException {
        try {
            answer.get(nanos, TimeUnit.NANOSECONDS);
            return true;
        } catch (ExecutionException refused) {
            return true;
        } catch (TimeoutException late) {
            return false;
        }
    }
}
