package it.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.Optional;
import java.util.stream.Stream;

/** The programs that some tests need besides the JDK and Maven. */
public final class Installed {
    private Installed() {}

    /** Gives its path. Where it is missing the test is skipped, unless {@code -Dit.programs=required} is given. */
    public static String require(String program) {
        Optional<File> found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
        assumeTrue(found.isPresent() || isRequired(), "there is no " + program + " on the PATH");
        return found.map(File::toString).orElse(program);
    }

    static boolean isRequired() {
        return "required".equals(System.getProperty("it.programs"));
    }
}
