package it.heavy;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Jars;
import it.support.Maven;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stops in builds with other agents, compilers and frameworks. */
@Tag("heavy")
class RealBuildsIT {
    private static final String TAX = """
            public class Tax {
                public static int on(int amount) {
                    if (amount < 0) {
                        throw new IllegalArgumentException();
                    }
                    return amount / 10;
                }
            }
            """;
    private static final String TEST = """
            class TaxTest {
                @PryIt @Test void taxes() {
                    int paid = Tax.on(200);
                    assertEquals(20, paid);
                }
            }
            """;

    private Project project;

    @BeforeEach
    void create(@TempDir Path scratch) throws IOException {
        project = new Project(scratch)
                .write("pom.xml", Maven.pom())
                .write("Tax.java", TAX)
                .write("TaxTest.java", TEST)
                .script("step", "amount + 1", "up", "this", "next", "paid");
    }

    private void assertStepped() throws IOException {
        assertThat(project.read("transcript"))
                .contains("if (amount < 0)", "=> 201", "=> 20\n")
                .doesNotContain("error:");
    }

    @Test
    void twoForksTakeTurnsAtOneTerminal() throws Exception {
        project.write("OtherTest.java", TEST.replace("TaxTest", "OtherTest"))
                .jvmFlags
                .clear();
        try (Child maven = Child.inTerminal(Maven.in(project, "test", "-DforkCount=2"))) {
            for (int fork = 0; fork < 2; fork++) {
                maven.await(Child.PROMPT);
                maven.enter("next");
                assertThat(maven.enter("paid")).contains("=> 20").doesNotContain("From:");
                maven.press("continue\r").await("\\n");
            }
            assertThat(maven.endsWith(0)).contains("Tests run: 2, Failures: 0");
            maven.assertTerminalRestored();
        }
    }

