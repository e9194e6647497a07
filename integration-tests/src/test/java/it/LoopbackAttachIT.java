package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Attach where there can be no Unix-domain socket, because its path would be too long. */
class LoopbackAttachIT {
    @Test
    void aTokenThatOnlyTheUserCanReadStandsInForTheSocket(@TempDir Path scratch) throws Exception {
        Path folder = scratch.resolve("a long name ".repeat(10).strip());
        Project project = new Project(scratch).write("CartTest.java", """
                class CartTest {
                    @PryIt
                    @Test
                    void total() {
                        int price = 1;
                        assertEquals(1, price); //@checked
                    }
                }
                """).compile();
        project.environment.put("PRY_RUNTIME_DIR", folder.toString());
        project.environment.put("EDITOR", "echo editing");

        try (Child run = Child.detached(project.junit())) {
            String pasted = run.await("for pry attach.*\\n(.*)\\n").strip().replaceFirst("(?s).*\\n", "");
            Path file = folder.resolve(pasted.replaceFirst(".* ", "") + ".port");
            String key = Files.readString(file);
            String[] parts = key.strip().split(" ", -1);
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");

            Files.writeString(file, key.replace(parts[1], "wrong"));
            assertThat(Child.detached(project.pry("attach", "-c", "1")).endsWith(2))
                    .contains("wrong token");
            Files.writeString(file, key.replace(parts[2], "wrong"));
            assertThat(Child.detached(project.pry("attach", "-c", "1")).endsWith(2))
                    .contains("another program has taken its port");
            Files.writeString(file, key);

            assertThat(Child.detached(project.pry("attach", "--list", "--json")).endsWith(0))
                    .contains("CartTest#total")
                    .doesNotContain(parts[1], parts[2]);
            assertThat(new Child(project.command("sh", "-c", pasted + " -c next")).endsWith(0))
                    .contains(project.placeOf("checked"));
            typeLinesAndLeave(project);
            Child.detached(project.pry("attach", "-c", "continue")).endsWith(0);

            assertThat(run.endsWith(0)).doesNotContain(parts[1], parts[2]);
            assertThat(file).doesNotExist();
        }
    }

    private static void typeLinesAndLeave(Project project) throws Exception {
        try (Child client = Child.inTerminal(project.pry("attach", "--lines"))) {
            assertThat(client.await(Child.PROMPT)).contains(project.placeOf("checked"));
            client.press("List.of(price,\r").await("\\* ");
            assertThat(client.enter("2)")).contains("[1, 2]");
            assertThat(client.enter("edit")).containsPattern("editing .*CartTest.java");
            client.press("\004").await("Detached");
            client.endsWith(0);
        }
    }
}
