package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Gradle;
import it.support.Jars;
import it.support.Maven;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code try-again} after edits that only the build tool can compile. */
class BuildEditsIT {
    private static final String RATE = "package shop; class Rate { static final int PERCENT = 2; }";
    private static final String TEST = """
            class RateTest {
                @PryOnFailure
                @Test
                void rate() {
                    assertEquals(20, Rate.PERCENT + 1);
                }
            }
            """;

    /** Stands for any generator: it makes a source from a file that is none. */
    private static final String GENERATOR = """
            <plugin><artifactId>maven-resources-plugin</artifactId><executions><execution>
              <phase>generate-sources</phase><goals><goal>copy-resources</goal></goals>
              <configuration><outputDirectory>target/generated-sources/rates</outputDirectory>
                <resources><resource><directory>src/main/templates</directory><filtering>true</filtering></resource></resources>
              </configuration></execution></executions></plugin>
            """;

    @TempDir
    Path scratch;

    private static String edit(String from, String to, String file) {
        return ".sed -i 's/" + from + "/" + to + "/' " + file;
    }

    private static Project generating(Project project) throws IOException {
        return project.write("src/main/templates/shop/Rate.java", RATE).write("RateTest.java", TEST);
    }

    private Project onMaven() throws IOException {
        return generating(new Project(scratch))
                .write(
                        "pom.xml",
                        Maven.pom("", Maven.pryDependency(), GENERATOR)
                                .replace(
                                        "<build>",
                                        "<build><sourceDirectory>target/generated-sources/rates</sourceDirectory>"));
    }

    @Tag("heavy")
    @Test
    void mavenGeneratesAgainAndJavaEditsGoOnFromThere() throws Exception {
        String template = "src/main/templates/shop/Rate.java";
        String test = "src/test/java/shop/RateTest.java";
        Project project = onMaven()
                .script(
                        edit("+ 1", "+ 2", test),
                        "try-again",
                        edit("= 2", "= none", template),
                        "try-again",
                        edit("none", "10", template),
                        edit("+ 2", "+ 3", test),
                        "try-again",
                        edit("+ 3", "+ 10", test),
                        "try-again");

        assertThat(Maven.build(project, "test")).contains("passed on attempt 4");
        assertThat(project.read("transcript"))
                .containsSubsequence(
                        "but was: <4>",
                        "the build failed",
                        "cannot find symbol",
                        "Maven is running",
                        "but was: <13>",
                        "PERCENT + 3")
                .doesNotContain("Re-run Maven");
        assertThat(project.read("transcript").split("Maven is running", -1)).hasSize(3);
    }

    @Tag("heavy")
    @Test
    void pryRunBuildsWithTheArgumentsThatItWasGiven() throws Exception {
        Project project =
                onMaven().script(edit("= 2", "= ${percent}", "src/main/templates/shop/Rate.java"), "try-again");

        try (Child run = Child.detached(
                project.pry("run", "RateTest", "--on-failure", "--script", "script", "--", "-Dpercent=19"))) {
            assertThat(run.endsWith(0)).contains("passed on attempt 2");
        }
    }

    @Test
    void aChangedBuildFileIsRefusedUntilItIsPutBack() throws Exception {
        Project project = onMaven()
                .script(
                        edit("<build>", "<build >", "pom.xml"),
                        edit("+ 1", "+ 18", "src/test/java/shop/RateTest.java"),
                        "try-again",
                        edit("<build >", "<build>", "pom.xml"),
                        "try-again");

        assertThat(Maven.build(project, "test")).contains("passed on attempt 2");
        assertThat(project.read("transcript"))
                .containsSubsequence("error: the edit of pom.xml cannot take effect", "mvn test -Dtest=shop.RateTest");
    }

    @Tag("heavy")
    @Test
    void gradleCompilesWhileItRunsTheTest() throws Exception {
        String setUp =
                Files.readString(Jars.CHECKOUT.resolve("README.md")).replaceFirst("(?s).*?```groovy\n(.*?)```.*", "$1");
        Project project = generating(Gradle.project(scratch))
                .write("settings.gradle", "")
                .write("build.gradle", "plugins { id 'java' }\n" + Gradle.JUNIT + setUp + """
                        sourceSets.main.java.srcDir(tasks.register('rates', Copy) {
                            from 'src/main/templates'
                            into layout.buildDirectory.dir('rates')
                        })
                        """)
                .script(edit("= 2", "= 19", "src/main/templates/shop/Rate.java"), "try-again");

        try (Child gradle = Child.detached(Gradle.in(
                project,
                "test",
                "-Djunit.pry.script=" + project.path("script"),
                "-Djunit.pry.transcript=" + project.path("transcript")))) {
            gradle.endsWith(0);
        }
        assertThat(project.read("transcript")).contains("but was: <3>", "Gradle is running");
    }
}
