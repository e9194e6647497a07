package io.github.junitpry.internal.remote.server;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.Signal;
import io.github.junitpry.internal.prompt.console.Prompt;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A program that sends whole inputs, and gets one result for each: when the prompt next asks, or the run ends. */
final class ScriptedClient extends Client {
    /** At four bytes a character, this stays within one frame. */
    private static final int MAX_OUTPUT = 4_000_000;

    private @Nullable String waiting;
    private @Nullable StringBuilder output;
    private boolean ok;
    private boolean mayGoOn;

    ScriptedClient(Endpoint.Peer peer, ServerConfig config) {
        super(peer, config);
    }

    @Override
    void handle(Message message) throws IOException {
        switch (message.kind()) {
            case INPUT -> {
                String refusal = refusalReason.apply(message.field("text"));
                if (refusal == null) {
                    offer(message.field("text"), message.field("more").equals("yes"));
                } else {
                    Map<String, String> result = new LinkedHashMap<>(standing.get());
                    result.putAll(Map.of("output", "error: " + refusal + "\n", "ok", "no"));
                    outbox.add(Message.of(Message.Kind.RESULT, result));
                }
            }
            case INTERRUPT -> interrupt.run();
            default -> throw new ProtocolException("a script does not send " + message.kind());
        }
    }

    private synchronized void offer(String input, boolean more) throws ProtocolException {
        if (waiting != null) {
            throw new ProtocolException("an input was sent before the last one had its result");
        }
        waiting = input;
        mayGoOn = more;
        notifyAll();
    }

    @Override
    public @Nullable String read(Prompt prompt) {
        if (prompt.isContinuing()) {
            return null;
        }
        reply(prompt.stop());
        prompt.idle();
        synchronized (this) {
            while (changes.await(() -> waiting != null || isGone(), Signal.FOR_EVER)
                    && waiting != null
                    && mayGoOn
                    && prompt.goesOn(waiting, "")) {
                waiting = null;
                outbox.add(Message.of(Message.Kind.RESULT, "incomplete", "yes"));
            }
            String input = isGone() ? null : waiting;
            waiting = null;
            output = new StringBuilder();
            ok = true;
            return input;
        }
    }

    private synchronized void reply(Map<String, String> stop) {
        if (output != null) {
            Map<String, String> result = new LinkedHashMap<>(stop);
            result.put(
                    "output",
                    output.length() < MAX_OUTPUT
                            ? output.toString()
                            : output.substring(0, MAX_OUTPUT) + "\n... (cut short)\n");
            result.put("ok", ok ? "yes" : "no");
            outbox.add(Message.of(Message.Kind.RESULT, result));
            output = null;
        }
    }

    @Override
    public synchronized void inputFailed(UserException.Code code) {
        ok = false;
    }

    @Override
    public boolean keepsHistory() {
        return false;
    }

    @Override
    public synchronized void print(Text text, Theme theme) {
        if (output == null && !text.spans().isEmpty()) {
            outbox.add(Message.of(Message.Kind.NOTICE, "text", text.toString()));
        } else if (output != null && output.length() < MAX_OUTPUT) {
            output.append(text);
        }
    }

    @Override
    void end(String reason) {
        reply(Map.of("ended", reason));
        super.end(reason);
    }
}
