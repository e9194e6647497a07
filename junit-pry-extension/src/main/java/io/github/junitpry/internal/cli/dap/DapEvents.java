package io.github.junitpry.internal.cli.dap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.github.junitpry.internal.base.text.UserException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.debug.ContinuedEventArguments;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.jsonrpc.debug.json.DebugMessageJsonHandler;
import org.jspecify.annotations.Nullable;

/** Sends the test's events to the editor as DAP events. */
final class DapEvents {
    static final Gson GSON = new DebugMessageJsonHandler(Map.of()).getGson();
    private static final int TAIL = 2000;

    /** Completes once the test can be asked, and fails with what was printed if it never can. */
    private final CompletableFuture<Boolean> connection = new CompletableFuture<>();

    private final StringBuilder lastPrinted = new StringBuilder();
    private @Nullable IDebugProtocolClient client;

    private int stoppedThread;

    void connect(IDebugProtocolClient editor) {
        client = editor;
    }

    IDebugProtocolClient client() {
        return requireNonNull(client);
    }

    CompletableFuture<Boolean> connection() {
        return connection;
    }

    void say(String category, String text) {
        OutputEventArguments output = new OutputEventArguments();
        output.setCategory(category);
        output.setOutput(text);
        client().output(output);
    }

    void connected() {
        connection.complete(true);
    }

    void printed(String text, boolean byThePrompt) {
        lastPrinted.append(text).delete(0, Math.max(0, lastPrinted.length() - TAIL));
        say(byThePrompt ? "console" : "stdout", text);
    }

    void stopped(JsonObject stop) {
        StoppedEventArguments event = GSON.fromJson(stop, StoppedEventArguments.class);
        event.setAllThreadsStopped(false);
        stoppedThread = event.getThreadId();
        client().stopped(event);
    }

    void running() {
        ContinuedEventArguments event = new ContinuedEventArguments();
        event.setThreadId(stoppedThread);
        event.setAllThreadsContinued(true);
        client().continued(event);
    }

    void ended(@Nullable Integer exitCode, @Nullable String whyEnded) {
        String printed = lastPrinted.toString();
        String reason = exitCode == null
                ? whyEnded
                : printed.contains("pry: ")
                        ? printed.substring(printed.lastIndexOf("pry: ") + "pry: ".length())
                                .strip()
                        : "the run ended before its test began.";
        connection.completeExceptionally(new UserException(requireNonNullElse(reason, "the run has ended.")));
        if (exitCode != null) {
            ExitedEventArguments exited = new ExitedEventArguments();
            exited.setExitCode(exitCode);
            client().exited(exited);
        }
        client().terminated(new TerminatedEventArguments());
    }
}
