package io.github.junitpry.internal.prompt.repl;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.Session;
import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.prompt.command.CommandSet;
import io.github.junitpry.internal.prompt.command.PromptStyle;
import io.github.junitpry.internal.prompt.command.WorkingFolder;
import io.github.junitpry.internal.prompt.console.InputHistory;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.SourceText;
import io.github.junitpry.internal.prompt.extend.UserExtensions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One user's screen and preferences. They last for the run. */
public final class UserState {
    private final Screen screen;
    private final UserExtensions extensions;
    private final boolean hasStops;
    private final InputHistory history;
    private final Deque<InputLine> typedAhead = new ArrayDeque<>();
    private final WorkingFolder folder = new WorkingFolder();
    private final SourceText sourceText = new SourceText();
    private Function<Session, String> prompt = PromptStyle.DEFAULT;
    private String lastInput = "";
    private @Nullable CommandSet commands;

    /** {@code hasStops} is false for the user of a served object, who gets fewer commands. */
    public UserState(Screen screen, UserExtensions extensions, boolean hasStops) {
        this.screen = screen;
        this.extensions = extensions;
        this.hasStops = hasStops;
        this.history = new InputHistory(UserFolders.state().resolve("history"), screen::note);
    }

    Screen screen() {
        return screen;
    }

    UserExtensions extensions() {
        return extensions;
    }

    InputHistory history() {
        return history;
    }

    /** They are loaded with the first input, so that the first prompt does not wait for them. */
    synchronized CommandSet commands() {
        if (commands == null) {
            commands =
                    new CommandSet(hasStops ? BuiltIns.specs() : BuiltIns.specsWithoutAStop(), extensions.commands());
        }
        return commands;
    }

    /** The rest of a paste. */
    Deque<InputLine> typedAhead() {
        return typedAhead;
    }

    WorkingFolder folder() {
        return folder;
    }

    SourceText sourceText() {
        return sourceText;
    }

    Function<Session, String> prompt() {
        return prompt;
    }

    void setPrompt(Function<Session, String> prompt) {
        this.prompt = prompt;
    }

    String promptText(Session session) {
        try {
            return requireNonNull(prompt.apply(session), "it gave null");
        } catch (RuntimeException | Error failure) {
            prompt = PromptStyle.DEFAULT;
            screen.error("the prompt function failed, so the default prompt is back: " + failure);
            return prompt.apply(session);
        }
    }

    String lastInput() {
        return lastInput;
    }

    void setLastInput(String input) {
        lastInput = input;
    }
}
