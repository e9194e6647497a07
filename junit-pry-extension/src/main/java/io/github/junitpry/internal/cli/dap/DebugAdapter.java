package io.github.junitpry.internal.cli.dap;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.gson.JsonObject;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.Background;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.CompletionsArguments;
import org.eclipse.lsp4j.debug.CompletionsResponse;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.DataBreakpointInfoArguments;
import org.eclipse.lsp4j.debug.DataBreakpointInfoResponse;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionInfoArguments;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.RestartArguments;
import org.eclipse.lsp4j.debug.ReverseContinueArguments;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetDataBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetDataBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetFunctionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.SourceArguments;
import org.eclipse.lsp4j.debug.SourceResponse;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.StepBackArguments;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.TerminateArguments;
import org.eclipse.lsp4j.debug.ThreadsResponse;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.jspecify.annotations.Nullable;

/** Answers an editor's requests by asking the session. None of them blocks. */
public final class DebugAdapter implements IDebugProtocolServer, WhyRequest {
    /** How long anything but a console's input may take. */
    private static final int PATIENCE_SECONDS = 10;

    private static final String CAPABILITIES = """
        {"supportsConfigurationDoneRequest": true, "supportsFunctionBreakpoints": true,
         "supportsConditionalBreakpoints": true, "supportsHitConditionalBreakpoints": true, "supportsLogPoints": true,
         "supportsDataBreakpoints": true, "supportsEvaluateForHovers": true, "supportsClipboardContext": true,
         "supportsSetVariable": true, "supportsCompletionsRequest": true, "completionTriggerCharacters": ["."],
         "supportsExceptionInfoRequest": true, "supportsStepBack": true, "supportsRestartRequest": true,
         "supportsTerminateRequest": true, "supportTerminateDebuggee": true, "supportsDelayedStackTraceLoading": true,
         "supportsExceptionFilterOptions": true,
         "exceptionBreakpointFilters": [{"filter": "thrown", "label": "Thrown exceptions", "default": false,
           "description": "Stop where an exception first reaches the project's code, even if it is handled later.",
           "supportsCondition": true, "conditionDescription": "Classes, such as IllegalStateException"}]}
        """;

    private final DapEvents events;
    private final EditorSession session;
    private final EditorPositions places = new EditorPositions();
    private final BreakpointRequests breakpoints;
    private final CompletableFuture<Boolean> configured = new CompletableFuture<>();
    private final AtomicInteger inputsRunning = new AtomicInteger();
    private boolean hasStarted;

    DebugAdapter(DapEvents events, Executor delivery) {
        this.events = events;
        this.session = new EditorSession(events, delivery);
        this.breakpoints = new BreakpointRequests(session, places);
    }

    void close() {
        session.current().close();
    }

    @Override
    public CompletableFuture<Capabilities> initialize(InitializeRequestArguments client) {
        places.configure(requireNonNullElseGet(client, InitializeRequestArguments::new));
        return completedFuture(DapEvents.GSON.fromJson(CAPABILITIES, Capabilities.class));
    }

    @Override
    public CompletableFuture<Void> launch(Map<String, Object> arguments) {
        LaunchSettings settings = new LaunchSettings(requireNonNullElse(arguments, Map.of()));
        CompletableFuture<Void> started = start(() -> session.launch(
                places.fromClient(settings.text("cwd")), settings.flag("stopOnEntry", false), settings.runArguments()));
        return settings.flag("noDebug", false) ? completedFuture(null) : started;
    }

    @Override
    public CompletableFuture<Void> attach(Map<String, Object> arguments) {
        LaunchSettings settings = new LaunchSettings(requireNonNullElse(arguments, Map.of()));
        Path unused = places.fromClient(settings.text("cwd"));
        return start(() -> session.current().attach(settings.connector()));
    }

    private CompletableFuture<Void> start(Runnable opening) {
        if (hasStarted) {
            throw new UserException("this adapter has its test. Start another for the next.");
        }
        opening.run();
        hasStarted = true;
        events.client().initialized();
        return events.connection()
                .thenCompose(connected -> configured)
                .thenCompose(done -> session.current().ask("begin"))
                .thenAccept(begun -> {});
    }

    @Override
    public CompletableFuture<Void> configurationDone(ConfigurationDoneArguments none) {
        configured.complete(true);
        return completedFuture(null);
    }

