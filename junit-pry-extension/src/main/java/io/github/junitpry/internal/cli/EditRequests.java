package io.github.junitpry.internal.cli;

import io.github.junitpry.internal.console.Editor;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.wire.Link;
import io.github.junitpry.internal.wire.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs this user's editor for a prompt in another process. */
final class EditRequests {
    interface Launch {
        int edit(Editor.Request request) throws IOException, InterruptedException;
    }

    private EditRequests() {}

    static void answer(Message request, Link link, Launch launch) throws IOException, InterruptedException {
        link.keep();
        int status;
        try {
            status = launch.edit(new Editor.Request(
                    Stream.of(request.field("files").split("\0")).map(Path::of).toList(), request.number("line")));
        } catch (Mistake noEditor) {
            Main.complain(noEditor.getMessage());
            status = 1;
        }
        link.send(Message.of(Message.Kind.EDIT, "status", String.valueOf(status)));
    }
}
