package io.github.junitpry.internal.cli.attach;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.output.ErrorOutput;
import io.github.junitpry.internal.prompt.console.Editor;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs this user's editor for a prompt in another process. */
final class EditRequests {
    interface Launch {
        int edit(Editor.Request request) throws IOException, InterruptedException;
    }

    private EditRequests() {}

    static void answer(Message request, Connection connection, Launch launch) throws IOException, InterruptedException {
        connection.keep();
        int status;
        try {
            status = launch.edit(new Editor.Request(
                    Stream.of(request.field("files").split("\0")).map(Path::of).toList(), request.number("line")));
        } catch (UserException noEditor) {
            ErrorOutput.report(noEditor.getMessage());
            status = 1;
        }
        connection.send(Message.of(Message.Kind.EDIT, "status", String.valueOf(status)));
    }
}
