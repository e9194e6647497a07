package io.github.junitpry.internal.prompt.command;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.Session;
import io.github.junitpry.internal.debug.stop.Position;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;

/** The built-in prompts. */
public enum PromptStyle implements Function<Session, String> {
    DEFAULT,
    SIMPLE,
    /** Also shows the path of {@code cd}. */
    NAV,
    /** Also shows the folder of shell commands. */
    SHELL;

    /** What the session of a prompt also knows. */
    public interface Facts {
        int inputNumber();

        Position position();

        Path folder();

        /** The number of the moment, in the past; else 0. */
        long moment();
    }

    @Override
    public String apply(Session session) {
        Facts facts = (Facts) session;
        Position position = facts.position();
        String head = "[" + facts.inputNumber() + "] pry(";
        String tail = ")" + (facts.moment() == 0 ? "" : "@" + facts.moment())
                + (position.depth() == 0 ? "" : ":" + position.depth()) + "> ";
        return switch (this) {
            case DEFAULT -> head + position.className() + tail;
            case SIMPLE -> ">> ";
            case NAV ->
                head + position.path().stream().map(Position.Place::name).collect(joining(" / ")) + tail;
            case SHELL -> head + position.className() + " " + facts.folder() + tail;
        };
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
