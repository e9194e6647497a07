package io.github.junitpry.internal.prompt.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.UserException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The inputs of this run and of earlier ones. The file is UTF-8 with one input a line, in which a backslash is written
 * as two and a line end as {@code \n}. It is only ever appended to, so runs that share it lose nothing.
 */
public final class InputHistory {
    private static final int BYTES_READ = 1 << 20;

    private final Path file;
    private final Consumer<String> warnings;
    private final List<String> ofThisRun = new ArrayList<>();
    private @Nullable List<String> earlier;
    private @Nullable String lastSaved;
    private boolean cannotSave;

    public InputHistory(Path file, Consumer<String> warnings) {
        this.file = file;
        this.warnings = warnings;
    }

    public synchronized List<String> ofThisRun() {
        return List.copyOf(ofThisRun);
    }

    public synchronized List<String> ofEarlierRuns() {
        if (earlier == null) {
            earlier = load();
        }
        return earlier;
    }

    public synchronized void add(String input) {
        ofThisRun.add(input);
    }

    /** Keeps what a person typed for later runs, unless it only repeats the input before. */
    public synchronized void save(String input) {
        ofEarlierRuns();
        String line = input.replace("\\", "\\\\").replace("\n", "\\n") + "\n";
        try {
            if (!cannotSave && !input.equals(lastSaved)) {
                if (lastSaved == null) {
                    Files.createDirectories(requireNonNull(file.getParent()));
                }
                lastSaved = input;
                try (FileChannel out = FileChannel.open(
                        file, Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND), ownerOnly())) {
                    out.write(UTF_8.encode(endsInTornLine() ? "\n" + line : line));
                }
            }
        } catch (IOException e) {
            cannotSave = true;
            warnings.accept(UserException.about("save history to", file, e).getMessage());
        }
    }

    /** As a crash or a full disk leaves it. The next line would be joined to that one. */
    private boolean endsInTornLine() throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(Math.max(0, in.length() - 1));
            int last = in.read();
            return last >= 0 && last != '\n';
        }
    }

    private static FileAttribute<?>[] ownerOnly() {
        return File.separatorChar == '/'
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                }
                : new FileAttribute<?>[0];
    }

    private List<String> load() {
        if (!Files.isRegularFile(file)) {
            return List.of();
        }
        try (InputStream in = Files.newInputStream(file)) {
            long skipped = Math.max(0, Files.size(file) - BYTES_READ);
            in.skipNBytes(skipped);
            List<String> lines = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(skipped > 0 ? 1 : 0)
                    // A run may take another's unfinished write for a torn line.
                    .filter(line -> !line.isEmpty())
                    .toList();
            List<String> sound = lines.stream()
                    .filter(line -> line.indexOf('\0') < 0 && line.indexOf('\uFFFD') < 0)
                    .toList();
            if (sound.size() < lines.size()) {
                warnings.accept("skipped " + (lines.size() - sound.size()) + " damaged lines of " + file
                        + ". Remove them to end this message.");
            }
            return sound.stream().map(InputHistory::unescape).toList();
        } catch (IOException e) {
            warnings.accept(UserException.about("read history from", file, e).getMessage());
            return List.of();
        }
    }

    private static String unescape(String line) {
        return Stream.of(line.replace("\uFEFF", "").split("\\\\\\\\", -1))
                .map(part -> part.replace("\\n", "\n"))
                .collect(joining("\\"));
    }
}
