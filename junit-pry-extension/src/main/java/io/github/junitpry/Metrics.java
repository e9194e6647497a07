package io.github.junitpry;

import java.util.Map;

/** Named numbers that prompts and the broker's table show. Not for users to implement: methods may be added. */
public interface Metrics {
    /** A metric that is not there yet counts as 0. */
    void add(String name, long amount);

    void reduce(String name, long amount);

    void set(String name, long value);

    /** Keeps the greater of this value and the present one. */
    void maximum(String name, long value);

    /** Keeps the lesser of this value and the present one. */
    void minimum(String name, long value);

    /** A copy of all, in order of name. */
    Map<String, Long> values();
}
