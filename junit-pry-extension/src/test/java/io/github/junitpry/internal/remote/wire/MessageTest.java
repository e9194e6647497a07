package io.github.junitpry.internal.remote.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class MessageTest {
    private enum Damage {
        NONE,
        CUT,
        OVERSIZED,
        FLIPPED,
        RANDOM
    }

    @Test
    void aDamagedFrameIsReadOrRefusedAndNeverCrashesTheParser() {
        Random random = new Random(1);
        Set<String> outcomes = new TreeSet<>();
        for (int round = 0; round < 50_000; round++) {
            Message.Kind kind = oneOf(Message.Kind.values(), random);
            Map<String, String> fields = Map.of("k" + random.nextInt(), "é\0".repeat(random.nextInt(20)));
            Damage damage = oneOf(Damage.values(), random);
            byte[] bytes = damaged(Message.of(kind, fields).toBytes(), damage, random);
            try {
                outcomes.add(damage + (read(bytes).fields().equals(fields) ? " same" : " other"));
            } catch (IOException refused) {
                outcomes.add(damage + " refused");
            }
        }
        assertThat(outcomes)
                .containsExactly(
                        "CUT refused",
                        "FLIPPED other",
                        "FLIPPED refused",
                        "FLIPPED same",
                        "NONE same",
                        "OVERSIZED refused",
                        "RANDOM refused");
    }

    @Test
    void aFalseLengthAllocatesNoBufferOfThatSize() {
        byte[] bytes = Message.of(Message.Kind.INPUT, "text", "1").toBytes();
        ByteBuffer.wrap(bytes).putInt(1, Message.MAX_BYTES);
        // The first call also loads classes, which allocates.
        assertThatThrownBy(() -> read(bytes)).isInstanceOf(EOFException.class);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();

        assertThatThrownBy(() -> read(bytes)).isInstanceOf(EOFException.class);

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isBetween(1L, Message.MAX_BYTES / 16L);
    }

    @Test
    void aFrameIsItsKindItsLengthAndItsFields() {
        assertThat(Message.of(Message.Kind.INPUT, "a", "é").toBytes())
                .containsExactly('i', 0, 0, 0, 11, 0, 0, 0, 1, 'a', 0, 0, 0, 2, 0xC3, 0xA9);
    }

    @Test
    void theLimitCountsThePayload() throws IOException {
        byte[] bytes = new Message(Message.Kind.KEYS, new byte[10]).toBytes();

        assertThat(Message.read(new ByteArrayInputStream(bytes), 10).payload()).hasSize(10);
        assertThatThrownBy(() -> Message.read(new ByteArrayInputStream(bytes), 9))
                .isInstanceOf(ProtocolException.class)
                .hasMessage("a frame of 10 bytes is over the limit of 9");
    }

    @Test
    void aMissingFieldIsEmptyAndABadNumberIsZero() throws IOException {
        Message message = Message.of(Message.Kind.RESIZE, "rows", "24", "columns", "99999999999");

        assertThat(message.field("type")).isEmpty();
        assertThat(message.number("rows")).isEqualTo(24);
        assertThat(message.number("columns")).isZero();
    }

    private static <T> T oneOf(T[] choices, Random random) {
        return choices[random.nextInt(choices.length)];
    }

    private static byte[] damaged(byte[] bytes, Damage damage, Random random) {
        switch (damage) {
            case NONE -> {}
            case CUT -> {
                return Arrays.copyOf(bytes, random.nextInt(bytes.length));
            }
            case OVERSIZED ->
                ByteBuffer.wrap(bytes).putInt(1, random.nextBoolean() ? random.nextInt() : Message.MAX_BYTES);
            case FLIPPED -> bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            case RANDOM -> random.nextBytes(bytes);
        }
        return bytes;
    }

    private static Message read(byte[] bytes) throws IOException {
        return Message.read(new ByteArrayInputStream(bytes), Message.MAX_BYTES);
    }
}
