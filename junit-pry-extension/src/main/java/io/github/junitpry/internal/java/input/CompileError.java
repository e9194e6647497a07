package io.github.junitpry.internal.java.input;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.context.GeneratedNames;
import io.github.junitpry.internal.java.javac.Javac;
import java.util.List;

/** A javac error in a snippet, at an offset in the user's text. */
public final class CompileError extends Javac.Rejection {
    private static final long serialVersionUID = 1L;

    private final int offset;
    private final String code;
    private final String reason;

    public CompileError(int offset, String code, String reason) {
        super(reason);
        this.offset = offset;
        this.code = code;
        this.reason = reason;
    }

    public int offset() {
        return offset;
    }

    public String code() {
        return code;
    }

    public String reason() {
        return reason;
    }

    /** {@code start} is where the snippet begins in the input. */
    public UserException in(String input, int start, String advice) {
        List<String> lines = GeneratedNames.hide(reason).lines().toList();
        String head = lines.get(0);
        StringBuilder details = new StringBuilder();
        for (String line : lines.subList(1, Math.min(lines.size(), 12))) {
            if (line.strip().startsWith("symbol:")) {
                head += ": " + line.strip().substring("symbol:".length()).strip();
            } else if (!line.strip().matches("location: class (this class.*)")) {
                details.append('\n').append(line);
            }
        }
        String message =
                UserException.at(input, start + Math.max(0, offset), head).getMessage();
        return new UserException(message + details + (advice.isEmpty() ? "" : "\n" + advice));
    }
}
