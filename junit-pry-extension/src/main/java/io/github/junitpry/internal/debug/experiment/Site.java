package io.github.junitpry.internal.debug.experiment;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.text.ControlCharacters;
import java.util.stream.Stream;

/**
 * A line of the project at which something entered a run.
 *
 * @param detail the value that was read, the name of a thread, or the state that was left; or empty
 * @param source empty until the run has ended
 */
public record Site(Kind kind, String className, String method, String file, int line, String detail, String source) {
    /** What happened there. */
    public enum Kind {
        /** A collection with no promised order was first gone through. */
        ORDER,
        /** One whose order was changed was gone through again. */
        SAME_ORDER,
        CLOCK,
        ZONE,
        LOCALE,
        RANDOM,
        /** A thread ran it, in a run with several. */
        THREAD,
        /** Another thread ran it while one was held. */
        MEANWHILE,
        /** An earlier test changed something that outlasts it. */
        LEFT
    }

    /** As in {@code Tags.java:12}. */
    public String place() {
        return file + ":" + line;
    }

    public Site as(Kind other, String otherDetail) {
        return new Site(other, className, method, file, line, otherDetail, source);
    }

    /** As one line, for another process. */
    public String encoded() {
        return Stream.of(kind.name(), className, method, file, String.valueOf(line), detail, source)
                .map(field -> ControlCharacters.spelledOut(field).replaceAll("[\t\n]", " "))
                .collect(joining("\t"));
    }

    public static Site decode(String text) {
        String[] fields = text.split("\t", -1);
        return new Site(
                Kind.valueOf(fields[0]),
                fields[1],
                fields[2],
                fields[3],
                Integer.parseInt(fields[4]),
                fields[5],
                fields[6]);
    }
}
