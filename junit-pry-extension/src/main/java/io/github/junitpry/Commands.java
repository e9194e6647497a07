package io.github.junitpry;

/** Adds commands to the prompt. Not for users to implement: methods may be added. */
public interface Commands {
    /** What a command does. An exception is reported and ends only the command. */
    @FunctionalInterface
    interface Action {
        /** {@code args} is the text after the command's name, stripped, with each {@code #{…}} replaced. */
        void run(Session session, String args) throws Exception;
    }

    /**
     * Adds a command, in place of any that has its name, built-in ones too.
     *
     * @param summary one line for {@code help}
     * @throws IllegalArgumentException if the name is not one word
     */
    void add(String name, String summary, Action action);
}
