package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Gradle;
import it.support.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stops, edits and retries in real Gradle builds. */
class GradleIT {
    private static final String LOMBOK = """
            repositories { mavenCentral() }
            dependencies {
                compileOnly 'org.projectlombok:lombok:1.18.48'
                annotationProcessor 'org.projectlombok:lombok:1.18.48'
            }
            """;
    private static final String TILL =
            "public class Till { @lombok.Getter int base = 1; public int fee() { return getBase(); } }";

    @Tag("heavy")
    @Test
    void underGradleTestAStopIsAnnouncedAndAnEditIsCompiledAsTheBuildWould(@TempDir Path scratch) throws Exception {
        String setUp = Gradle.setUpOfTheReadme();
        Project project = Gradle.project(scratch)
                .write("settings.gradle", "")
                .write("build.gradle", "plugins { id 'java' }\n" + Gradle.JUNIT + LOMBOK + setUp)
                .write("Till.java", TILL)
                .write("TillTest.java", "class TillTest { @Test void fee() {\n assertEquals(2, new Till().fee());\n}}");

        // The last round finds nothing to compile, and a test that has passed with the same properties.
        for (int round = 0; round < 3; round++) {
            try (Child gradle =
                    Child.detached(Gradle.in(project, "test", "--configuration-cache", "-Djunit.pry.tests=TillTest"))) {
                String before = gradle.await("stopped in TillTest#fee, waiting");
                assertThat(before.contains(":compileJava UP-TO-DATE"))
                        .as(before)
                        .isEqualTo(round == 2);
                if (round == 0) {
                    project.write("Till.java", TILL.replace("getBase()", "getBase() + 1"));
                    assertThat(new Child(project.pry("attach", "-c", "try-again")).endsWith(0))
                            .contains("Compiled Till.java")
                            .doesNotContain("assumes");
                }
                String ending = new Child(project.pry("attach", "-c", "continue")).endsWith(0);
                assertThat(ending.contains("on attempt 2")).as(ending).isEqualTo(round == 0);
                gradle.endsWith(0);
            }
        }
    }

    @Test
    void pryRunGivesATestItsJvmAndSkipsGradleTheSecondTime(@TempDir Path scratch) throws Exception {
        Project project = Gradle.project(scratch)
                .write("settings.gradle", "include 'lib', 'app', 'broken'")
                .write("gradlew", "touch wrapper-ran; exec gradle \"$@\"")
                .write("broken/build.gradle", "plugins { id 'java' }\ndependencies { implementation 'no:such:1' }")
                .write("broken/src/main/java/Broken.java", "class {")
                .write("lib/build.gradle", "plugins { id 'java-library' }\n" + LOMBOK)
                .write("lib/src/main/java/shop/Till.java", TILL)
                .write("lib/src/main/resources/unit.txt", "cent")
                .write("app/build.gradle", "plugins { id 'java'; id 'jacoco' }\n" + Gradle.JUNIT + """
                        dependencies { implementation project(':lib') }
                        def currency = property('currency')
                        test {
                            environment 'SHOP_MODE', 'test'
                            workingDir 'src'
                            doFirst { systemProperty 'currency', currency }
                        }
                        """)
                .write("app/src/test/java/shop/TillTest.java", """
                        package shop;
                        import static org.junit.jupiter.api.Assertions.*;
                        class TillTest {
                            @org.junit.jupiter.api.Test void fee() {
                                assertEquals("EUR x, test", System.getProperty("currency") + ", " + System.getenv("SHOP_MODE"));
                                String unit = new java.util.Scanner(Till.class.getResourceAsStream("/unit.txt")).next();
                                assertEquals("2 cents", new Till().fee() + " " + unit); //@check
                            }
                        }
                        """);
        String[] run = {"run", "TillTest", "--on-failure", "--script", "inputs", "--", "-Pcurrency=EUR x"};

        project.write("inputs", "");
        assertThat(Child.detached(project.pry(run)).endsWith(1)).contains("with Gradle", project.placeOf("check"));
        project.write(
                "inputs",
                ".cd ../../lib/src/main\n.sed -i 's/getBase()/getBase() + 1/' java/shop/Till.java\n.echo cents > resources/unit.txt\ntry-again\n");
        assertThat(Child.detached(project.pry(run)).endsWith(0))
                .contains("Compiled Till.java", "Updated unit.txt", "1 passed")
                .doesNotContain("with Gradle");
        assertThat(project.path("wrapper-ran")).exists();
        assertThat(project.path("app/build/jacoco/test.exec")).doesNotExist();
    }
}
