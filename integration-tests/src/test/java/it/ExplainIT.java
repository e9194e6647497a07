package it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Gradle;
import it.support.Maven;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code junit.pry.explain} in real builds, and {@code pry why}. */
class ExplainIT {
    private static final String PRICES = """
            public class Prices {
                public static int gross(int net) {
                    return net + net / 50; //@bug
                }
                public static int late() {
                    return 1;
                }
            }
            """;
    private static final String TEST = """
            package shop;
            import static org.junit.jupiter.api.Assertions.*;
            import org.junit.jupiter.api.*;
            class %s {
                @Test @DisplayName("adds the tax") void gross() { assertEquals(1200, Prices.gross(1000)); }
                @Test void free() { assertEquals(0, Prices.gross(0)); }
            }
            """;
    private static final String JUNIT_4_TEST = """
            package shop;
            public class OldTest {
                @org.junit.Test public void gross() { org.junit.Assert.assertEquals(1200, Prices.gross(1000)); }
            }
            """;

    private Project project;

    @BeforeEach
    void create(@TempDir Path scratch) throws IOException {
        project = new Project(scratch).write("Prices.java", PRICES);
    }

    private void writeTests(String... names) throws IOException {
        for (String name : names) {
            project.write(name + ".java", TEST.formatted(name));
        }
    }

    private String pry(int exitCode, String... arguments) throws Exception {
        try (Child child = Child.detached(project.pry(arguments)).waitingUpTo(Duration.ofMinutes(10))) {
            return child.endsWith(exitCode);
        }
    }

    private String bugRow() {
        return "at shop.Prices.gross(" + project.placeOf("bug") + ")";
    }

    @Test
    void aGreenRunLoadsNoClassOfTheAgentOrOfJavacOrJLine() throws Exception {
        project.write("FreeTest.java", "class FreeTest { @Test void free() { assertEquals(0, Prices.gross(0)); } }")
                .compile()
                .set("explain", true)
                .set("report", "pages")
                .jvmFlags
                .add("-Xlog:class+load:file=loaded");
        assertThat(Project.resultOf(project.run())).isEqualTo("1 passed, 0 failed");
        assertThat(project.read("loaded").lines())
                .anyMatch(line -> line.contains("FailureExplainer"))
                .noneMatch(line ->
                        line.matches(".* (io\\.github\\.junitpry\\.(agent|shaded)|com\\.sun\\.tools\\.javac)\\..*"));
    }

    @Test
    void mavenReportsOneRunOfEachTestAndPryWhyTakesItsFailures() throws Exception {
        writeTests("ATest", "BTest");
        project.write("pom.xml", Maven.pom()).set("explain", true);
        assertThat(pry(0, "why")).contains("Maven has left no test reports");

        assertThat(Child.detached(Maven.in(project, "-q", "test", "-Dsurefire.rerunFailingTestsCount=1"))
                        .endsWith(1))
                .containsOnlyOnce("junit-pry: 2 failures in 1 group")
                .contains(bugRow(), "Tests run: 4, Failures: 2, Errors: 0");
        assertThat(project.read("target/surefire-reports/TEST-shop.ATest.xml"))
                .contains("tests=\"2\"")
                .containsOnlyOnce("<rerunFailure");

        project.write("pom.xml", Maven.pom("", "", ""));
        assertThat(pry(1, "why", "--json"))
                .contains(
                        "\"failures\":2", "\"tests\":[\"ATest#gross\",\"BTest#gross\"]", "\"method\":\"Prices#gross\"");
        assertThat(pry(1, "run", "--failed", "--on-failure", "--script", "/dev/null"))
                .endsWith("\n2 failed\n");
        assertThat(pry(1, "why", "shop", "--since", "nothing")).contains("2 failures in 1 group", bugRow());
        assertThat(pry(0, "why", "ATest#free", "B*#free")).contains("No test failed");
        assertThat(pry(2, "why", "ATest#free", "BTest#gone")).contains("there is no test shop.BTest#gone");
    }

    @Test
    void aSetUpThatFailsNamesTheChangedLineThatItsMessageQuotes() throws Exception {
        String rules = """
                interface Rules {
                    String SKU = "[A-Z]{3}-[0-9]+"; //@quoted
                    String OTHER = "not quoted 1";
                }
                """;
        project.write("Rules.java", rules)
                .write(
                        "Skus.java",
                        "class Skus { static final Object FORM = java.util.regex.Pattern.compile(Rules.SKU); }")
                .write(
                        "SkuTest.java",
                        "class SkuTest { @Tag(\"run-once\") @Test void loads() { assertNotNull(Skus.FORM); } }");
        Child.detached(
                        project.command(
                                "sh",
                                "-c",
                                "git init -q && git add src && git -c user.name=test -c user.email=test@example.com commit -qm Add"))
                .endsWith(0);
        project.write("Rules.java", rules.replace("9]", "9").replace("quoted 1", "quoted 2"));
        assertThat(project.compile().set("explain", true).run())
                .contains("a class cannot be initialized", "Its messages quote:", "(" + project.placeOf("quoted") + ")")
                .doesNotContain("not quoted");
    }

    @Test
    void aRunThatATestEndsIsNoSuccess() throws Exception {
        project.write("ExitTest.java", "class ExitTest { @Test void quits() { System.exit(0); } }")
                .compile();
        assertThat(pry(2, "run", "ExitTest", "--on-failure", "-cp", project.classPath()))
                .contains("ended with exit code 0 before the tests had");
    }

