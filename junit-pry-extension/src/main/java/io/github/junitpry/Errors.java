package io.github.junitpry;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The latest errors of a process, for its prompts to look at. Not for users to implement: methods may be added. */
public interface Errors {
    /** Keeps an error with the time and the calling frame. The oldest goes when there are 100. */
    void add(Throwable error);

    /** Also keeps an object that explains it, such as the request. */
    void add(Throwable error, @Nullable Object context);

    /** From now on, neither keeps nor counts errors of this class or its subclasses. */
    void ignore(Class<? extends Throwable> type);

    /** Those that are kept, oldest first. */
    List<Throwable> recent();

    /** How many were ever added, by the name of their class. */
    Map<String, Long> counts();
}
