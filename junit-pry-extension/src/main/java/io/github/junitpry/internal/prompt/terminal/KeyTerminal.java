package io.github.junitpry.internal.prompt.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.impl.AbstractTerminal;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/**
 * The virtual terminal that JLine uses. The real terminal is already in raw mode, and may be at the far end of a
 * socket.
 */
final class KeyTerminal extends AbstractTerminal {
    private final Keys keys;
    private final OutputStream out;
    private final PrintWriter writer;
    private final Attributes attributes = new Attributes();
    private volatile Size size;

    KeyTerminal(Window window, Keys keys, OutputStream out) throws IOException {
        super("junit-pry", window.type().equals("dumb") ? "dumb" : "xterm-256color", UTF_8, SignalHandler.SIG_IGN);
        this.keys = keys;
        this.out = out;
        this.writer = new PrintWriter(new OutputStreamWriter(out, UTF_8));
        this.size = new Size(window.columns(), window.rows());
        attributes.setControlChar(Attributes.ControlChar.VEOF, 4);
        Xterm.describe(type.equals("dumb"), bools, ints, strings);
    }

    @Override
    public NonBlockingReader reader() {
        return new NonBlockingReader() {
            @Override
            protected int read(long timeout, boolean isPeek) {
                return keys.read(timeout, isPeek);
            }

            @Override
            public int readBuffered(char[] buffer, int offset, int length, long timeout) {
                int key = keys.read(timeout, false);
                buffer[offset] = (char) key;
                return key < 0 ? key : 1;
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public PrintWriter writer() {
        return writer;
    }

    @Override
    public InputStream input() {
        return InputStream.nullInputStream();
    }

    @Override
    public OutputStream output() {
        return out;
    }

    @Override
    public Attributes getAttributes() {
        return new Attributes(attributes);
    }

    @Override
    public void setAttributes(Attributes ignored) {}

    @Override
    public Size getSize() {
        return new Size(size.getColumns(), size.getRows());
    }

    @Override
    public void setSize(Size changed) {
        size = changed;
    }

    @Override
    public @Nullable TerminalProvider getProvider() {
        return null;
    }

    @Override
    public @Nullable SystemStream getSystemStream() {
        return null;
    }
}
