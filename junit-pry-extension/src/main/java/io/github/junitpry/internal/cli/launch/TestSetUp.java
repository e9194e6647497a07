package io.github.junitpry.internal.cli.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Gets the chosen tests ready to start, as often as they are run. */
interface TestSetUp {
    /** One launch for each JVM that they need. */
    List<TestLaunch> prepare() throws IOException, InterruptedException;

    /** The files and folders in which a change calls for another run. */
    List<Path> inputs() throws IOException;
}
