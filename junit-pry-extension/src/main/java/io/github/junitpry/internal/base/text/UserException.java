package io.github.junitpry.internal.base.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Something that the user can put right. The message names the cause and the way out. */
public final class UserException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UserException(String message) {
        super(message, null, false, false);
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
