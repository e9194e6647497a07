package io.github.junitpry.internal.cli.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Gets a test ready to start, as often as it is run. */
interface TestSetUp {
    TestLaunch prepare() throws IOException, InterruptedException;

    /** The files and folders in which a change calls for another run. */
    List<Path> inputs() throws IOException;
}
