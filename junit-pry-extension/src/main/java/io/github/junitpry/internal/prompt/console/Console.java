package io.github.junitpry.internal.prompt.console;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.stop.LiveRun;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One user's keyboard and screen. Only {@link #print} may be called from several threads at once. */
public interface Console {
    /** Called as a stop opens. It may already be held, after a step. */
    default void take() {}

    /** Called when the run goes on with no stop in sight. */
    default void release() {}

    /** One or more lines; null at the end of input. */
    @Nullable
    String read(Prompt prompt);

    /** Whether a person typed what {@link #read} gave, and so has seen it. */
    default boolean isKeyboard() {
        return false;
    }

    /** The line that {@link #read} will give next, where that is known. */
    default @Nullable String peek() {
        return null;
    }

    /** False for an editor, which shows the current line by itself. */
    default boolean showsListings() {
        return true;
    }

    /** Called before the first test, in a run that a program has started in order to debug it. */
    default void awaitItsClient(LiveRun run) {}

    /** How wide a line may be. */
    default int columns() {
        return Integer.MAX_VALUE;
    }

    void print(Text text, Theme theme);

    /** As {@link #print}, but it may wait for a key after each screenful. */
    default void page(Text text, Theme theme) {
        print(text, theme);
    }

    /** A line that the build's own output has. It is for a console that is somewhere else. */
    default void repeatFromBuild(Text line, Theme theme) {}

    /** What Ctrl-C does while no line is being read. */
    default void onInterrupt(Runnable action) {}

    /** Runs the editor on the user's own screen, and returns its exit status. Null if there is no screen to give it. */
    default @Nullable Integer edit(Editor.Request request) throws IOException, InterruptedException {
        return null;
    }

    /** Whether what is typed here is kept for later runs. */
    default boolean keepsHistory() {
        return isKeyboard();
    }

    /** The last input threw, did not compile, or was a wrong command. */
    default void inputFailed(UserException.Code code) {}

    /** Throws a {@link UserException} if this user may not run a shell command. */
    default void beforeShell(String command) {}

    /** Called when a stop ends. */
    default void resumed(boolean isStep) {}

    /** Called when no more tests are to come. */
    default void runEnded() {}
}
