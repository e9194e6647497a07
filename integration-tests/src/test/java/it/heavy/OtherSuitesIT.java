package it.heavy;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.CommonsLang;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Another project's published tests end the same way whether or not they are watched. */
@Tag("heavy")
class OtherSuitesIT {
    @Test
    void commonsLangGivesTheSameResultsPlainExplainedWatchedRecordedAndStepped(@TempDir Path scratch) throws Exception {
        Project project = CommonsLang.unpack(scratch);
        plantAFailure(project);
        Map<String, String> plain = CommonsLang.results(project);
        assertThat(plain.values()).filteredOn("passed"::equals).hasSizeGreaterThan(5000);

        project.set("explain", true);
        assertThat(differences(plain, CommonsLang.results(project))).isEmpty();
        assertThat(project.read("output")).contains("junit-pry: ", "PlantedTest#fails: ");

        project.set("explain", false).script().set("on-failure", true);
        assertThat(differences(plain, CommonsLang.results(project))).isEmpty();
        assertThat(project.read("transcript")).contains("PlantedTest#fails failed", project.placeOf("planted"));
        assertThat(stops(project))
                .isBetween(1L, plain.values().stream().filter("failed"::equals).count());

        project.set("on-failure", false).set("record", true);
        assertThat(differences(plain, CommonsLang.results(project))).isEmpty();
        assertThat(project.read("output")).doesNotContain("junit-pry: ");

        project.set("record", "auto")
                .set("tests", "*")
                .set(
                        "run",
                        "step;;step;;next;;ls -l;;step;;finish;;next 3;;bt;;,story;;,back 2;;,story -l;;ls -l;;,present;;continue");
        assertThat(differences(plain, CommonsLang.results(project))).isEmpty();
        assertThat(stops(project)).isGreaterThan(plain.size());
        assertThat(project.read("output").lines())
                .noneMatch(line -> line.matches(".*(fault of ours|cannot stop in|cannot take probes).*"));
        System.out.printf("commons-lang3: %d tests, %d stops%n", plain.size(), stops(project));
    }

    /** The suite may pass whole, and a run that watches nothing would then look like one that does. */
    private static void plantAFailure(Project project) throws IOException {
        project.write("PlantedTest.java", """
                class PlantedTest {
                    @Test void fails() {
                        assertEquals(1, 2); //@planted
                    }
                }
                """);
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        null,
                        "-g",
                        "-proc:none",
                        "-cp",
                        project.classPath(),
                        "-d",
                        project.path("target/test-classes").toString(),
                        project.path("PlantedTest.java").toString());
        assertThat(status).isZero();
    }

    private static long stops(Project project) throws IOException {
        return project.read("transcript")
                .lines()
                .filter(line -> line.startsWith("From: "))
                .count();
    }

    private static List<String> differences(Map<String, String> plain, Map<String, String> watched) {
        assertThat(watched).hasSameSizeAs(plain);
        return plain.keySet().stream()
                .filter(test -> !plain.get(test).equals(watched.get(test)))
                .map(test -> test + " " + plain.get(test) + ", then " + watched.get(test))
                .toList();
    }
}
