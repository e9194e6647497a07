package it.heavy;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Jars;
import it.support.Maven;
import it.support.Project;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Quarkus loads the tests, and a second copy of our API, in a class loader of its own. */
@Tag("heavy")
class QuarkusIT {
    @Test
    void everyKindOfStopAndTheFailureLoopWork(@TempDir Path scratch) throws Exception {
        String bom = "<dependencyManagement><dependencies>"
                + Maven.dependency("io.quarkus.platform:quarkus-bom:3.27.0")
                        .replace("</version>", "</version><type>pom</type><scope>import</scope>")
                + "</dependencies></dependencyManagement>";
        String dependencies = Maven.pryDependency()
                + Maven.dependency("io.quarkus:quarkus-arc:3.27.0")
                + Maven.dependency("io.quarkus:quarkus-junit5:3.27.0")
                        .replace("</version>", "</version><scope>test</scope>");
        Project project = new Project(scratch)
                .write("pom.xml", Maven.pom(bom, dependencies, "").replace(Jars.JUNIT, "5.13.4"))
                .write("Till.java", """
                        @jakarta.enterprise.context.ApplicationScoped
                        public class Till {
                            public int share(int cents, int guests) {
                                return cents / guests; //@divide
                            }
                        }
                        """)
                .write("TillTest.java", """
                        @io.quarkus.test.junit.QuarkusTest
                        @TestMethodOrder(MethodOrderer.MethodName.class)
                        class TillTest {
                            @jakarta.inject.Inject Till till;

                            @PryIt @Test
                            void a() {
                                assertNotNull(till); //@first
                            }

                            @Test
                            void b() {
                                int cents = 1;
                                Pry.here();
                                assertEquals(2, cents); //@here
                            }

                            @PryOnFailure @Test
                            void c() {
                                assertEquals(10, till.share(10, 0));
                            }
                        }
                        """)
                .script(
                        "till.share(8, 2)",
                        "continue",
                        "cents = 2",
                        "continue",
                        ".sed -i 's|/ guests; *|/ (guests + one()); } private int one() { return 1;|' src/main/java/shop/Till.java",
                        "try-again",
                        ".sed -i 's|one()); .*|1);|' src/main/java/shop/Till.java",
                        "try-again");
        project.environment.putAll(
                Map.of("QUARKUS_ANALYTICS_DISABLED", "true", "QUARKUS_DEVSERVICES_ENABLED", "false"));

        String output = Maven.build(project, "test", "-Djava.util.logging.manager=org.jboss.logmanager.LogManager");

        assertThat(output).contains("Tests run: 3, Failures: 0, Errors: 0, Skipped: 0");
        assertThat(project.read("transcript"))
                .containsSubsequence(
                        project.placeOf("first"),
                        "=> 4",
                        project.placeOf("here"),
                        project.placeOf("divide"),
                        "only edits to method bodies",
                        "passed on attempt 2");
    }
}
