package io.github.junitpry.internal.prompt.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.thread.Background;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** The controlling terminal. Under Surefire, standard input and output carry its protocol, so this uses neither. */
public final class Tty {
    static final File DEVICE = new File("/dev/tty");

    /** A read that waited returns after a tenth of a second. So many that did not mean that the terminal is gone. */
    private static final int EMPTY_READS_AT_HANGUP = 50;

    /** Takes the keys as they are pressed. */
    public interface Listener {
        void keys(byte[] bytes, int length);

        void resized(Window window);

        void hungUp();
    }

    private final String name;
    private final InputStream in = new FileInputStream(DEVICE);
    private final OutputStream out = new FileOutputStream(DEVICE);
    private final TtyModes modes = new TtyModes();
    private @Nullable Thread pump;
    private volatile boolean raw;

    private Tty(String name) throws IOException {
        this.name = name;
        Runtime.getRuntime().addShutdownHook(new Thread(this::restore, "junit-pry terminal restore"));
    }

    /** Fails if there is no terminal, or if this is a background job, which touching the terminal would freeze. */
    public static Tty open() throws IOException {
        List<String> job = jobControl();
        if (job.size() < 3 || !job.get(0).equals(job.get(2))) {
            throw new IOException(
                    job.size() < 3 || job.get(2).matches("-1|0") ? "there is no terminal" : "this is a background job");
        }
        return new Tty(job.get(1).replaceAll("\\W", "_"));
    }

    /** Our process group, our terminal, and that terminal's foreground group. */
    private static List<String> jobControl() throws IOException {
        if (File.separatorChar != '/') {
            return List.of();
        }
        Path stat = Path.of("/proc/self/stat");
        if (Files.exists(stat)) {
            String[] fields = Files.readString(stat, StandardCharsets.ISO_8859_1)
                    .replaceFirst("(?s).*\\) ", "")
                    .split(" ", -1);
            return List.of(fields[2], fields[4], fields[5]);
        }
        if (!DEVICE.exists()) {
            return List.of();
        }
        Process ps = new ProcessBuilder(
                        "ps",
                        // On FreeBSD, all that follows an equals sign is the column's heading.
                        "-o",
                        "pgid=",
                        "-o",
                        "tty=",
                        "-o",
                        "tpgid=",
                        "-p",
                        String.valueOf(ProcessHandle.current().pid()))
                .start();
        return List.of(
                new String(ps.getInputStream().readAllBytes(), UTF_8).strip().split("\\s+"));
    }

    String name() {
        return name;
    }

    public OutputStream out() {
        return out;
    }

    public Window window() throws IOException {
        return modes.size();
    }

    public synchronized void makeRaw(Listener listener) throws IOException {
        if (raw) {
            return;
        }
        listener.resized(modes.raw());
        raw = true;
        notifyAll();
        if (pump == null) {
            pump = Background.start("keys", () -> pump(listener));
        }
    }

    public synchronized void restore() {
        try {
            if (raw) {
                raw = false;
                modes.restore();
            }
        } catch (IOException gone) {
            // There is nothing left to restore.
        }
    }

    private void reportSize(Listener listener) {
        try {
            if (raw) {
                listener.resized(modes.size());
            }
        } catch (IOException gone) {
            listener.hungUp();
        }
    }

    private void pump(Listener listener) {
        boolean followsSize = false;
        byte[] bytes = new byte[8192];
        try {
            for (int empty = 0; empty < EMPTY_READS_AT_HANGUP; ) {
                awaitRaw();
                long start = System.nanoTime();
                int length = in.read(bytes);
                if (length > 0) {
                    listener.keys(bytes, length);
                }
                empty = length <= 0 && System.nanoTime() - start < 10_000_000 ? empty + 1 : 0;
                if (!followsSize) {
                    // Not before the first read, by which time the first prompt has been drawn.
                    followsSize = true;
                    Signals.register("WINCH", () -> reportSize(listener));
                    reportSize(listener);
                }
            }
        } catch (IOException | InterruptedException gone) {
            // Handled as a hang-up.
        }
        listener.hungUp();
    }

    private synchronized void awaitRaw() throws InterruptedException {
        while (!raw) {
            wait();
        }
    }

    /** Runs a program on the terminal as it was found. */
    public int run(ProcessBuilder program, Listener listener) throws IOException, InterruptedException {
        restore();
        // Lets the read that is under way time out, so that it takes none of the program's keys.
        Thread.sleep(110);
        try {
            return program.redirectInput(DEVICE)
                    .redirectOutput(DEVICE)
                    .redirectError(DEVICE)
                    .start()
                    .waitFor();
        } finally {
            makeRaw(listener);
        }
    }
}
