package io.github.junitpry.internal.remote.server;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.thread.Signal;
import io.github.junitpry.internal.prompt.console.Prompt;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import java.net.ProtocolException;
import org.jspecify.annotations.Nullable;

/** An interactive client whose terminal edits each line itself. It shows plain text, and sends a line when asked. */
final class LineClient extends InteractiveClient {
    /** At four bytes a character, this stays within one frame. */
    private static final int CHARACTERS_A_FRAME = 1_000_000;

    private @Nullable String line;

    LineClient(Endpoint.Peer peer, ServerConfig config) {
        super(peer, config);
    }

    @Override
    void handle(Message message) throws IOException {
        switch (message.kind()) {
            case INPUT -> offer(message.field("text"));
            case INTERRUPT -> interrupt.run();
            case EDIT -> editorEnded(message.number("status"));
            default -> throw new ProtocolException("a client of lines does not send " + message.kind());
        }
    }

    private synchronized void offer(String typed) {
        line = typed;
        notifyAll();
    }

    @Override
    public synchronized @Nullable String read(Prompt prompt) {
        line = null;
        outbox.add(Message.of(Message.Kind.INPUT, "prompt", prompt.text()));
        changes.await(() -> line != null || isGone(), Signal.FOR_EVER);
        return line;
    }

    @Override
    public void print(Text text, Theme theme) {
        String plain = text.toString();
        for (int start = 0; start < plain.length(); start += CHARACTERS_A_FRAME) {
            outbox.add(Message.of(
                    Message.Kind.NOTICE,
                    "text",
                    plain.substring(start, Math.min(plain.length(), start + CHARACTERS_A_FRAME))));
        }
    }
}
