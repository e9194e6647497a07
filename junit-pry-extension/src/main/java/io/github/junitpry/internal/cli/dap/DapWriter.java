package io.github.junitpry.internal.cli.dap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.OutputStream;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.debug.json.DebugMessageJsonHandler;

/** Writes messages to the editor, with the members that the protocol requires and lsp4j leaves out. */
final class DapWriter {
    private final OutputStream out;
    private final DebugMessageJsonHandler json;
    private int lastSequence;

    DapWriter(OutputStream out, DebugMessageJsonHandler json) {
        this.out = out;
        this.json = json;
    }

    synchronized void write(org.eclipse.lsp4j.jsonrpc.messages.Message message) {
        JsonObject written = JsonParser.parseString(json.serialize(message)).getAsJsonObject();
        written.addProperty("seq", ++lastSequence);
        if (written.get("success") instanceof JsonPrimitive success && !success.getAsBoolean()) {
            written.add("body", new JsonObject());
        } else if (new JsonPrimitive("dataBreakpointInfo").equals(written.get("command"))
                && written.get("body") instanceof JsonObject body
                && !body.has("dataId")) {
            body.add("dataId", JsonNull.INSTANCE);
        }
        byte[] content = written.toString().getBytes(UTF_8);
        try {
            out.write(("Content-Length: " + content.length + "\r\n\r\n").getBytes(UTF_8));
            out.write(content);
            out.flush();
        } catch (IOException clientIsGone) {
            throw new JsonRpcException(clientIsGone);
        }
    }
}
