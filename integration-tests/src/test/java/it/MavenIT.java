package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Maven;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job, under a real forked Maven. */
class MavenIT {
    private static final String TEST = """
            class CartTest {
                @PryIt
                @Test
                void total() {
                    int price = 1; //@first
                    System.out.println("price is " + price);
                    assertEquals(Integer.getInteger("expected", 1), price);
                }
            }
            """;

    private Project project;

    @BeforeEach
    void create(@TempDir Path scratch) throws IOException {
        project = new Project(scratch).write("pom.xml", Maven.pom()).write("CartTest.java", TEST);
    }

    @Test
    void stopsStepsAssignsAndPassesInATerminal() throws Exception {
        try (Child maven = Child.inTerminal(Maven.in(project, "test", "-Dexpected=350"))) {
            assertThat(maven.await(Child.PROMPT))
                    .contains("From: src/test/java/shop/" + project.placeOf("first") + " CartTest#total:");
            maven.enter("next");
            assertThat(maven.enter("price = 350")).contains("=> 350");
            maven.press("System.out.println(\"loop\" + \"ing\"); while (true) {}\r")
                    .await("looping");
            maven.press("\003").await("Interrupted\\.\\s+" + Child.PROMPT);
            assertThat(maven.enter("next")).containsPattern("(?s)price is 350.*From:");
            maven.press("continue\r");

            assertThat(maven.endsWith(0)).contains("Tests run: 1, Failures: 0").doesNotContain("Corrupted");
            maven.assertTerminalRestored();
        }
        try (Stream<Path> reports = Files.list(project.path("target/surefire-reports"))) {
            assertThat(reports).noneMatch(file -> file.toString().contains(".dump"));
        }
    }

    @Test
    void neverStopsOnCiEvenWithATerminal() throws Exception {
        project.environment.put("CI", "true");
        try (Child maven = Child.inTerminal(Maven.in(project, "test"))) {
            assertThat(maven.endsWith(0))
                    .containsOnlyOnce("the stop in CartTest#total (@PryIt) was skipped on CI")
                    .doesNotContain("From:");
        }
    }

    @Test
    void stepsIntoASiblingModuleWithNoFork() throws Exception {
        project.write(
                        "pom.xml",
                        Maven.pom(
                                "<packaging>pom</packaging><modules><module>core</module><module>app</module></modules>",
                                Maven.pryDependency(),
                                ""))
                .write("core/pom.xml", Maven.modulePom("core", ""))
                .write("app/pom.xml", Maven.modulePom("app", Maven.dependency("shop:core:1")))
                .write("core/src/main/java/shop/Tax.java", """
                        public class Tax {
                            public static int on(int amount) {
                                return amount / 10; //@tax
                            }
                        }
                        """)
                .write("app/src/test/java/shop/TaxTest.java", """
                        class TaxTest {
                            @PryIt @Test void taxes() {
                                assertEquals(3, Tax.on(200));
                            }
                        }
                        """)
                .script("step", "amount = 30");

        Maven.build(project, "package", "-DforkCount=0");

        assertThat(project.read("transcript")).contains(project.placeOf("tax"), "return amount / 10;");
    }
}
