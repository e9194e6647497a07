package io.github.junitpry.internal.project.maven;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;

/** Has Surefire or Failsafe start its JVM with {@link ForkRecorder} in front, so that no test runs and no report is written. */
final class ForkDryRun {
    static final String MAVEN_ENVIRONMENT = "environment.properties";

    private ForkDryRun() {}

    static void run(MojoExecutionEvent event) throws IOException {
        Path scratch = DescriptionRequest.answerFolder();
        Properties environment = new Properties();
        environment.putAll(System.getenv());
        try (OutputStream out = Files.newOutputStream(scratch.resolve(MAVEN_ENVIRONMENT))) {
            environment.store(out, null);
        }
        ConfiguredMojo runner = new ConfiguredMojo(event.getMojo());
        runner.set(
                "argLine", "\"-javaagent:" + scratch.resolve(DescriptionRequest.JAR) + "\" " + argLine(runner, event));
        runner.set("forkCount", "1");
        runner.set("forkMode", "once");
        runner.set("reuseForks", true);
        runner.set("forkNode", null);
        runner.set("reportsDirectory", scratch.resolve("reports").toFile());
        runner.set("summaryFile", scratch.resolve("summary.xml").toFile());
        runner.set("statisticsBaseDirectory", scratch.toFile());
        if (DescriptionRequest.asked() == DescriptionRequest.ANY_TEST) {
            List.of("skip", "skipTests", "skipExec").forEach(parameter -> runner.set(parameter, false));
            runner.set("test", "*");
        }
        try {
            event.getMojo().execute();
        } catch (MojoExecutionException | MojoFailureException | RuntimeException forkEnded) {
            // That is the plan. It is shown only if the fork ended before it was recorded.
            System.err.println(
                    String.valueOf(forkEnded.getMessage()).lines().limit(6).collect(joining("\n")));
        }
        runner.set("skip", true);
    }

    /** Failsafe's flags may name properties of the phases that were left out. */
    private static String argLine(ConfiguredMojo runner, MojoExecutionEvent event) {
        String flags = requireNonNullElse(runner.get("argLine"), "").toString();
        return event.getExecution().getArtifactId().equals(MojoDescriber.SUREFIRE)
                ? flags
                : Pattern.compile("(?<!\\S)[@$]\\{([^}]+)}(?!\\S)")
                        .matcher(flags)
                        .replaceAll(use -> event.getProject().getProperties().containsKey(use.group(1)) ? "$0" : "");
    }
}
