package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Jars;
import it.support.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code Pry.here()} with no JUnit. */
class PlainMainIT {
    private static String run(Path scratch, String... flags) throws Exception {
        Project project = new Project(scratch).write("App.java", """
                class App {
                    public static void main(String[] args) {
                        int answer = 41;
                        io.github.junitpry.Pry.here();
                        System.out.println("answer " + answer);
                    }
                }
                """).compile().script("answer * 2", "answer++");
        ProcessBuilder java = project.command(
                Jars.tool("java"),
                "-cp",
                Jars.join(List.of(project.path("target/classes"), Jars.EXTENSION, Jars.AGENT)));
        java.command()
                .addAll(Stream.of(project.jvmFlags, List.of(flags), List.of("shop.App"))
                        .flatMap(List::stream)
                        .toList());
        try (Child child = Child.detached(java)) {
            return child.endsWith(0);
        }
    }

    @Test
    void worksFullyWithTheAgentFlag(@TempDir Path scratch) throws Exception {
        assertThat(run(scratch, "-javaagent:" + Jars.AGENT)).contains("=> 82", "answer 42");
    }

    @Test
    void isReadOnlyWithoutIt(@TempDir Path scratch) throws Exception {
        assertThat(run(scratch)).contains("=> 82", "read-only", "-javaagent:", "answer 41");
    }
}
