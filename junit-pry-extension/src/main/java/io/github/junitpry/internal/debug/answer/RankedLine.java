package io.github.junitpry.internal.debug.answer;

/**
 * A line outside the tests that a failure came through. It holds nothing of the recording, so that many can be kept.
 *
 * @param path the source file as it is shown, with its folders
 * @param weight how much this failure speaks for the line; above 0
 */
public record RankedLine(
        String className, String method, String path, int line, String source, boolean isChanged, double weight) {
    /** The same for one line in every failure. */
    public String key() {
        return path + ":" + line;
    }

    public String fileName() {
        return path.replaceFirst(".*[/\\\\]", "");
    }
}
