package io.github.junitpry.internal.prompt.console;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.LiveRun;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;

/** What a console needs to read one input. */
public interface Prompt {
    /** Words that can replace the last {@code replaced} characters before the cursor. */
    record Completion(int replaced, Collection<String> words) {}

    String text();

    /** The prompt of a further line of the same input. */
    String continuation();

    /** Whether the input needs another line. {@code next} is text that is already waiting. */
    boolean goesOn(String input, String next);

    Completion complete(String beforeCursor);

    /** Runs an unfinished input, and gives what to show of it. */
    Text preview(String input);

    /** Runs work on the stop, as it would a command. */
    void atStop(Consumer<Stop> work);

    LiveRun liveRun();

    /** Tells the prompt that no input is ready, and that someone has to type it. */
    void idle();

    Theme theme();

    InputHistory history();

    /** Whether the line that is wanted goes on with an unfinished input. */
    boolean isContinuing();

    /** The {@code file}, {@code line} and {@code method} of the selected frame; empty on an object. */
    Map<String, String> stop();

    /** The header and source lines of the selected frame. */
    Text listing();
}
