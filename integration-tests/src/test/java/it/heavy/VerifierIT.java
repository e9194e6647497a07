package it.heavy;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Jars;
import it.support.Maven;
import it.support.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every class of some large libraries passes the JVM's verifier with its probes in. */
@Tag("heavy")
class VerifierIT {
    private static final String LINKER = """
            class Linker {
                public static void main(String[] args) throws Exception {
                    var agent = io.github.junitpry.agent.install.Agent.installWithoutProbes();
                    agent.probing().raiseTo(io.github.junitpry.agent.probe.ProbePurpose.valueOf(args[0]));
                    var names = java.nio.file.Files.readAllLines(java.nio.file.Path.of("classes"));
                    for (String name : names) {
                        try {
                            // HotSpot links, and so verifies, a class whose constructors are asked for.
                            Class.forName(name, false, Linker.class.getClassLoader()).getDeclaredConstructors();
                        } catch (NoClassDefFoundError optionalDependency) {
                            System.out.println("unlinked " + name);
                        }
                    }
                    agent.notices().drainTo(notice -> System.out.println("degraded " + notice));
                    System.out.println("probed " + names.stream().mapToInt(name -> agent.probes().methodsOf(name).size()).sum());
                }
            }
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "com.google.guava:guava:33.8.0-jre",
                "org.assertj:assertj-core:3.27.7",
                "org.jetbrains.kotlin:kotlin-stdlib:2.4.21"
            })
    void verifies(String artifact, @TempDir Path scratch) throws Exception {
        Project project = new Project(scratch).write("Linker.java", LINKER).compile();
        List<Path> jars = Maven.fetch(scratch, artifact);
        List<String> classes = Jars.namesIn(jars.get(0)).stream()
                .filter(name -> name.matches("[^-]*\\.class"))
                .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
                .toList();
        Jars.unpack(jars.get(0), project.path("target/classes"));
        Files.write(project.path("classes"), classes);
        project.libraries.addAll(jars);

        for (String purpose : List.of("PROJECT", "PROJECT_RECORDED", "PROJECT_THROWS")) {
            try (Child child = Child.detached(project.java("shop.Linker", purpose))) {
                String output = child.endsWith(0);
                assertThat(output).containsPattern("probed \\d{4,}").doesNotContain("cannot take probes", "is unusual");
                System.out.println(artifact + ", " + purpose + ": " + classes.size() + " classes\n" + output);
            }
        }
    }
}
