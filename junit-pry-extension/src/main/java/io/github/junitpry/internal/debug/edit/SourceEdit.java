package io.github.junitpry.internal.debug.edit;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.project.source.Sources;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A set of insertions into one file. Existing bytes are never changed. */
public final class SourceEdit {
    private final Path path;
    private final byte[] original;
    private final Charset charset;
    private final CharsetEncoder safeCharacters;
    private final String raw;
    private final String before;
    private final Map<Integer, String> insertions = new TreeMap<>(Comparator.reverseOrder());

    /** {@code buildEncoding} is null if unknown. Other characters than ASCII are then written only where the file has some. */
    public SourceEdit(Path path, @Nullable Charset buildEncoding) throws IOException {
        boolean isLegacy = TextFile.read(path).guessed();
        this.path = path;
        this.original = Files.readAllBytes(path);
        // Latin-1 gives every byte back, whatever the code page is.
        this.charset = isLegacy ? StandardCharsets.ISO_8859_1 : TextFile.unicodeForm(original);
        this.raw = new String(original, charset);
        this.before = TextFile.decode(original).text();
        boolean takesUnicode = !isLegacy
                && (buildEncoding != null
                        ? buildEncoding.name().startsWith("UTF")
                        : raw.chars().anyMatch(c -> c > 127));
        this.safeCharacters = (takesUnicode ? charset : StandardCharsets.US_ASCII).newEncoder();
    }

    /** The file as it was read, in the form of {@link TextFile#text}. Offsets count in this. */
    public String before() {
        return before;
    }

    public String after() {
        return TextFile.decode(bytes()).text();
    }

    public Path path() {
        return path;
    }

    public void insert(int offset, String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints()
                .mapToObj(Character::toString)
                .forEach(character -> safe.append(
                        safeCharacters.canEncode(character)
                                ? character
                                : character
                                        .chars()
                                        .mapToObj(unit -> String.format("\\u%04x", unit))
                                        .collect(joining())));
        int at = rawOffset(offset);
        insertions.merge(at, safe.toString().replace("\n", lineEndNear(at)), String::concat);
    }

    private int rawOffset(int offset) {
        int at = raw.startsWith("\uFEFF") ? 1 : 0;
        for (int i = 0; i < offset; i++) {
            at += before.charAt(i) == '\n' && raw.startsWith("\r\n", at) ? 2 : 1;
        }
        return at;
    }

    private String lineEndNear(int at) {
        Matcher lineEnd = Pattern.compile("\r\n|\r|\n").matcher(raw);
        return lineEnd.find(at) || lineEnd.find(0) ? lineEnd.group() : "\n";
    }

    private byte[] bytes() {
        StringBuilder edited = new StringBuilder(raw);
        insertions.forEach(edited::insert);
        return edited.toString().getBytes(charset);
    }

    /** Replaces the file in one step, unless it has changed since it was read. */
    public void save() throws IOException {
        Path real = path.toRealPath();
        if (!Files.isWritable(real)) {
            throw new AccessDeniedException(real.toString());
        }
        Path temporary = real.resolveSibling("." + real.getFileName() + "." + System.nanoTime() + ".tmp");
        try {
            Files.copy(real, temporary, StandardCopyOption.COPY_ATTRIBUTES);
            Files.write(
                    temporary,
                    bytes(),
                    StandardOpenOption.WRITE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            if (!Arrays.equals(Files.readAllBytes(real), original)) {
                throw changedMeanwhile();
            }
            Files.move(temporary, real, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    public UserException changedMeanwhile() {
        return new UserException(Sources.shownName(path)
                + " has changed since it was loaded, so it is left as it is. Type reload, and then this again.");
    }
}
