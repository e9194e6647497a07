package io.github.junitpry.internal.cli.launch;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.output.ErrorOutput;
import io.github.junitpry.internal.project.FileTree;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.function.Function;

/** Runs a test after each save, until the process is ended. */
record WatchLoop(TestSetUp setUp, Function<TestLaunch, Map<String, String>> properties) {
    private static final int POLL_MILLIS = 250;

    void run() throws IOException, InterruptedException {
        while (true) {
            Instant began = Instant.now();
            try {
                for (TestLaunch launch : setUp.prepare()) {
                    launch.run(properties.apply(launch));
                }
            } catch (UserException userError) {
                ErrorOutput.report(userError.getMessage());
            }
            awaitSave(began);
        }
    }

    private void awaitSave(Instant since) throws IOException, InterruptedException {
        String before = FileTree.fingerprint(setUp.inputs());
        // Other files may be the test's own output, which must not start it again.
        boolean missedOne = FileTree.changedSince(setUp.inputs(), since).stream()
                .anyMatch(file -> file.toString().matches(".*(\\.(java|kts?|gradle|class)|pom\\.xml)"));
        System.err.println("pry: waiting for a save. Ctrl-C ends this.");
        String now = before;
        while (!missedOne && now.equals(before)) {
            Thread.sleep(POLL_MILLIS);
            now = FileTree.fingerprint(setUp.inputs());
        }
        // An editor, or git, may be in the middle of writing several files.
        do {
            before = now;
            Thread.sleep(POLL_MILLIS);
            now = FileTree.fingerprint(setUp.inputs());
        } while (!now.equals(before));
    }
}
