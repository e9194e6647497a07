package it.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;

/** Runs the scripts under {@code src/test/js}, which drive real clients and browsers. */
public final class Node {
    private Node() {}

    /** In the project's folder. Returns what it printed. */
    public static String run(Project project, String script) throws IOException, InterruptedException {
        assumeTrue(
                Files.isDirectory(Jars.CHECKOUT.resolve("node_modules")) || Installed.isRequired(),
                "run npm install first");
        ProcessBuilder node = project.command(
                Installed.require("node"),
                "--test-reporter=spec",
                Jars.CHECKOUT.resolve("integration-tests/src/test/js/" + script).toString());
        try (Child child = Child.detached(node).waitingUpTo(Duration.ofMinutes(6))) {
            return child.endsWith(0);
        }
    }
}
