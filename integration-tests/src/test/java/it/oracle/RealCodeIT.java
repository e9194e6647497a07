package it.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Jars;
import it.support.Maven;
import it.support.Project;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The statements and declarations of published libraries are accepted as typed input at their own lines. It takes
 * one source file in {@code -Dit.stride}; {@code -Dit.seed} says which.
 */
@Tag("heavy")
class RealCodeIT {
    @ParameterizedTest
    @ValueSource(strings = {"org.apache.commons:commons-lang3:3.17.0", "com.google.guava:guava:33.4.8-jre"})
    void eachStatementIsCompleteAndCompiles(String artifact, @TempDir Path scratch) throws Exception {
        Project project = new Project(scratch);
        String name = artifact.split(":", -1)[1];
        for (Path jar : Maven.fetch(scratch, artifact, artifact + ":sources")) {
            String file = jar.getFileName().toString();
            if (file.startsWith(name)) {
                Jars.unpack(jar, project.path(file.endsWith("-sources.jar") ? "src/main/java" : "target/classes"));
            } else if (!file.startsWith("junit")) {
                project.libraries.add(jar);
            }
        }
        project.libraries.add(Jars.CHECKOUT.resolve("integration-tests/target/test-classes"));
        ProcessBuilder driver = project.java(
                RealCode.class.getName(), System.getProperty("it.stride", "4"), System.getProperty("it.seed", "1"));

        try (Child child = Child.detached(driver).waitingUpTo(Duration.ofMinutes(60))) {
            String output = child.endsWith(0);
            System.out.println(artifact + "\n" + output);
            Matcher accepted = Pattern.compile("(\\d+) accepted").matcher(output);
            assertThat(accepted.find()).isTrue();
            assertThat(Integer.parseInt(accepted.group(1))).isGreaterThan(2500);
            assertThat(output).doesNotContain("FAILED");
        }
    }
}
