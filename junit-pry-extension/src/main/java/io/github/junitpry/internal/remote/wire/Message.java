package io.github.junitpry.internal.remote.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** One frame of the protocol: a byte for its kind, a four-byte length, and that many bytes of payload. */
@SuppressWarnings("ArrayRecordComponent")
public record Message(Kind kind, byte[] payload) {
    public static final String PROTOCOL = "1";
    public static final int MAX_BYTES = 16 << 20;
    /** The limit until a peer is authenticated. */
    public static final int MAX_HANDSHAKE_BYTES = 16 << 10;

    public static final int MAX_FIELDS = 1000;

    /** Keys and terminal output are plain bytes. Every other payload is a list of fields. */
    public enum Kind {
        HELLO('H'),
        LOGIN('L'),
        WELCOME('W'),
        REFUSED('X'),
        PING('P'),
        BYE('B'),
        OPEN('O'),
        KEYS('k'),
        OUTPUT('o'),
        RESIZE('z'),
        EDIT('e'),
        INPUT('i'),
        RESULT('r'),
        NOTICE('n'),
        INTERRUPT('c'),
        QUERY('q'),
        ANSWER('a'),
        EVENT('v'),
        REGISTER('R'),
        LIST('T'),
        SERVER('S'),
        RELAY('Y'),
        DIAL('D');

        private final char code;

        Kind(char code) {
            this.code = code;
        }
    }

    /** {@code fields} are keys and values in turn. */
    public static Message of(Kind kind, String... fields) {
        ByteArrayOutputStream payload = new ByteArrayOutputStream();
        for (String field : fields) {
            byte[] bytes = field.getBytes(UTF_8);
            payload.writeBytes(
                    ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
            payload.writeBytes(bytes);
        }
        return new Message(kind, payload.toByteArray());
    }

    public static Message of(Kind kind, Map<String, String> fields) {
        return of(
                kind,
                fields.entrySet().stream()
                        .flatMap(field -> Stream.of(field.getKey(), field.getValue()))
                        .toArray(String[]::new));
    }

    /** Memory grows with the bytes that arrive, never with the length that is claimed. */
    public static Message read(InputStream in, int limit) throws IOException {
        int code = in.read();
        if (code < 0) {
            throw new EOFException("the connection was closed");
        }
        Kind kind = Stream.of(Kind.values())
                .filter(each -> each.code == code)
                .findFirst()
                .orElseThrow(() -> new ProtocolException("this is not junit-pry's protocol"));
        int length = ByteBuffer.wrap(exactly(Integer.BYTES, in)).getInt();
        if (length < 0 || length > limit) {
            throw new ProtocolException(
                    "a frame of " + Integer.toUnsignedString(length) + " bytes is over the limit of " + limit);
        }
        return new Message(kind, exactly(length, in));
    }

    private static byte[] exactly(int length, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException("the connection was closed inside a frame");
        }
        return bytes;
    }

    public byte[] toBytes() {
        return ByteBuffer.allocate(1 + Integer.BYTES + payload.length)
                .put((byte) kind.code)
                .putInt(payload.length)
                .put(payload)
                .array();
    }

    public Map<String, String> fields() throws ProtocolException {
        Map<String, String> fields = new LinkedHashMap<>();
        ByteBuffer rest = ByteBuffer.wrap(payload);
        while (rest.hasRemaining()) {
            if (fields.size() == MAX_FIELDS) {
                throw new ProtocolException("a frame has more than " + MAX_FIELDS + " fields");
            }
            fields.put(text(rest), text(rest));
        }
        return fields;
    }

    private String text(ByteBuffer rest) throws ProtocolException {
        int length = rest.remaining() < Integer.BYTES ? -1 : rest.getInt();
        if (length < 0 || length > rest.remaining()) {
            throw new ProtocolException("a field runs past the end of its frame");
        }
        rest.position(rest.position() + length);
        return new String(payload, rest.position() - length, length, UTF_8);
    }

    /** Empty if it is absent. */
    public String field(String key) throws ProtocolException {
        return fields().getOrDefault(key, "");
    }

    /** 0 unless it is a small whole number. */
    public int number(String key) throws ProtocolException {
        return field(key).matches("\\d{1,9}") ? Integer.parseInt(field(key)) : 0;
    }
}
