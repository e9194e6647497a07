package io.github.junitpry.internal.cli.attach;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Dialer;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Sends whole inputs to a remote prompt, and prints the result of each. */
record InputPipe(Dialer.Admitted server, boolean json) {
    /** With no inputs given, they are read from standard input. */
    int run(List<String> given) throws IOException {
        Connection connection = server.connection();
        connection.send(Message.of(Message.Kind.OPEN, "mode", "inputs"));
        AtomicBoolean awaiting = new AtomicBoolean();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> interruptIf(awaiting.get())));
        Iterator<String> lines = given.isEmpty()
                ? new BufferedReader(new InputStreamReader(System.in, UTF_8))
                        .lines()
                        .iterator()
                : given.iterator();
        boolean allOk = true;
        boolean ended = false;
        while (lines.hasNext()) {
            String input = lines.next();
            awaiting.set(true);
            Map<String, String> result = ended ? null : resultOf(input, given.isEmpty());
            // The prompt says what is complete, because only it can tell a command from Java.
            while (result != null && result.containsKey("incomplete")) {
                awaiting.set(false);
                boolean hasMore = lines.hasNext();
                input += hasMore ? "\n" + lines.next() : "";
                awaiting.set(true);
                result = resultOf(input, hasMore);
            }
            awaiting.set(false);
            ended = result == null || result.containsKey("ended");
            result = result != null
                    ? result
                    : Map.of("output", "error: the run has ended, so this input was not run.\n");
            allOk &= "yes".equals(result.get("ok"));
            print(input, result);
        }
        if (!ended) {
            leave();
        }
        return allOk ? 0 : 1;
    }

    /** Null if the run ended first. */
    private @Nullable Map<String, String> resultOf(String input, boolean mayGoOn) throws IOException {
        server.connection().send(Message.of(Message.Kind.INPUT, "text", input, "more", mayGoOn ? "yes" : "no"));
        for (Message message = server.receive(); message.kind() != Message.Kind.BYE; message = server.receive()) {
            if (message.kind() == Message.Kind.RESULT) {
                return message.fields();
            }
            if (message.kind() == Message.Kind.NOTICE) {
                System.err.print(ControlCharacters.spelledOut(message.field("text")));
            }
        }
        return null;
    }

    private void print(String input, Map<String, String> result) {
        String output = result.getOrDefault("output", "");
        String line = result.getOrDefault("line", "");
        if (json) {
            String stop = !line.matches("\\d+")
                    ? "null"
                    : "{\"file\":" + Table.quoted(result.getOrDefault("file", "")) + ",\"line\":" + line
                            + ",\"method\":" + Table.quoted(result.getOrDefault("method", "")) + "}";
            Table.OUT.println("{\"input\":" + Table.quoted(input) + ",\"output\":" + Table.quoted(output) + ",\"ok\":"
                    + "yes".equals(result.get("ok")) + ",\"stop\":" + stop + "}");
        } else {
            Table.OUT.print(ControlCharacters.spelledOut(output + result.getOrDefault("ended", ""))
                    .replaceFirst("(?<=[^\n])\\z", "\n"));
        }
    }

    /** Waits for the server to close, so that the prompt is free when the next call comes. */
    private void leave() {
        try {
            server.connection().send(Message.of(Message.Kind.BYE));
            while (server.receive().kind() != Message.Kind.BYE) {
                // Notices and pings that were on their way.
            }
        } catch (IOException closed) {
            // That is what was waited for.
        }
    }

    private void interruptIf(boolean awaiting) {
        try {
            if (awaiting) {
                server.connection().send(Message.of(Message.Kind.INTERRUPT));
            }
        } catch (IOException gone) {
            // There is nothing left to interrupt.
        }
    }
}
