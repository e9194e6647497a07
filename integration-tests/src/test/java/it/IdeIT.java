package it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Jars;
import it.support.Project;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Eclipse's own test runner, started as by an IDE that was itself started from a terminal. */
class IdeIT {
    private static final String WAITING = "for pry attach.*\\n(.*)\\n";

    private Project project;
    private ServerSocket ide;
    private Child terminal;
    private Child console;

    @BeforeEach
    void create(@TempDir Path scratch) throws IOException {
        project = new Project(scratch).write("CartTest.java", """
                class CartTest {
                    @PryIt
                    @RepeatedTest(2)
                    void total() {
                        System.setIn(new java.io.ByteArrayInputStream("the test's own\\n".getBytes()));
                        int price = 1; //@declared
                        assertEquals(1, price); //@checked
                    }
                }
                """).compile();
        for (String jar : List.of("eclipse-junit.jar", "eclipse-junit5.jar")) {
            project.libraries.add(Jars.junit(Jars.JUNIT).resolveSibling(jar));
        }
        ide = new ServerSocket(0, 0, InetAddress.getAllByName("127.0.0.1")[0]);
        ide.setSoTimeout((int) Duration.ofMinutes(3).toMillis());
    }

    @AfterEach
    void end() throws IOException {
        Stream.of(terminal, console).filter(Objects::nonNull).forEach(Child::close);
        ide.close();
    }

    /** The console is a pair of pipes, and {@code input} is the shell's word for what the runner reads. */
    private void launch(String input) throws Exception {
        new Child(project.command("mkfifo", "typed", "shown")).endsWith(0);
        console = new Child(project.command("sh", "-c", "exec 3<&0; cat <&3 1<>typed 2>&1 & exec cat shown"));
        ProcessBuilder runner = project.java(
                "org.eclipse.jdt.internal.junit.runner.RemoteTestRunner",
                "-version",
                "3",
                "-host",
                "127.0.0.1",
                "-port",
                String.valueOf(ide.getLocalPort()),
                "-testLoaderClass",
                "org.eclipse.jdt.internal.junit5.runner.JUnit5TestLoader",
                "-loaderpluginname",
                "org.eclipse.jdt.junit5.runtime",
                "-classNames",
                "shop.CartTest");
        runner.command().addAll(0, List.of("sh", "-c", "exec \"$@\" " + input + " >shown 2>&1", "sh"));
        terminal = Child.inTerminal(runner);
    }

    /** What the runner told the IDE, once it has ended with the terminal untouched. */
    private String reportWithTerminalUnused() throws Exception {
        assertThat(terminal.endsWith(0)).doesNotContain("pry", "From:");
        return report();
    }

    private String report() throws IOException {
        try (Socket runner = ide.accept()) {
            String report = new String(runner.getInputStream().readAllBytes(), UTF_8);
            assertThat(report).contains("%RUNTIME").doesNotContain("%ERROR");
            return report;
        }
    }

    private String attach(String... arguments) throws Exception {
        ProcessBuilder pry = project.pry("attach");
        pry.command().addAll(List.of(arguments));
        return Child.detached(pry).endsWith(0);
    }

    private String type(String line) throws Exception {
        return console.press(line + "\n").await(Child.PROMPT);
    }

    @Test
    void thePromptIsInTheConsoleAndAClientCanTakeItOver() throws Exception {
        launch("<typed");
        assertThat(console.await(Child.PROMPT)).contains("From: ", "Type here", "Main attach");
        assertThat(type("next")).contains(project.placeOf("declared"));
        assertThat(type("next")).contains(project.placeOf("checked"));

        assertThat(attach("-c", "price = 350")).contains("=> 350");
        console.await(Child.PROMPT);
        assertThat(type("System.out.println(price + \" €\")")).contains("350 €");
        assertThat(type("continue")).contains("From: ").doesNotContain("pry attach");

        console.endInput();
        console.await(WAITING);
        attach("-c", "continue");
        assertThat(reportWithTerminalUnused()).containsOnlyOnce("%FAILED").contains("350");
    }

    @Test
    void aConsoleThatTakesNoInputLeavesThePromptToAClient() throws Exception {
        launch("<typed");
        console.await(WAITING);

        assertThat(attach("-c", "next", "-c", "disable-pry")).contains(project.placeOf("declared"));
        assertThat(reportWithTerminalUnused()).doesNotContain("%FAILED");
    }

    @ParameterizedTest
    @ValueSource(strings = {"</dev/null", "<&-", "</dev/tty"})
    void withNoInputOfItsOwnAStopSaysHowToAttachAndWaitsItsTime(String input) throws Exception {
        project.set("attach-timeout", "300ms");
        launch(input);

        assertThat(console.await("later stops do not wait"))
                .contains("Main attach")
                .doesNotContain("error");
        assertThat(reportWithTerminalUnused()).doesNotContain("%FAILED");
    }

    @Test
    void theTerminalCanStillBeAskedFor() throws Exception {
        project.set("console", "tty");
        launch("<typed");
        terminal.await(Child.PROMPT);
        terminal.press("disable-pry\r").endsWith(0);

        assertThat(report()).doesNotContain("%FAILED");
        assertThat(console.output()).doesNotContain("pry(");
    }
}
