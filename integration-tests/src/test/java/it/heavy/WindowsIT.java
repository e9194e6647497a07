package it.heavy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Jars;
import it.support.Maven;
import it.support.Project;
import it.support.Wine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JDK for Windows, under Wine. Its console draws the space after a prompt as a move of the cursor. */
@Tag("heavy")
class WindowsIT {
    private static final String PROMPT = "\\[\\d+] pry\\(\\w+\\)>";

    private Project project;

    @BeforeEach
    void create(@TempDir Path scratch) throws IOException {
        project = Wine.project(scratch)
                .write("Cart.java", "class Cart { static int total() { return 1; } }")
                .write("Words.java", """
                        class Words {
                            public static void main(String[] words) throws Exception {
                                java.nio.file.Files.write(java.nio.file.Path.of("words"), List.of(words));
                            }
                        }
                        """)
                .write("CartTest.java", """
                        class CartTest {
                            @Test
                            void total() {
                                String odd = "a \\"b & echo >owned\\" ^ !OS! | c\\\\";
                                assertEquals(350, Cart.total()); //@checked
                            }
                        }
                        """)
                .write("fixed", "package shop; class Cart { static int total() { return 350; } }")
                .write("my editor.cmd", "@copy /y fixed %1\r\n");
        project.environment.put("EDITOR", Wine.path(project.path("my editor.cmd")));
    }

    private String classPath(Path... more) throws IOException {
        project.compile();
        return Wine.classPath(Stream.concat(
                        Stream.of(
                                project.path("target/test-classes"),
                                project.path("target/classes"),
                                Jars.junit(Jars.JUNIT)),
                        Stream.of(more))
                .toList());
    }

    private static String enter(Child console, String line) throws Exception {
        return console.press(line + "\r").await("\\n" + PROMPT);
    }

    private static void fixAndGoOn(Child console) throws Exception {
        enter(console, "edit src\\main\\java\\shop\\Cart.java");
        assertThat(enter(console, "Cart.total()")).as(console.output()).contains("=> 350");
        console.press("continue\r");
    }

    @Test
    void pryRunGivesAPromptWithAShellAndAnEditor() throws Exception {
        try (Child pry = Wine.pry(project, "run " + project.placeOf("checked") + " -cp \"" + classPath() + "\"")) {
            assertThat(pry.await(PROMPT)).contains("src\\test\\java\\shop\\" + project.placeOf("checked"));
            enter(
                    pry,
                    ".\"%JAVA_HOME%\\bin\\java\" -cp target\\classes shop.Words #{odd} #{\"\"} dir\\#{\"x y\"} \"in #{odd}\"");
            String odd = "a \"b & echo >owned\" ^ !OS! | c\\";
            assertThat(project.path("owned")).doesNotExist();
            assertThat(project.read("words").lines())
                    .as(pry.output())
                    .containsExactly(odd, "", "dir\\x y", "in " + odd);
            assertThat(enter(pry, ".echo #{\"%OS%\"}")).contains("could take").doesNotContain("Windows_NT");
            assertThat(enter(pry, ".exit 3")).contains("status 3");
            fixAndGoOn(pry);
            assertThat(pry.endsWith(0)).contains("1 passed");
        }
    }

    @Test
    void ctrlCEndsAnInputAndNotTheRun() throws Exception {
        String jar = Wine.path(Jars.EXTENSION.resolveSibling("pry.jar"));
        try (Child pry = Wine.java(project, "-jar", jar, "run", "CartTest", "-cp", classPath())) {
            pry.await(PROMPT);
            pry.press("{ System.out.println(6 * 7); while (true) {} }\r").await("\\n42");
            assertThat(pry.press("\003").await(PROMPT)).contains("Interrupted");
            assertThat(pry.press("continue\r").endsWith(1)).contains("1 failed");
        }
    }

    @Test
    void pryAttachTakesThePromptOverLoopback() throws Exception {
        try (Child run = Wine.java(
                project,
                "-Djunit.pry.console=attach",
                "-Djunit.pry.attach-timeout=3m",
                "-Djunit.pry.tests=" + project.placeOf("checked"),
                "-cp",
                classPath(Jars.EXTENSION, Jars.AGENT),
                "org.junit.platform.console.ConsoleLauncher",
                "execute",
                "-c",
                "shop.CartTest")) {
            String pasted = run.await("Main attach \\d+\\s")
                    .strip()
                    .replaceFirst("(?s).*\\n", "")
                    .strip();
            assertThat(Wine.pry(project, "attach --list").endsWith(0)).contains("CartTest#total");
            try (Child client = Wine.shell(project, pasted)) {
                assertThat(client.await(PROMPT)).contains(project.placeOf("checked"));
                fixAndGoOn(client);
                assertThat(client.endsWith(0)).contains("The run has ended");
            }
            run.endsWith(0);
        }
    }

    /** The cmd.exe of Wine cannot run Maven's own mvn.cmd, so the wrapper starts Maven as that would. */
    @Test
    void pryRunBuildsWithTheWrapperOfMaven() throws Exception {
        Path maven = Path.of(System.getProperty("it.maven"));
        try (Stream<Path> jars = Files.list(maven.resolve("lib"))) {
            // Debian's Jansi has no code for Windows, and Maven does without it.
            project.write(
                    "m2.conf",
                    "main is org.apache.maven.cli.MavenCli from plexus.core\nset maven.conf default ${maven.home}/conf\n[plexus.core]\nload ${maven.conf}/logging\n"
                            + jars.map(jar -> jar.getFileName().toString())
                                    .filter(name -> name.matches("(?!jansi).*\\.jar"))
                                    .map(name -> "load ${maven.home}/lib/" + name + "\n")
                                    .collect(joining()));
        }
        project.write("pom.xml", Maven.pom("", "", ""))
                .write(
                        "mvnw.cmd",
                        ("@\"%JAVA_HOME%\\bin\\java\" -XX:TieredStopAtLevel=1 -cp \"MAVEN\\boot\\*\" -Dclassworlds.conf=m2.conf \"-Dmaven.home=MAVEN\""
                                        + " -Dmaven.multiModuleProjectDirectory=. org.codehaus.plexus.classworlds.launcher.Launcher %*\r\n")
                                .replace("MAVEN", Wine.path(maven)));
        // Fetches all that the offline build needs.
        Project onLinux = new Project(project.root.resolveSibling("linux"))
                .write("pom.xml", Maven.pom("", "", ""))
                .write("ATest.java", "package shop; class ATest { @org.junit.jupiter.api.Test void a() {} }");
        Maven.build(onLinux, "test");
        Files.writeString(
                project.path("CartTest.java"),
                project.read("CartTest.java").replace("import io.github.junitpry.*;", ""));
        String offline = " -- -o \"-Dmaven.repo.local=" + Wine.path(System.getProperty("it.repository")) + "\"";
        try (Child pry = Wine.pry(project, "run " + project.placeOf("checked") + offline)) {
            pry.await(PROMPT);
            fixAndGoOn(pry);
            assertThat(pry.endsWith(0)).contains("1 passed");
        }
    }
}
