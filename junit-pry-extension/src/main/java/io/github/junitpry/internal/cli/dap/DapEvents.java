package io.github.junitpry.internal.cli.dap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.session.TestSession;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.lsp4j.debug.ContinuedEventArguments;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.jsonrpc.debug.json.DebugMessageJsonHandler;
import org.jspecify.annotations.Nullable;

/** Sends the test's events to the editor as DAP events. */
final class DapEvents implements TestSession.Listener {
    static final Gson GSON = new DebugMessageJsonHandler(Map.of()).getGson();
    private static final int TAIL = 2000;

    /** Completes once the test can be asked, and fails with what was printed if it never can. */
    private final CompletableFuture<Boolean> connection = new CompletableFuture<>();

    private final StringBuilder lastPrinted = new StringBuilder();
    private @Nullable IDebugProtocolClient client;
    private Supplier<@Nullable String> whyEnded = () -> null;
    private int stoppedThread;

    void connect(IDebugProtocolClient editor) {
        client = editor;
    }

    void follow(TestSession session) {
        whyEnded = session::whyEnded;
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

    @Override
    public void connected() {
        connection.complete(true);
    }

    @Override
    public void printed(String text, boolean byThePrompt) {
        lastPrinted.append(text).delete(0, Math.max(0, lastPrinted.length() - TAIL));
        say(byThePrompt ? "console" : "stdout", text);
    }

    @Override
    public void stopped(JsonObject stop) {
        StoppedEventArguments event = GSON.fromJson(stop, StoppedEventArguments.class);
        event.setAllThreadsStopped(false);
        stoppedThread = event.getThreadId();
        client().stopped(event);
    }

    @Override
    public void running() {
        ContinuedEventArguments event = new ContinuedEventArguments();
        event.setThreadId(stoppedThread);
        event.setAllThreadsContinued(true);
        client().continued(event);
    }

    @Override
    public void ended(@Nullable Integer exitCode) {
        String printed = lastPrinted.toString();
        String reason = exitCode == null
                ? whyEnded.get()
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
