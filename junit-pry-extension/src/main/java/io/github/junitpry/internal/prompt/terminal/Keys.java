package io.github.junitpry.internal.prompt.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.thread.Signal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** The queue of keys that were pressed and not yet read. Ctrl-C bypasses it unless a line is being edited. */
public final class Keys {
    static final int END = -1;
    static final int NONE_YET = -2;
    static final char CTRL_C = 3;

    private static final int CAPACITY = 4 << 20;

    private final Deque<Character> waiting = new ArrayDeque<>();
    private final CharsetDecoder decoder = UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    private byte[] unfinished = new byte[0];
    private boolean ended;
    private volatile boolean editing;
    private volatile Runnable interrupt = () -> {};

    public void add(byte[] bytes, int length) {
        ByteBuffer in = ByteBuffer.allocate(unfinished.length + length)
                .put(unfinished)
                .put(bytes, 0, length)
                .flip();
        CharBuffer keys = CharBuffer.allocate(in.remaining());
        decoder.decode(in, keys, false);
        unfinished = Arrays.copyOfRange(in.array(), in.position(), in.limit());
        String text = keys.flip().toString();
        int cut = editing ? -1 : text.lastIndexOf(CTRL_C);
        synchronized (this) {
            if (cut >= 0) {
                waiting.clear();
            }
            text.substring(cut + 1).chars().limit(CAPACITY - waiting.size()).forEach(key -> waiting.add((char) key));
            notifyAll();
        }
        if (cut >= 0) {
            interrupt.run();
        }
    }

    public synchronized void end() {
        ended = true;
        notifyAll();
    }

    public void onInterrupt(Runnable action) {
        interrupt = action;
    }

    synchronized boolean hasMore() {
        return !waiting.isEmpty();
    }

    void setEditing(boolean editing) {
        this.editing = editing;
    }

    /** {@code millis} is 0 to wait for ever. An interrupt is not a key: it is left set, for the test. */
    synchronized int read(long millis, boolean peek) {
        new Signal(this)
                .await(() -> !waiting.isEmpty() || ended, millis > 0 ? Duration.ofMillis(millis) : Signal.FOR_EVER);
        if (waiting.isEmpty()) {
            return ended ? END : NONE_YET;
        }
        return peek ? waiting.element() : waiting.remove();
    }

    /** The start of what is waiting, as in a paste that the terminal did not mark as one. */
    synchronized String ahead() {
        return waiting.stream().limit(200).map(String::valueOf).collect(joining());
    }
}
