package io.github.junitpry.internal.remote.server;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.thread.Signal;
import io.github.junitpry.internal.prompt.console.Editor;
import io.github.junitpry.internal.remote.wire.Message;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A client that a person types at, with an input history and an editor. */
abstract class InteractiveClient extends Client {
    private @Nullable Integer editorStatus;

    InteractiveClient(Endpoint.Peer peer, ServerConfig config) {
        super(peer, config);
    }

    @Override
    public final boolean keepsHistory() {
        return peer.connection().isLocal();
    }

    /** A local client has the same files, and runs its own editor. */
    @Override
    public final synchronized @Nullable Integer edit(Editor.Request request) {
        if (!peer.connection().isLocal()) {
            return super.edit(request);
        }
        editorStatus = null;
        outbox.add(Message.of(
                Message.Kind.EDIT,
                "files",
                request.files().stream().map(Path::toString).collect(joining("\0")),
                "line",
                String.valueOf(request.line())));
        changes.await(() -> editorStatus != null || isGone(), Signal.FOR_EVER);
        return requireNonNullElse(editorStatus, 1);
    }

    final synchronized void editorEnded(int status) {
        editorStatus = status;
        notifyAll();
    }
}