    @Override
    public CompletableFuture<Void> disconnect(DisconnectArguments how) {
        boolean endsAttachedTest = how != null
                && Boolean.TRUE.equals(how.getTerminateDebuggee())
                && !session.isLaunched()
                && session.current().isConnected();
        CompletableFuture<Boolean> ended = endsAttachedTest
                ? session.terminate().copy().completeOnTimeout(true, PATIENCE_SECONDS, TimeUnit.SECONDS)
                : completedFuture(true);
        return ended.thenRunAsync(this::close, job -> Background.start("disconnect", job));
    }

    @Override
    public CompletableFuture<Void> terminate(TerminateArguments how) {
        CompletableFuture<?> unused = session.terminate();
        return completedFuture(null);
    }

    private BreakpointRequests breakpoints() {
        if (!hasStarted) {
            throw new UserException("there is no test yet. Send launch or attach first.");
        }
        return breakpoints;
    }

    @Override
    public CompletableFuture<SetBreakpointsResponse> setBreakpoints(SetBreakpointsArguments request) {
        return breakpoints().lines(request);
    }

    @Override
    public CompletableFuture<SetFunctionBreakpointsResponse> setFunctionBreakpoints(
            SetFunctionBreakpointsArguments request) {
        return breakpoints().functions(request);
    }

    @Override
    public CompletableFuture<SetExceptionBreakpointsResponse> setExceptionBreakpoints(
            SetExceptionBreakpointsArguments request) {
        return breakpoints().exceptions(request);
    }

    @Override
    public CompletableFuture<SetDataBreakpointsResponse> setDataBreakpoints(SetDataBreakpointsArguments request) {
        return breakpoints().fields(request);
    }

    @Override
    public CompletableFuture<DataBreakpointInfoResponse> dataBreakpointInfo(DataBreakpointInfoArguments request) {
        return ask(
                DataBreakpointInfoResponse.class,
                "field",
                "reference",
                request.getVariablesReference(),
                "name",
                request.getName(),
                "frame",
                request.getFrameId());
    }

    private CompletableFuture<JsonObject> send(String query, @Nullable Object... fields) {
        if (!session.current().isConnected()) {
            throw new UserException(
                    hasStarted
                            ? "the test has not started yet."
                            : "there is no test yet. Send launch or attach first.");
        }
        return session.current().ask(query, fields);
    }

