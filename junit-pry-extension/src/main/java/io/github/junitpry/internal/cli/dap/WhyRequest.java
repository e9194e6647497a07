package io.github.junitpry.internal.cli.dap;

import com.google.gson.JsonObject;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** The request that junit-pry adds to the protocol. Its answer is that of the {@code why} query. */
public interface WhyRequest {
    /** With no expression it asks about the failure. */
    final class Arguments {
        @Nullable
        String expression;

        @Nullable
        Integer frameId;

        @Nullable
        Boolean all;
    }

    @JsonRequest
    CompletableFuture<JsonObject> why(Arguments request);
}
