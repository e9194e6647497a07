package io.github.junitpry.internal.project.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The query that is sent to Maven. It is passed in environment variables, which Surefire does not turn into the tests'
 * properties.
 */
public enum DescriptionRequest {
    /** How the sources are compiled. Nothing is built or written. */
    COMPILERS,
    /** That too, after compiling. */
    CLASSES,
    /** That too, after building, and how Surefire starts its JVMs. */
    UNIT_TESTS,
    /** And how Failsafe does. */
    INTEGRATION_TESTS,
    /** For a test that the build skips or leaves out: how Surefire would start a JVM. */
    ANY_TEST;

    public static final String KIND = "PRY_QUESTION";
    public static final String MODULE = "PRY_QUESTION_MODULE";
    public static final String ANSWER = "PRY_QUESTION_ANSWER";
    public static final String JAR = "junit-pry-maven.jar";

    /** Whether a prompt asks, inside a JVM that already runs the tests. */
    public boolean isFromAPrompt() {
        return this == COMPILERS || this == CLASSES;
    }

    static DescriptionRequest asked() {
        return valueOf(System.getenv(KIND));
    }

    static boolean isAbout(File module) {
        try {
            return Files.isSameFile(module.toPath(), Path.of(System.getenv(MODULE)));
        } catch (IOException gone) {
            return false;
        }
    }

    static Path answerFolder() {
        return Path.of(System.getenv(ANSWER));
    }
}
