package io.github.junitpry.internal.cli.dap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.Background;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.debug.DebugRemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.debug.json.DebugMessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.debug.messages.DebugResponseMessage;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.jspecify.annotations.Nullable;

/** Reads requests from one stream, and writes nothing but the protocol to another. */
public final class DapServer {
    private static final int MAX_MESSAGE = 4 << 20;
    private static final int MAX_HEADER = 4096;
    private static final Pattern LENGTH = Pattern.compile("(?i)Content-Length: *(\\d{1,18})\\s");
    private static final Pattern SEQUENCE = Pattern.compile("\"seq\"\\s*:\\s*(\\d{1,9})");
    private static final Pattern COMMAND = Pattern.compile("\"command\"\\s*:\\s*\"(\\w+)\"");

    private final InputStream in;
    private final DebugMessageJsonHandler json;
    private final DapWriter out;
    private final DebugRemoteEndpoint endpoint;
    private final DapEvents events = new DapEvents();
    private final CompletableFuture<Boolean> over = new CompletableFuture<>();
    private final DebugAdapter adapter = new DebugAdapter(events, this::inTurn);

    public DapServer(InputStream in, OutputStream out) {
        Map<String, JsonRpcMethod> methods =
                new HashMap<>(ServiceEndpoints.getSupportedMethods(IDebugProtocolServer.class));
        methods.putAll(ServiceEndpoints.getSupportedMethods(WhyRequest.class));
        methods.putAll(ServiceEndpoints.getSupportedMethods(IDebugProtocolClient.class));
        this.in = new BufferedInputStream(in);
        this.json = new DebugMessageJsonHandler(methods);
        this.out = new DapWriter(out, json);
        this.endpoint = new DebugRemoteEndpoint(this::send, ServiceEndpoints.toEndpoint(adapter), DapServer::errorOf);
        json.setMethodProvider(endpoint);
        events.connect(ServiceEndpoints.toServiceObject(endpoint, IDebugProtocolClient.class));
    }

    private void send(org.eclipse.lsp4j.jsonrpc.messages.Message message) {
        out.write(message);
        if (message instanceof DebugResponseMessage response && "disconnect".equals(response.getMethod())) {
            over.complete(true);
        }
    }

    /** An answer has to go out before the event that follows it, so the session waits while a request is being taken. */
    private synchronized void inTurn(Runnable work) {
        try {
            work.run();
        } catch (JsonRpcException clientIsGone) {
            // The end of its input ends the server.
        }
    }

    private static ResponseError errorOf(Throwable thrown) {
        Throwable cause = thrown;
        while (!(cause instanceof UserException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = cause instanceof UserException
                ? cause.getMessage()
                : cause instanceof UnsupportedOperationException
                        ? "pry dap does not have this request."
                        : cause instanceof NullPointerException
                                ? "this request lacks an argument that it needs."
                                : cause.toString();
        return new ResponseError(ResponseErrorCode.RequestFailed, requireNonNull(message), null);
    }

    /** Returns when the client has disconnected or gone, and all that was launched with it. */
    public void serve() {
        // Its warnings repeat the errors that the client is sent.
        java.util.logging.LogManager.getLogManager().reset();
        Background.start("requests", this::takeAll);
        over.join();
        adapter.close();
    }

    private void takeAll() {
        try {
            for (String header = readHeader(); header != null; header = readHeader()) {
                take(header);
            }
        } catch (IOException clientIsGone) { // As at the end of its input.
        } finally {
            over.complete(true);
        }
    }

    private @Nullable String readHeader() throws IOException {
        StringBuilder header = new StringBuilder();
        for (int next = in.read(); next >= 0; next = in.read()) {
            header.append((char) next);
            if (header.length() > 2 * MAX_HEADER) {
                header.delete(0, MAX_HEADER);
            }
            if (header.length() >= 4 && header.indexOf("\r\n\r\n", header.length() - 4) >= 0) {
                return header.toString();
            }
        }
        return null;
    }

    private void take(String header) throws IOException {
        Matcher length = LENGTH.matcher(header);
        if (!length.find()) {
            refuse("", "a message has no Content-Length, and was passed over.");
            return;
        }
        long size = Long.parseLong(length.group(1));
        String content =
                new String(in.readNBytes((int) Math.min(size, size > MAX_MESSAGE ? MAX_HEADER : MAX_MESSAGE)), UTF_8);
        if (size > MAX_MESSAGE) {
            refuse(
                    content,
                    "a message has " + size + " bytes, and the limit is " + MAX_MESSAGE + ". It is passed over.");
            for (long left = size - MAX_HEADER; left > 0 && in.read() >= 0; ) {
                left--;
            }
            return;
        }
        try {
            var message = requireNonNull(json.parseMessage(content));
            inTurn(() -> endpoint.consume(message));
        } catch (RuntimeException | StackOverflowError malformed) {
            refuse(
                    content,
                    "this is not a request of the Debug Adapter Protocol ("
                            + String.valueOf(malformed.getMessage())
                                    .lines()
                                    .findFirst()
                                    .orElse("") + ").");
        }
    }

    /** As a response, if the message shows which request it was. */
    private void refuse(String content, String reason) {
        Matcher sequence = SEQUENCE.matcher(content);
        Matcher command = COMMAND.matcher(content);
        if (!sequence.find()) {
            inTurn(() -> events.say("important", "pry: " + reason + "\n"));
            return;
        }
        DebugResponseMessage response = new DebugResponseMessage();
        response.setId(Integer.parseInt(sequence.group(1)));
        response.setMethod(command.find() ? command.group(1) : "");
        response.setError(new ResponseError(ResponseErrorCode.InvalidRequest, reason, null));
        inTurn(() -> out.write(response));
    }
}