    @Tag("heavy")
    @Test
    void forksFailsafeAndCoverageAreAsWithoutIt() throws Exception {
        writeTests("AIT", "BIT");
        project.write("WarmIT.java", """
                        class WarmIT {
                            static int runs;
                            @Test void warm() { assertEquals(1, runs++ == 0 ? 0 : Prices.late()); }
                        }
                        """).write("pom.xml", Maven.pom("", Maven.pryDependency(), """
                        <plugin><groupId>org.jacoco</groupId><artifactId>jacoco-maven-plugin</artifactId><version>0.8.16</version>
                        <executions><execution><goals><goal>prepare-agent</goal><goal>report</goal></goals></execution></executions></plugin>
                        <plugin><artifactId>maven-failsafe-plugin</artifactId>
                        <executions><execution><goals><goal>integration-test</goal></goals></execution></executions></plugin>
                        """));
        String counts = "Tests run: 5, Failures: 3, Errors: 0";
        assertThat(Maven.build(project, "verify", "-DforkCount=2"))
                .contains(counts)
                .doesNotContain("junit-pry: ");
        String coverage = project.read("target/site/jacoco/jacoco.csv");
        assertThat(coverage).contains("Prices");

        Files.delete(project.path("target/jacoco.exec"));
        assertThat(Maven.build(project.set("explain", true), "verify", "-DforkCount=2"))
                .contains(counts, bugRow(), "WarmIT#warm passed when it was run a second time");
        assertThat(project.read("target/site/jacoco/jacoco.csv")).isEqualTo(coverage);
    }

    @Tag("heavy")
    @ParameterizedTest
    @CsvSource({"2.22.2, junit:junit:4.12", "3.6.1, junit:junit:4.13.2", "3.5.6, org.testng:testng:7.10.2"})
    void pryBringsTheEngineToMaven(String surefire, String framework) throws Exception {
        project.write(
                        "OldTest.java",
                        framework.contains("testng")
                                ? JUNIT_4_TEST
                                        .replace("junit.Test", "testng.annotations.Test")
                                        .replace("junit.Assert", "testng.AssertJUnit")
                                : JUNIT_4_TEST)
                .write(
                        "pom.xml",
                        Maven.pom("", "", "")
                                .replaceFirst("(?s)<dependency>.*?</dependency>", Maven.dependency(framework))
                                .replace("3.5.6", surefire));
        assertThat(pry(1, "why", "OldTest")).contains(bugRow());
    }

    @Tag("heavy")
    @Test
    void gradleShowsTheReportAndPryBringsItTheEngine(@TempDir Path scratch) throws Exception {
        project = Gradle.project(scratch)
                .write("Prices.java", PRICES)
                .write("settings.gradle", "")
                .write("build.gradle", "plugins { id 'java' }\n" + Gradle.JUNIT + Gradle.setUpOfTheReadme());
        writeTests("ATest");
        assertThat(Child.detached(Gradle.in(project, "test", "-Djunit.pry.explain=true"))
                        .endsWith(1))
                .contains(bugRow(), "2 tests completed, 1 failed");
        assertThat(pry(1, "why")).contains("junit-pry: 1 failure\n", "ATest#gross");

        Files.delete(project.path("ATest.java"));
        project.write("OldTest.java", JUNIT_4_TEST)
                .write(
                        "build.gradle",
                        "plugins { id 'java' }\nrepositories { mavenCentral() }\ndependencies { testImplementation 'junit:junit:4.13.2' }");
        assertThat(pry(1, "why", "OldTest")).contains(bugRow());
    }

    @Tag("heavy")
    @Test
    void pryRunsOneScenarioThroughItsSuite() throws Exception {
        project.write(
                        "pom.xml",
                        Maven.pom(
                                "",
                                Stream.of(
                                                "io.cucumber:cucumber-java:7.34.8",
                                                "io.cucumber:cucumber-junit-platform-engine:7.34.8",
                                                "org.junit.platform:junit-platform-suite:1.14.5")
                                        .map(Maven::dependency)
                                        .collect(joining()),
                                ""))
                .write(
                        "src/test/resources/shop/prices.feature",
                        "Feature: Prices\n  Scenario: Free\n    Then 0 costs 0\n  Scenario: Taxed\n    Then 1000 costs 1200\n")
                .write("FeaturesTest.java", """
                        package shop;
                        import org.junit.platform.suite.api.*;
                        @Suite @IncludeEngines("cucumber") @SelectPackages("shop")
                        @ConfigurationParameter(key = "cucumber.glue", value = "shop")
                        public class FeaturesTest {
                            @io.cucumber.java.en.Then("{int} costs {int}")
                            public void costs(int net, int gross) {
                                org.junit.jupiter.api.Assertions.assertEquals(gross, Prices.gross(net)); //@step
                            }
                        }
                        """);
        assertThat(pry(0, "run", "prices.feature:2", "--script", "/dev/null"))
                .contains(project.placeOf("step"), "1 passed");
        assertThat(pry(1, "why", "FeaturesTest")).contains(bugRow(), "pry run 'prices.feature:4' --on-failure");
        assertThat(pry(2, "why", "prices.feature:3")).contains("line 3 begins no scenario of prices.feature");
    }
}