    @Test
    void failsafeRunsOnTheProjectsJar() throws Exception {
        Files.delete(project.path("TaxTest.java"));
        project.write("TaxIT.java", TEST.replace("TaxTest", "TaxIT"));
        Maven.build(project, "package", "failsafe:integration-test", "failsafe:verify");
        assertStepped();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.22.2", "3.0.0-M3"})
    void anOldSurefireStopsStepsAndTriesAgainOnFreshClasses(String version) throws Exception {
        // Their launcher cannot run the engine of JUnit 5.12 or later, with or without us.
        project.write("pom.xml", Maven.pom().replace("3.5.6", version).replace(Jars.JUNIT, "5.10.2"))
                .script(
                        "step",
                        "amount + 1",
                        "up",
                        "this",
                        "next",
                        "paid",
                        ".sed -i 's/^public class Tax {/& int added;/' src/main/java/shop/Tax.java",
                        "try-again");

        assertThat(Maven.build(project, "test"))
                .contains("Tests run: 1, Failures: 0", "passed on attempt 2")
                .doesNotContain("left out");
        assertStepped();
        assertThat(Maven.build(project, "test", "-Djunit.pry.enabled=false")).doesNotContain("junit-pry: ");
    }

    @Test
    void aProjectWithAModuleDescriptor() throws Exception {
        project.write("src/main/java/module-info.java", "module shop {}");
        Maven.build(project, "test");
        assertStepped();
    }

    @Test
    void jacocoReportsTheSameCoverage() throws Exception {
        String jacoco = "org.jacoco:jacoco-maven-plugin:0.8.16:";
        Maven.build(
                project,
                jacoco + "prepare-agent",
                "test",
                jacoco + "report",
                "-Djunit.pry.enabled=false",
                "-Djacoco.append=false");
        String plain = project.read("target/site/jacoco/jacoco.csv");
        Maven.build(project, jacoco + "prepare-agent", "test", jacoco + "report", "-Djacoco.append=false");

        assertStepped();
        assertThat(project.read("target/site/jacoco/jacoco.csv"))
                .containsPattern("Tax,\\d+,[1-9]")
                .isEqualTo(plain);
    }

    @Test
    void lombokIsSteppedAndReloaded() throws Exception {
        String lombok = Maven.dependency("org.projectlombok:lombok:1.18.48");
        project.write(
                        "pom.xml",
                        Maven.pom(
                                "",
                                Maven.pryDependency()
                                        + lombok.replace("</version>", "</version><scope>provided</scope>"),
                                "<plugin><artifactId>maven-compiler-plugin</artifactId><configuration><annotationProcessorPaths>"
                                        + lombok.replace("dependency>", "path>")
                                        + "</annotationProcessorPaths></configuration></plugin>"))
                .write(
                        "Item.java",
                        "@lombok.Value class Item {\n int price;\n int tax() {\n return getPrice() / 100;\n }\n}")
                .write(
                        "TaxTest.java",
                        "class TaxTest { @PryOnFailure @Test void taxes() {\n var item = new Item(200);\n assertEquals(20, item.tax());\n}}")
                .script("item.getPrice()", ".sed -i s/100/10/ src/main/java/shop/Item.java", "try-again");

        Maven.build(project, "test");
        assertThat(project.read("transcript")).contains("=> 200").doesNotContain("error:");
    }

    @Test
    void aSpringBootTestStepsThroughAProxy() throws Exception {
        project.write(
                        "pom.xml",
                        Maven.pom(
                                "",
                                Maven.pryDependency()
                                        + Maven.dependency("org.springframework.boot:spring-boot-starter-test:3.5.16"),
                                ""))
                .write("App.java", """
                        @org.springframework.boot.autoconfigure.SpringBootApplication
                        public class App {
                            @org.springframework.context.annotation.Bean
                            public Integer rate() { return 10; }
                            public int on(int amount) {
                                if (amount < 0) return 0;
                                return amount / rate();
                            }
                        }
                        """)
                .write(
                        "TaxTest.java",
                        "@org.springframework.boot.test.context.SpringBootTest "
                                + TEST.replace("Tax.on", "app.on")
                                        .replace(
                                                "@PryIt",
                                                "@org.springframework.beans.factory.annotation.Autowired App app; @PryIt"))
                .script("step", "amount + 1", "up", "app.rate()", "next", "paid");
        Maven.build(project, "test");
        assertStepped();
    }

    @Test
    void aKotlinTestStopsListsAndSteps() throws Exception {
        Files.delete(project.path("TaxTest.java"));
        project.write(
                        "pom.xml",
                        Maven.pom(
                                "",
                                Maven.pryDependency() + Maven.dependency("org.jetbrains.kotlin:kotlin-stdlib:2.4.21"),
                                """
                        <plugin><groupId>org.jetbrains.kotlin</groupId><artifactId>kotlin-maven-plugin</artifactId><version>2.4.21</version>
                        <executions><execution><goals><goal>test-compile</goal></goals>
                        <configuration><sourceDirs><dir>src/test/kotlin</dir></sourceDirs></configuration></execution></executions></plugin>
                        """))
                .write("src/test/kotlin/TaxTest.kt", """
                        package shop
                        class TaxTest {
                            @io.github.junitpry.PryIt
                            @org.junit.jupiter.api.Test
                            fun `takes a tenth`() {
                                val paid = Tax.on(200)
                                check(paid == 20)
                            }
                        }
                        """);
        Maven.build(project, "test", "-Dkotlin.compiler.daemon=false");
        assertStepped();
        assertThat(project.read("transcript")).contains("=> 6:     val paid");

        project.script(
                ".sed -i 's/on(200)/on(201)/' src/test/kotlin/TaxTest.kt", "try-again", "next", "paid + 1", "continue");
        assertThat(Maven.build(project, "test", "-Dkotlin.compiler.daemon=false"))
                .contains("passed on attempt 2");
        assertThat(project.read("transcript")).contains("Compiled TaxTest.kt", "val paid = Tax.on(201)", "=> 21");
    }
}
