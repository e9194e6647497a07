package io.github.junitpry.internal.cli.mcp;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.junitpry.internal.base.text.UserException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Puts together one answer about a run: what a person would look at first. */
final class RunReport {
    private static final int PART = 1800;
    private static final int FRAMES = 8;

    /** How long a pause is given before the test's threads are checked for waiting. */
    private static final Duration TO_PAUSE = Duration.ofSeconds(5);

    private final AgentRun run;
    private final long deadline;
    private final List<String> parts = new ArrayList<>();
    private boolean hasError;
    private boolean isWaiting;
    private @Nullable JsonObject data;

    RunReport(AgentRun run, long deadline) {
        this.run = run;
        this.deadline = deadline;
    }

    void add(String text) {
        add("", text, PART);
    }

    private void add(String heading, String text, int room) {
        if (!text.isBlank()) {
            parts.add(
                    (heading.isEmpty() ? "" : heading + "\n") + Excerpts.of(text.replaceAll("^\\n+|\\s+$", ""), room));
        }
    }

    void pauseIfRunning() throws InterruptedException {
        if (run.state() == AgentRun.State.RUNNING) {
            CompletableFuture<?> unused = run.session().ask("pause");
        }
        while (!isWaiting
                && deadline - System.nanoTime() > 0
                && isBusy(run.settle(System.nanoTime() + Math.min(TO_PAUSE.toNanos(), deadline - System.nanoTime())))) {
            List<JsonObject> threads = run.state() == AgentRun.State.RUNNING ? projectThreads() : List.of();
            isWaiting = !threads.isEmpty()
                    && threads.stream().allMatch(thread -> thread.get("waits").getAsBoolean());
        }
        add(run.state() == AgentRun.State.STOPPED ? run.take(true) : "");
    }

    private static boolean isBusy(AgentRun.State state) {
        return state == AgentRun.State.BUILDING || state == AgentRun.State.RUNNING;
    }

    int length() {
        return parts.stream().mapToInt(String::length).sum();
    }

    void addInput(String input, int room) throws InterruptedException {
        String heading = "> " + Excerpts.of(input, 200);
        try {
            if (run.state() != AgentRun.State.STOPPED || deadline - System.nanoTime() < 0) {
                throw new UserException("this was not run, because "
                        + (run.state() == AgentRun.State.STOPPED
                                ? "the time for an answer was up."
                                : "the test is not stopped."));
            }
            JsonObject result = run.input(input, deadline);
            hasError |= !result.get("ok").getAsBoolean();
            run.settle(deadline);
            String output = result.get("output").getAsString() + run.take(true);
            add(heading, output.isBlank() ? "(no output)" : output, room);
        } catch (UserException userError) {
            hasError = true;
            add(heading, "error: " + userError.getMessage(), PART);
        }
    }

    /** {@code inFull} adds the locals and the stack of a stop that has not been told of. A failure always has them. */
    AgentTools.Answer whereItStands(boolean inFull) throws InterruptedException {
        AgentRun.State state = isWaiting ? run.state() : run.settle(deadline);
        add("", run.take(true), 2 * PART);
        String next = switch (state) {
            case STOPPED -> describeStop(inFull);
            case ENDED -> describeEnd();
            case BUILDING -> "The project is still being built. Next: ask with no inputs waits again.";
            case RUNNING ->
                busyThreads()
                        + "The test is still running. Next: ask with no inputs waits again, ask with inputs pauses it at its next line, and end kills it.";
        };
        add(
                "Printed by the build and the program:",
                ProgramOutput.excerpt(run.take(false), state == AgentRun.State.ENDED ? 2 * PART : PART),
                2 * PART);
        parts.add(next);
        return new AgentTools.Answer(String.join("\n\n", parts), hasError, data);
    }

