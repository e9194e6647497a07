package io.github.junitpry.internal.session;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.Session;
import io.github.junitpry.internal.console.InputHistory;
import io.github.junitpry.internal.console.Screen;
import io.github.junitpry.internal.settings.UserFolders;
import io.github.junitpry.internal.text.Mistake;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One user's screen and preferences. They last for the run. */
public final class Desk {
    private final Screen screen;
    private final InputHistory history;
    private final Supplier<List<Command>> builtIns;
    private final Deque<Line> typedAhead = new ArrayDeque<>();
    private Function<Session, String> prompt = PromptStyle.DEFAULT;
    private Path folder = Path.of("").toAbsolutePath();
    private String lastInput = "";
    private @Nullable CommandSet commands;

    /** The commands are loaded with the first input, so that the first prompt does not wait for them. */
    public Desk(Screen screen, Supplier<List<Command>> builtIns) {
        this.screen = screen;
        this.builtIns = builtIns;
        this.history = new InputHistory(UserFolders.state().resolve("history"), screen::note);
    }

    public Screen screen() {
        return screen;
    }

    public InputHistory history() {
        return history;
    }

    public synchronized CommandSet commands() {
        if (commands == null) {
            commands = new CommandSet(builtIns.get());
        }
        return commands;
    }

    /** The rest of a paste. */
    Deque<Line> typedAhead() {
        return typedAhead;
    }

    public Function<Session, String> prompt() {
        return prompt;
    }

    public void setPrompt(Function<Session, String> prompt) {
        this.prompt = prompt;
    }

    String promptText(Repl repl) {
        try {
            return requireNonNull(prompt.apply(repl), "it gave null");
        } catch (RuntimeException | Error failure) {
            prompt = PromptStyle.DEFAULT;
            screen.error("the prompt function failed, so the default prompt is back: " + failure);
            return prompt.apply(repl);
        }
    }

    /** The folder of shell commands and relative paths. */
    public Path folder() {
        return folder;
    }

    public void setFolder(Path folder) {
        this.folder = folder;
    }

    public Path resolve(String typed) {
        String name = Arguments.unquoted(typed);
        try {
            return (name.matches("~(/.*)?")
                            ? UserFolders.home().resolve(name.replaceFirst("~/?", ""))
                            : folder.resolve(name))
                    .normalize();
        } catch (InvalidPathException e) {
            throw new Mistake(name + " is not a path: " + e.getReason());
        }
    }

    public String lastInput() {
        return lastInput;
    }

    void setLastInput(String input) {
        lastInput = input;
    }
}
