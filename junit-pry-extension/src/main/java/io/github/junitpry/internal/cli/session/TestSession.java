package io.github.junitpry.internal.cli.session;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Dialer;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a test, from before its build to its end. Queries that arrive before it is connected are queued in
 * order.
 */
public final class TestSession {
    /** Receives the session's events on the session's own threads, in order. */
    public interface Listener {
        void connected();

        /** The prompt's words, or what the build and the program have printed. */
        void printed(String text, boolean byThePrompt);

        void stopped(JsonObject stop);

        void running();

        /** {@code exitCode} is null for a test that was attached to. */
        void ended(@Nullable Integer exitCode);
    }

    /** Finds a test that is waiting. */
    public interface Connector {
        Dialer.Admitted open() throws IOException, InterruptedException;
    }

    private final Listener listener;
    private final boolean wantsListings;
    private final Executor delivery;
    private final Map<String, CompletableFuture<JsonObject>> unanswered = new ConcurrentHashMap<>();
    private final List<Message> early = new ArrayList<>();
    private @Nullable Connection connection;
    private @Nullable LaunchedRun launched;
    private @Nullable String whyEnded;
    private int lastId;

    /** {@code delivery} runs each answer and each call of the listener, at once. */
    public TestSession(Listener listener, boolean wantsListings, Executor delivery) {
        this.listener = listener;
        this.wantsListings = wantsListings;
        this.delivery = delivery;
    }

    public synchronized void launch(Path folder, boolean stopsAtStart, List<String> arguments) {
        try {
            LaunchedRun run = new LaunchedRun(
                    folder, stopsAtStart, arguments, text -> delivery.execute(() -> listener.printed(text, false)));
            launched = run;
            Background.start("session", () -> follow(run::connect, run));
        } catch (IOException e) {
            throw new UserException("the test cannot be started: " + e.getMessage() + ".");
        }
    }

    public void attach(Connector connector) {
        Background.start("session", () -> follow(connector::open, null));
    }

    private void follow(Callable<Dialer.@Nullable Admitted> connector, @Nullable LaunchedRun run) {
        String reason = "the run has ended.";
        Integer exitCode = null;
        try {
            Dialer.Admitted server = connector.call();
            if (server != null) {
                listen(server);
            }
        } catch (Exception e) {
            reason = isConnected() ? reason : String.valueOf(e.getMessage());
        }
        refuseAll(reason);
        try {
            exitCode = run == null ? null : run.exitCode();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Integer code = exitCode;
        delivery.execute(() -> listener.ended(code));
    }

    private void listen(Dialer.Admitted server) throws IOException {
        try (Connection opened = server.connection()) {
            if (!server.welcome().field("data").equals("yes")) {
                throw new UserException(
                        "that process has junit-pry 0.1.0, which editors cannot use. Give it this release, or use pry attach.");
            }
            opened.pingEvery(server.heartbeat(), () -> Message.of(Message.Kind.PING));
            opened.send(Message.of(Message.Kind.OPEN, "mode", "data", "listings", wantsListings ? "yes" : "no"));
            sendEarlyQueries(opened);
            delivery.execute(listener::connected);
            for (Message message = server.receive(); message.kind() != Message.Kind.BYE; message = server.receive()) {
                Message.Kind kind = message.kind();
                Map<String, String> fields = message.fields();
                delivery.execute(() -> deliver(kind, fields));
            }
        }
    }

    private synchronized void sendEarlyQueries(Connection opened) throws IOException {
        for (Message query : early) {
            opened.send(query);
        }
        early.clear();
        connection = opened;
    }

    private void deliver(Message.Kind kind, Map<String, String> fields) {
        JsonObject body =
                JsonParser.parseString(fields.getOrDefault("json", "{}")).getAsJsonObject();
        CompletableFuture<JsonObject> asked =
                kind == Message.Kind.ANSWER ? unanswered.remove(fields.getOrDefault("id", "")) : null;
        if (asked != null && fields.containsKey("error")) {
            asked.completeExceptionally(
                    new UserException(UserException.Code.ofWireName(fields.get("code")), fields.get("error"), ""));
        } else if (asked != null) {
            asked.complete(body);
        } else if (kind == Message.Kind.NOTICE) {
            listener.printed(fields.getOrDefault("text", ""), true);
        } else if (kind == Message.Kind.EVENT && "stopped".equals(fields.get("event"))) {
            listener.stopped(body);
        } else if (kind == Message.Kind.EVENT && "running".equals(fields.get("event"))) {
            listener.running();
        }
    }

    private void refuseAll(String reason) {
        synchronized (this) {
            whyEnded = reason;
        }
        delivery.execute(
                () -> unanswered.values().forEach(asked -> asked.completeExceptionally(new UserException(reason))));
    }

    public synchronized boolean isConnected() {
        return connection != null;
    }

    /** Null while it goes on. */
    public synchronized @Nullable String whyEnded() {
        return whyEnded;
    }

    /** {@code fields} are keys and values in turn; a null value is left out. A refusal is a {@link UserException}. */
    public synchronized CompletableFuture<JsonObject> ask(String query, @Nullable Object... fields) {
        Map<String, String> all = new LinkedHashMap<>(Map.of("query", query, "id", String.valueOf(++lastId)));
        Json.object(fields).forEach((key, value) -> all.put(key, value.toString()));
        Message message = Message.of(Message.Kind.QUERY, all);
        if (whyEnded != null || message.payload().length > Message.MAX_BYTES || all.size() > Message.MAX_FIELDS) {
            return CompletableFuture.failedFuture(
                    new UserException(requireNonNullElse(whyEnded, "this request is too large. Send less at once.")));
        }
        CompletableFuture<JsonObject> answer = new CompletableFuture<>();
        unanswered.put(String.valueOf(lastId), answer);
        send(message);
        return answer;
    }

    /** Replaces a group of breakpoints. Each is keys and values in turn. */
    public CompletableFuture<JsonObject> setBreakpoints(String group, List<Map<String, Object>> breakpoints) {
        List<Object> fields = new ArrayList<>(List.of("group", group));
        for (int index = 0; index < breakpoints.size(); index++) {
            for (Map.Entry<String, Object> field : breakpoints.get(index).entrySet()) {
                fields.addAll(List.of(field.getKey() + "." + index, field.getValue()));
            }
        }
        return ask("breakpoints", fields.toArray());
    }

    /** Ends the input or expression that the stop is running, if there is one. */
    public synchronized void interrupt() {
        send(Message.of(Message.Kind.INTERRUPT));
    }

    private synchronized void send(Message message) {
        try {
            if (connection == null) {
                early.add(message);
            } else {
                connection.send(message);
            }
        } catch (IOException lost) {
            // The reading end refuses all that is unanswered.
        }
    }

    /** A test that was launched ends. One that was attached to stays as it is. */
    public void close() {
        LaunchedRun run;
        synchronized (this) {
            run = launched;
            if (run == null && connection != null) {
                send(Message.of(Message.Kind.BYE));
            }
        }
        if (run != null) {
            run.kill();
        }
    }
}