    private <T> CompletableFuture<T> ask(Class<T> response, String query, @Nullable Object... fields) {
        return send(query, fields).orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).handle((answer, refusal) -> {
            if (refusal instanceof TimeoutException) {
                // An expression of the editor's own must not keep the stop busy. A console's input may.
                if (query.equals("evaluate") && inputsRunning.get() == 0) {
                    session.current().interrupt();
                }
                throw new UserException("there was no answer within " + PATIENCE_SECONDS
                        + " s. Pause ends an input that is still running.");
            }
            if (refusal != null) {
                throw new CompletionException(refusal);
            }
            return DapEvents.GSON.fromJson(answer, response);
        });
    }

    /** Fails with what the input printed, if it did not go well. */
    private CompletableFuture<JsonObject> input(String text, @Nullable Object frame) {
        CompletableFuture<JsonObject> sent = send("input", "text", text, "frame", frame);
        inputsRunning.incrementAndGet();
        return sent.whenComplete((answer, refusal) -> inputsRunning.decrementAndGet())
                .thenApply(answer -> {
                    if (!answer.get("ok").getAsBoolean()) {
                        throw new UserException(
                                UserException.Code.ofWireName(
                                        answer.has("code") ? answer.get("code").getAsString() : null),
                                answer.get("output").getAsString().strip().replaceFirst("^error: ", ""),
                                "");
                    }
                    return answer;
                });
    }

    private CompletableFuture<Void> move(String command) {
        if (inputsRunning.get() > 0) {
            throw new UserException("an input is still running. Pause ends it.");
        }
        return input("," + command, "stopped").thenAccept(answer -> {
            String said = answer.get("output").getAsString();
            if (!said.isBlank()) {
                events.say("console", said);
            }
        });
    }

    @Override
    public CompletableFuture<ContinueResponse> continue_(ContinueArguments request) {
        return move("continue").thenApply(moved -> new ContinueResponse());
    }

    @Override
    public CompletableFuture<Void> next(NextArguments request) {
        return move("next");
    }

    @Override
    public CompletableFuture<Void> stepIn(StepInArguments request) {
        return move("step");
    }

    @Override
    public CompletableFuture<Void> stepOut(StepOutArguments request) {
        return move("finish");
    }

    @Override
    public CompletableFuture<Void> stepBack(StepBackArguments request) {
        return move("back");
    }

    @Override
    public CompletableFuture<Void> reverseContinue(ReverseContinueArguments request) {
        return move("back -c");
    }

    @Override
    public CompletableFuture<Void> restart(RestartArguments request) {
        return move("try-again").exceptionallyCompose(refusal -> {
            if (refusal.getCause() instanceof UserException typed
                    && typed.code() == UserException.Code.NEEDS_BUILD
                    && session.canRebuild()) {
                events.say(
                        "console",
                        "This JVM cannot load the edit, so the project is built and the test starts afresh.\n");
                return session.relaunch();
            }
            return CompletableFuture.failedFuture(refusal);
        });
    }

    @Override
    public CompletableFuture<Void> pause(PauseArguments request) {
        return send("pause").thenAccept(asked -> {});
    }

    @Override
    public CompletableFuture<ThreadsResponse> threads() {
        ThreadsResponse none = DapEvents.GSON.fromJson("{\"threads\": []}", ThreadsResponse.class);
        return session.current().isConnected()
                ? ask(ThreadsResponse.class, "threads").exceptionally(ended -> none)
                : completedFuture(none);
    }

    @Override
    public CompletableFuture<StackTraceResponse> stackTrace(StackTraceArguments request) {
        return ask(
                        StackTraceResponse.class,
                        "stack",
                        "thread",
                        request.getThreadId(),
                        "start",
                        request.getStartFrame(),
                        "count",
                        request.getLevels())
                .thenApply(stack -> {
                    Stream.of(stack.getStackFrames()).forEach(places::toClient);
                    return stack;
                });
    }

    @Override
    public CompletableFuture<ScopesResponse> scopes(ScopesArguments request) {
        return ask(ScopesResponse.class, "scopes", "frame", request.getFrameId());
    }

    @Override
    public CompletableFuture<VariablesResponse> variables(VariablesArguments request) {
        return ask(
                VariablesResponse.class,
                "variables",
                "reference",
                request.getVariablesReference(),
                "start",
                request.getStart(),
                "count",
                request.getCount(),
                "filter",
                request.getFilter() == null ? null : request.getFilter().name().toLowerCase(Locale.ROOT));
    }

    @Override
    public CompletableFuture<SetVariableResponse> setVariable(SetVariableArguments request) {
        return ask(
                SetVariableResponse.class,
                "assign",
                "reference",
                request.getVariablesReference(),
                "name",
                request.getName(),
                "value",
                request.getValue());
    }

    @Override
    public CompletableFuture<SourceResponse> source(SourceArguments request) {
        return ask(SourceResponse.class, "source", "reference", request.getSourceReference());
    }

    @Override
    public CompletableFuture<ExceptionInfoResponse> exceptionInfo(ExceptionInfoArguments request) {
        return ask(ExceptionInfoResponse.class, "exception");
    }

    @Override
    public CompletableFuture<EvaluateResponse> evaluate(EvaluateArguments request) {
        if (request.getContext() != null && !request.getContext().equals("repl")) {
            return ask(
                    EvaluateResponse.class,
                    "evaluate",
                    "text",
                    request.getExpression(),
                    "frame",
                    request.getFrameId(),
                    "context",
                    request.getContext());
        }
        return input(request.getExpression(), request.getFrameId()).thenApply(answer -> {
            answer.addProperty(
                    "result", answer.get("output").getAsString().stripTrailing().replaceFirst("^(=> |\\n+)", ""));
            return DapEvents.GSON.fromJson(answer, EvaluateResponse.class);
        });
    }

    @Override
    public CompletableFuture<JsonObject> why(WhyRequest.Arguments request) {
        return ask(JsonObject.class, "why", "text", request.expression, "frame", request.frameId, "all", request.all);
    }

    @Override
    public CompletableFuture<CompletionsResponse> completions(CompletionsArguments request) {
        String line = request.getText()
                .lines()
                .skip(request.getLine() == null ? 0 : Math.max(0, places.lineFromClient(request.getLine()) - 1))
                .findFirst()
                .orElse("");
        String before =
                line.substring(0, Math.max(0, Math.min(line.length(), request.getColumn() - places.firstColumn())));
        return ask(JsonObject.class, "complete", "text", before, "frame", request.getFrameId())
                .thenApply(found -> {
                    int replaced = found.get("replaced").getAsInt();
                    int start = before.length() - replaced + places.firstColumn();
                    return DapEvents.GSON.fromJson(
                            Json.of(Json.object(
                                    "targets",
                                    found.getAsJsonArray("words").asList().stream()
                                            .map(word -> Json.object(
                                                    "label", word.getAsString(), "start", start, "length", replaced))
                                            .toList())),
                            CompletionsResponse.class);
                });
    }
}