    /** A test that waits in a library cannot be paused, so this is all that tells where it is. */
    private String busyThreads() throws InterruptedException {
        StringBuilder text = new StringBuilder();
        for (JsonObject thread : projectThreads()) {
            text.append("Thread " + thread.get("name").getAsString() + " is "
                    + thread.get("at").getAsString() + ".\n");
            for (JsonElement each : thread.getAsJsonArray("frames").asList().stream()
                    .limit(FRAMES)
                    .toList()) {
                JsonObject frame = each.getAsJsonObject();
                text.append("  " + frame.get("name").getAsString() + " ("
                        + frame.get("file").getAsString() + ":" + frame.get("line") + ")\n");
                frame.getAsJsonObject("locals")
                        .asMap()
                        .forEach((name, value) -> text.append("    " + name + " = " + value.getAsString() + "\n"));
            }
        }
        return Excerpts.of(text.toString(), 3 * PART);
    }

    private List<JsonObject> projectThreads() throws InterruptedException {
        try {
            return run.await(run.session().ask("running"), deadline).getAsJsonArray("threads").asList().stream()
                    .map(JsonElement::getAsJsonObject)
                    .limit(FRAMES)
                    .toList();
        } catch (UserException hasEnded) {
            return List.of();
        }
    }

    private String describeStop(boolean inFull) throws InterruptedException {
        JsonObject stop = run.takeStop();
        List<String> frames = frames();
        boolean hasFailed = stop != null && stop.get("failed").getAsBoolean();
        if (stop != null && (inFull || hasFailed)) {
            add("Variables:", variables(), PART);
            add(
                    "Stack:",
                    String.join("\n", frames.stream().map(frame -> "  " + frame).toList()),
                    PART);
        }
        if (hasFailed) {
            add("Why it failed:", explanation(), 3 * PART);
        }
        return "Stopped at " + frames.stream().findFirst().orElse("a line of no source") + "."
                + (hasFailed
                        ? " Next: edit the source and call try_again; ask with \"why NAME\", \"changes NAME\", \"story\" or any Java; or end."
                        : " Next: ask, try_again or end.");
    }

    private String explanation() throws InterruptedException {
        try {
            JsonObject answer = run.await(run.session().ask("why"), deadline);
            data = new JsonObject();
            data.add("why", answer);
            return answer.get("text").getAsString();
        } catch (UserException refused) {
            return "error: " + refused.getMessage();
        }
    }

    /** The project's frames, from the selected one outwards. */
    private List<String> frames() throws InterruptedException {
        try {
            JsonObject stack = run.await(run.session().ask("stack"), deadline);
            return stack.getAsJsonArray("stackFrames").asList().stream()
                    .skip(stack.has("selected") ? stack.get("selected").getAsInt() : 0)
                    .limit(FRAMES)
                    .map(JsonElement::getAsJsonObject)
                    .map(frame -> frame.get("name").getAsString()
                            + (frame.get("source") instanceof JsonObject source
                                    ? " (" + source.get("name").getAsString() + ":" + frame.get("line") + ")"
                                    : ""))
                    .toList();
        } catch (UserException late) {
            return List.of();
        }
    }

    private String variables() throws InterruptedException {
        JsonObject scope = run.await(run.session().ask("scopes"), deadline)
                .getAsJsonArray("scopes")
                .get(0)
                .getAsJsonObject();
        return run
                .await(run.session().ask("variables", "reference", scope.get("variablesReference")), deadline)
                .getAsJsonArray("variables")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .map(row -> "  " + row.get("name").getAsString() + " = "
                        + row.get("value").getAsString())
                .collect(joining("\n"));
    }

    private String describeEnd() {
        hasError |= run.exitCode() > 1;
        return switch (run.exitCode()) {
            case 0 ->
                "The run has ended, and no test failed. Next: debug_test for another test, or try_again to run this one afresh.";
            case 1 ->
                "The run has ended, and a test failed, which counts any case that failed before an edit. Next: try_again runs them afresh, or debug_test.";
            default ->
                "The test could not be run, or its JVM ended early (exit code " + run.exitCode()
                        + "). Next: fix what is said above, and call debug_test.";
        };
    }
}
