package io.github.junitpry.internal.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.session.PryProcess;
import io.github.junitpry.internal.project.FileTree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A {@code pry why} or {@code pry flaky} in a process of its own, whose answer may take longer than one call. */
final class CommandRun {
    private static final int ROOM_FOR_ERRORS = 4000;

    private final Process process;
    private final Path folder;
    private final String next;

    /** {@code next} says what can be asked after an answer that has a failure. */
    CommandRun(Path project, List<String> arguments, String next) {
        this.next = next;
        try {
            folder = Files.createTempDirectory(UserFolders.runtime(), "");
            process = PryProcess.in(project, arguments)
                    .redirectOutput(folder.resolve("json").toFile())
                    .redirectError(folder.resolve("errors").toFile())
                    .start();
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new UserException("pry " + arguments.get(0) + " cannot be started: " + e.getMessage() + ".");
        }
    }

    /** Empty if it has not ended by a time of {@link System#nanoTime}. */
    Optional<AgentTools.Answer> answer(long deadline) throws InterruptedException {
        if (!process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
            return Optional.empty();
        }
        String json = read("json", UTF_8);
        if (process.exitValue() > 1 || json.isBlank()) {
            return Optional.of(new AgentTools.Answer(
                    ProgramOutput.excerpt(read("errors", Jdk.nativeEncoding()), ROOM_FOR_ERRORS)
                            + "\n\nThe tests could not be run. Next: fix what is said above, and call this tool again.",
                    true));
        }
        JsonObject document = JsonParser.parseString(json).getAsJsonObject();
        String text = document.remove("text").getAsString();
        return Optional.of(new AgentTools.Answer(
                text + "\n" + (process.exitValue() == 0 ? "Next: debug_test runs a test with stops." : next),
                false,
                document));
    }

    private String read(String name, Charset encoding) {
        try {
            return new String(Files.readAllBytes(folder.resolve(name)), encoding);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void close() {
        PryProcess.kill(process);
        FileTree.delete(folder);
    }
}
