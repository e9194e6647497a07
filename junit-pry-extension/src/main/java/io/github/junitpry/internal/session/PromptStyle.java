package io.github.junitpry.internal.session;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.Session;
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

    @Override
    public String apply(Session session) {
        Repl repl = (Repl) session;
        Position position = repl.position();
        String head = "[" + repl.test().promptNumber() + "] pry(";
        String tail = ")" + (position.depth() == 0 ? "" : ":" + position.depth()) + "> ";
        return switch (this) {
            case DEFAULT -> head + position.className() + tail;
            case SIMPLE -> ">> ";
            case NAV ->
                head + position.path().stream().map(Position.Place::name).collect(joining(" / ")) + tail;
            case SHELL -> head + position.className() + " " + repl.desk().folder() + tail;
        };
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
