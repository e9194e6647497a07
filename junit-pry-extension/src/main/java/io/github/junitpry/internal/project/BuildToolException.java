package io.github.junitpry.internal.project;

/** The build tool could not describe the project. The message gives the reason as a clause. */
public final class BuildToolException extends Exception {
    private static final long serialVersionUID = 1L;

    private final String output;
    private final boolean isForWantOfAJvm;

    BuildToolException(String reason, String output) {
        this(reason, output, false);
    }

    private BuildToolException(String reason, String output, boolean isForWantOfAJvm) {
        super(reason, null, false, false);
        this.output = output;
        this.isForWantOfAJvm = isForWantOfAJvm;
    }

    /** The build went well, but has no JVM for the test. */
    static BuildToolException noJvm(String reason, String output) {
        return new BuildToolException(reason, output, true);
    }

    /** Both, where a second way was tried in vain. */
    BuildToolException and(BuildToolException later) {
        return later.output.equals(output)
                ? this
                : new BuildToolException(String.valueOf(later.getMessage()), output + later.output);
    }

    boolean isForWantOfAJvm() {
        return isForWantOfAJvm;
    }

    /** What the tool printed. */
    public String output() {
        return output;
    }
}
