package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Maven;
import it.support.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From red to green under {@code mvn test}, in a terminal. */
class FixLoopIT {
    @Test
    void aFailureIsEditedAndRetriedAndReportedOnce(@TempDir Path scratch) throws Exception {
        Project project = new Project(scratch)
                .write("pom.xml", Maven.pom())
                .write("Bill.java", """
                        class Bill {
                            static int share(int total, int guests) {
                                return total / guests; //@divide
                            }
                        }
                        """)
                .write("BillTest.java", """
                        class BillTest {
                            @PryOnFailure
                            @Test
                            void aHostAlonePaysAll() {
                                assertEquals(900, Bill.share(900, 0)); //@call
                            }
                        }
                        """)
                .write("editor", "printf 'divide by? '; read -r divisor; sed -i \"s|/ guests|/ $divisor|\" \"$1\"\n");
        project.environment.put("EDITOR", "sh editor");
        String built;
        try (Child maven = Child.inTerminal(Maven.in(project, "test"))) {
            assertThat(maven.await(Child.PROMPT)).contains("ArithmeticException", project.placeOf("divide"));
            built = project.read("target/classes/shop/Bill.class");
            assertThat(maven.enter("up")).contains(project.placeOf("call"));
            maven.press("edit -t\r").await("divide by\\? ");
            assertThat(maven.enter("(guests + 1)")).contains("Compiled Bill.java.");
            maven.press("try-again\r");
            assertThat(maven.endsWith(0)).contains("Tests run: 1, Failures: 0, Errors: 0", "passed on attempt 2");
            maven.assertTerminalRestored();
        }
        assertThat(project.read("target/surefire-reports/TEST-shop.BillTest.xml"))
                .containsOnlyOnce("<testcase")
                .contains("on attempt 2")
                .doesNotContain("<error");

        assertThat(project.read("target/classes/shop/Bill.class")).isEqualTo(built);
        assertThat(project.path("target").toFile().list()).noneMatch(name -> name.startsWith("junit-pry"));
        assertThat(Maven.build(project, "test", "-Djunit.pry.enabled=false")).contains("Tests run: 1, Failures: 0");
    }
}
