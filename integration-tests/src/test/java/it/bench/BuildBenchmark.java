package it.bench;

import static it.bench.Samples.ROUNDS;
import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Gradle;
import it.support.Maven;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** junit-pry beside whole builds. */
class BuildBenchmark {
    private final Samples samples = new Samples();

    @TempDir
    Path scratch;

    @Test
    void fixLoop() throws Exception {
        Project project = new Project(scratch)
                .write("pom.xml", Maven.pom())
                .write(
                        "TaxTest.java",
                        "class TaxTest { @PryOnFailure @Test void taxes() {\n assertEquals(-1, Tax.rate());\n}}");
        String tax = "class Tax { static int rate() { return %d; } }";
        String again = "mvn -o -q test -Dtest";
        project.write("Tax.java", tax.formatted(0));
        project.environment.put("MAVEN_OPTS", "-Dmaven.repo.local=" + Maven.repository());
        Workload.atPrompt(project.pry("run", "TaxTest")).close();
        for (int round = 1; round <= ROUNDS; round++) {
            try (Child maven = Workload.atPrompt(maven(project))) {
                Thread.sleep(2000);
                project.write("Tax.java", tax.formatted(round));
                samples.time(
                        "The first try-again after an edit",
                        () -> assertThat(maven.enter("try-again")).contains("Compiled Tax.java", "From:"));
            }
            ProcessBuilder plain = maven(project);
            plain.command().add("-Djunit.pry.enabled=false");
            samples.time(
                    again + " after the edit", () -> Child.inTerminal(plain).endsWith(1));
            ProcessBuilder unchanged = maven(project);
            unchanged.command().add("-Djunit.pry.enabled=false");
            samples.time(again, () -> Child.inTerminal(unchanged).endsWith(1));
            Workload.atPrompt(project.pry("run", "TaxTest")).close();
            samples.time(
                    "A second pry run",
                    () -> Workload.atPrompt(project.pry("run", "TaxTest")).close());
        }
        samples.compare("The first try-again after an edit", again + " after the edit", 0.2);
        samples.compare("A second pry run", again, 0.5);
    }

    /** Gradle's own time is that of a warm daemon, which is stopped by its own command at the end. */
    @Test
    void secondRunUnderGradle() throws Exception {
        Project project = Gradle.project(scratch)
                .write("gradle.properties", "")
                .write("settings.gradle", "")
                .write("build.gradle", "plugins { id 'java' }\n" + Gradle.JUNIT)
                .write(
                        "TaxTest.java",
                        "package shop; class TaxTest { @org.junit.jupiter.api.Test void taxes() {\n int rate = 1;\n}}");
        // A registry of its own keeps the user's daemons out of reach.
        project.environment.put("GRADLE_OPTS", "-Dorg.gradle.daemon.registry.base=" + scratch.resolve("daemons"));
        String again = "gradle test --rerun --tests";
        Samples.Work gradle = () -> Child.detached(
                        project.command("gradle", "--offline", "-q", "test", "--rerun", "--tests", "TaxTest"))
                .endsWith(0);
        try {
            Workload.atPrompt(project.pry("run", "TaxTest")).close();
            for (int round = 0; round < ROUNDS; round++) {
                gradle.run();
            }
            samples.takeTurns(
                    ROUNDS,
                    Map.of(
                            again,
                            gradle,
                            "A second pry run, in a Gradle build",
                            () -> Workload.atPrompt(project.pry("run", "TaxTest"))
                                    .close()));
        } finally {
            new Child(project.command("gradle", "--stop")).endsWith(0);
        }
        samples.compare("A second pry run, in a Gradle build", again, 0.5);
    }

    private static ProcessBuilder maven(Project project) throws IOException {
        ProcessBuilder maven = Maven.in(project, "-o", "-q", "test", "-Dtest=TaxTest");
        maven.environment().remove("MAVEN_OPTS");
        return maven;
    }
}
