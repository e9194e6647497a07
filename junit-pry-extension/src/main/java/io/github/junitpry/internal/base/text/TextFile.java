package io.github.junitpry.internal.base.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file's text as a user saved it, with any byte-order mark dropped and line ends made {@code \n}.
 *
 * @param guessed whether it is not Unicode, so that its code page had to be assumed
 */
public record TextFile(String text, boolean guessed) {
    /** Larger files are refused. */
    public static final int MAX_BYTES = 16 << 20;

    private static final String LEGACY = "windows-1252";

    public static TextFile read(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file) && !file.equals(Path.of("/dev/null"))) {
            // Opening a pipe or a device could wait for ever.
            throw new IOException("it is not a regular file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        }
    }

    public static TextFile read(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new IOException("it is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
        }
        return decode(bytes);
    }

    public static TextFile decode(byte[] bytes) {
        try {
            return normalised(
                    unicodeForm(bytes)
                            .newDecoder()
                            .decode(ByteBuffer.wrap(bytes))
                            .toString(),
                    false);
        } catch (CharacterCodingException notUnicode) {
            return normalised(new String(bytes, Charset.forName(LEGACY)), true);
        }
    }

    /** {@code declared} is the encoding that a build gives its sources, if it gives one. */
    public static TextFile decode(byte[] bytes, @Nullable Charset declared) {
        return declared == null || declared.equals(UTF_8)
                ? decode(bytes)
                : normalised(new String(bytes, declared), false);
    }

    /** UTF-16 shows in its byte-order mark or, with none, in the zero half of a first ASCII character. */
    public static Charset unicodeForm(byte[] bytes) {
        int first = bytes.length < 2 ? 0 : ((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF);
        if (first == 0xFFFE || (first != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return first == 0xFEFF || (first != 0 && bytes[0] == 0) ? StandardCharsets.UTF_16BE : UTF_8;
    }

    private static TextFile normalised(String text, boolean guessed) {
        String body = text.startsWith("\uFEFF") ? text.substring(1) : text;
        return new TextFile(body.replace("\r\n", "\n").replace('\r', '\n'), guessed);
    }

    public List<String> lines() {
        return text.lines().toList();
    }

    /** Says that the code page was assumed, if it was. */
    public Optional<String> encodingWarning(Object name) {
        return guessed
                ? Optional.of(
                        name + " is not UTF-8, so it was read as " + LEGACY + ". If it looks wrong, save it as UTF-8.")
                : Optional.empty();
    }
}
