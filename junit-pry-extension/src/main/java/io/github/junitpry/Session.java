package io.github.junitpry;

import java.io.PrintWriter;
import java.util.function.Function;

/**
 * The prompt of one stop; {@code _pry_} at the prompt. Use it on the stopped thread.
 *
 * <p>Not for users to implement: methods may be added.
 */
public interface Session {
    /**
     * Runs a command or Java, as if typed. An input that resumes the test, such as {@code next}, takes effect when the
     * calling hook or command returns; inputs given after it wait for the test's next stop.
     */
    void run(String input);

    /** Writes to the prompt's screen and transcript. */
    PrintWriter out();

    /** The selected frame. */
    PryFrame frame();

    /** Sets the text of the prompt for the rest of the run. */
    void setPrompt(Function<Session, String> prompt);
}
