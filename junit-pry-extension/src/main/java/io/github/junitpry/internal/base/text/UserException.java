package io.github.junitpry.internal.base.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An error that the user can fix. The message gives the cause and what to do. */
public final class UserException extends RuntimeException {
    /** What a program that gets the error may want to tell apart. On the wire it is in lower case, with hyphens. */
    public enum Code {
        OTHER,
        NO_RECORDING,
        /** {@code why} was asked about a failure where the recording has none. */
        NO_FAILURE,
        /** Only the build tool can compile an edit. */
        NEEDS_BUILD,
        /** The stop is in no test that could run again. */
        NO_TEST,
        NOT_STOPPED;

        public String wireName() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public static Code ofWireName(@Nullable String name) {
            return Stream.of(values())
                    .filter(code -> code.wireName().equals(name))
                    .findFirst()
                    .orElse(OTHER);
        }
    }

    private static final long serialVersionUID = 1L;

    private final Code code;
    private final String reason;

    public UserException(String message) {
        this(Code.OTHER, message, "");
    }

    /** {@code advice} is what to type next, which a front end with no prompt leaves out. It may be empty. */
    public UserException(Code code, String reason, String advice) {
        super(advice.isEmpty() ? reason : reason + " " + advice, null, false, false);
        this.code = code;
        this.reason = reason;
    }

    public Code code() {
        return code;
    }

    /** The message without its advice. */
    public String reason() {
        return reason;
    }

    /** Shows the line of {@code input} that holds the offset, with a caret under it. */
    public static UserException at(String input, int offset, String message) {
        int at = Math.max(0, Math.min(offset, input.stripTrailing().length()));
        int start = input.lastIndexOf('\n', at - 1) + 1;
        int end = input.indexOf('\n', at) < 0 ? input.length() : input.indexOf('\n', at);
        int from = Math.max(start, at - 120);
        String before = ControlCharacters.spelledOut(input.substring(from, at)).replace('\t', ' ');
        String after = input.substring(at, Math.min(end, at + 120)).replace('\t', ' ');
        int columns = before.codePoints().map(point -> isWide(point) ? 2 : 1).sum();
        return new UserException(message + "\n  " + before + after + "\n  " + " ".repeat(columns) + "^");
    }

    /** What went wrong with a file, in words. */
    public static UserException about(String action, Object file, IOException cause) {
        String reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            reason = "there is no such file";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        }
        return new UserException("cannot " + action + " " + file + ": " + requireNonNullElse(reason, cause.toString()));
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }

    private static boolean isWide(int point) {
        return Character.isIdeographic(point)
                || (point >= 0x3000 && point <= 0xD7A3)
                || (point >= 0x1F300 && point <= 0x1FAFF);
    }
}
