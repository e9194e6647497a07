package io.github.junitpry.internal.prompt.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.UserException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a run's prompts, inputs and output to a file, as they happen. */
public final class Transcript implements Consumer<String> {
    private final Path file;
    private final Consumer<String> warnings;
    private @Nullable OutputStream out;

    /** A file from before {@code runBegan} is replaced. A newer one is another fork's, and is added to. */
    public Transcript(Path file, Instant runBegan, Consumer<String> warnings) {
        this.file = file;
        this.warnings = warnings;
        try {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            if (Files.isRegularFile(file)
                    && Files.getLastModifiedTime(file).toInstant().isBefore(runBegan)) {
                Files.write(file, new byte[0]);
            }
            out = new FileOutputStream(file.toFile(), true);
        } catch (IOException e) {
            giveUp(e);
        }
    }

    @Override
    public synchronized void accept(String text) {
        try {
            if (out != null) {
                out.write(text.getBytes(UTF_8));
            }
        } catch (IOException e) {
            giveUp(e);
        }
    }

    private void giveUp(IOException cause) {
        out = null;
        warnings.accept(UserException.about("write the transcript", file, cause).getMessage()
                + ". Check junit.pry.transcript.");
    }
}
