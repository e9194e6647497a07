package it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import it.support.Child;
import it.support.Jars;
import it.support.Maven;
import it.support.Project;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stops with no terminal, debugged from other processes. */
class AttachIT {
    private static final String WAITING = "for pry attach.*\\n(.*)\\n";

    private Project project;

    @BeforeEach
    void create(@TempDir Path scratch) throws IOException {
        project = new Project(scratch).write("pom.xml", Maven.pom()).write("CartTest.java", """
                class CartTest {
                    @PryIt
                    @RepeatedTest(2)
                    void total() {
                        int price = 1; //@first
                        assertEquals(Integer.getInteger("expected", 1), price); //@second
                    }
                }
                """);
    }

    private String attach(int exitCode, String... arguments) throws Exception {
        ProcessBuilder pry = project.pry("attach");
        pry.command().addAll(List.of(arguments));
        try (Child child = Child.detached(pry)) {
            return child.endsWith(exitCode);
        }
    }

    private Child waitingRun() throws Exception {
        Child run = Child.detached(project.junit());
        run.await(WAITING);
        return run;
    }

    @Test
    void separateCallsDebugAMavenBuildWithNoTerminal() throws Exception {
        try (Child maven = Child.detached(Maven.in(project, "test", "-Dexpected=350"))) {
            String pasted = maven.await(WAITING).strip().replaceFirst("(?s).*\\n", "");
            assertThat(new Child(project.command("sh", "-c", pasted + " -c next")).endsWith(0))
                    .contains(project.placeOf("second"));
            assertThat(attach(0, "--list")).contains("CartTest#total", "my shop");
            assertThat(attach(0, "-c", "int wanted = 350", "-c", "System.out.println(\"é\")"))
                    .isEqualTo("=> 350\né\n");

            String stop =
                    "\"stop\":{\"file\":\"src/test/java/shop/CartTest.java\",\"line\":7,\"method\":\"CartTest#total\"}}";
            assertThat(attach(1, "--json", "-c", "price = wanted", "-c", "1 / 0", "-c", "List.of(")
                            .lines())
                    .satisfiesExactly(
                            line -> assertThat(line)
                                    .isEqualTo("{\"input\":\"price = wanted\",\"output\":\"=> 350\\n\",\"ok\":true,"
                                            + stop),
                            line -> assertThat(line).contains("ArithmeticException", "\"ok\":false," + stop),
                            line -> assertThat(line).contains("error: ", "\"ok\":false"));
            assertThat(attach(0, "--json", "-c", "continue", "-c", "next", "-c", "price = 350", "-c", "continue")
                            .lines())
                    .first()
                    .asString()
                    .contains("\"line\":6");

            assertThat(maven.endsWith(0)).contains("Tests run: 2, Failures: 0");
            assertThat(attach(2, "-c", "1")).contains("no test is waiting");
        }
    }

    @Test
    void aTerminalHasTheWholePromptAndAKilledOneComesBackToTheSameState() throws Exception {
        project.compile().environment.put("EDITOR", "echo edited");
        try (Child first = Child.inTerminal(project.pry("attach", "--wait"));
                Child run = Child.detached(project.junit())) {
            assertThat(first.await(Child.PROMPT)).contains(project.placeOf("first"));
            assertThat(first.raw()).containsPattern("\033\\[\\d+mint");
            first.enter("next");
            assertThat(first.enter("String kept = \"tea\".toUpperC\t)")).contains("=> \"TEA\"");
            assertThat(first.enter("edit")).containsPattern("edited .*CartTest.java");
            first.press("System.out.println(\"loop\" + \"ing\"); while (true) {}\r")
                    .await("looping");
            first.press("\003").await("Interrupted\\.\\s+" + Child.PROMPT);
            first.assertPagerFollowsAResize();
            assertThat(attach(2, "-c", "1")).contains("another client has this prompt");
            first.press("price = 99").await("99");
            first.kill();

            try (Child second = Child.inTerminal(project.pry("attach"))) {
                assertThat(second.await(Child.PROMPT)).contains(project.placeOf("second"));
                assertThat(second.enter("kept + price")).contains("=> \"TEA1\"");
                second.press("\004").await(project.placeOf("first") + "(?s).*" + Child.PROMPT);
                assertThat(second.press("continue\r").endsWith(0)).contains("The run has ended.");
                second.assertTerminalRestored();
            }
            run.endsWith(0);
        }
    }

    @Test
    void aCallAfterAKilledOneSaysThatItsInputIsStillRunning() throws Exception {
        project.compile().set("transcript", project.path("transcript"));
        String endless = "new java.io.File(\"began\").createNewFile(); while (true) Thread.sleep(10);";
        try (Child run = waitingRun()) {
            try (Child killed = Child.detached(project.pry("attach", "-c", endless))) {
                new Child(project.command("sh", "-c", "until [ -e began ]; do sleep 0.05; done")).endsWith(0);
                killed.kill();
            }
            assertThat(attach(1, "-c", "1 + 1"))
                    .contains("is still running", "Send ! to interrupt")
                    .doesNotContain("=> 2");
            assertThat(attach(0, "-c", "!", "-c", "1 + 1", "-c", "disable-pry")).contains("=> 2");
            run.endsWith(0);
        }
    }

    @Test
    void aTranscriptNeverOverwritesTheScript() throws Exception {
        String output =
                project.compile().script("6 * 7").set("transcript", "./script").run();

        assertThat(output).contains("names the script", "=> 42");
        assertThat(project.read("script")).isEqualTo("6 * 7\n");
    }

    @Test
    void secretsStayOutOfReportsWithNoForkAndUnderAMisspeltKey() throws Exception {
        project.set("enabled", false).set("remote.token", "sesame").set("remote.tokn", "swordfish");
        project.environment.put("JUNIT_PRY_REMOTE_KEY_STORE_PASSWORD", "opensaysme");

        Maven.build(project, "test", "-DforkCount=0");

        assertThat(project.read("target/surefire-reports/TEST-shop.CartTest.xml"))
                .contains("junit.pry.remote.tokn")
                .doesNotContain("sesame", "swordfish", "opensaysme");
    }

    @Test
    void aBackgroundJobLeavesItsTerminalAlone() throws Exception {
        ProcessBuilder junit = project.compile().junit();
        junit.command().addAll(0, List.of("sh", "-mc", "\"$@\" & wait $!", "sh"));
        try (Child run = Child.inTerminal(junit)) {
            run.await(WAITING);
            attach(0, "-c", "disable-pry");
            assertThat(run.endsWith(0)).doesNotContain("From:");
        }
    }

    @Test
    void anUnattendedStopGivesUpOnce() throws Exception {
        String output = project.compile().set("attach-timeout", "200ms").run();

        assertThat(output).containsOnlyOnce("for pry attach").containsOnlyOnce("no one attached within 200ms");
        assertThat(Project.resultOf(output)).isEqualTo("2 passed, 0 failed");
    }

    @Test
    void severalRunsWaitAtOnceWhateverElseIsInTheFolder() throws Exception {
        project.compile();
        try (Child one = waitingRun();
                Child other = waitingRun()) {
            Path folder = Path.of(project.environment.get("PRY_RUNTIME_DIR"));
            Path stale = folder.resolve("99999999.sock");
            ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                    .bind(UnixDomainSocketAddress.of(stale))
                    .close();
            assertThat(attach(2, "-c", "1")).contains("several tests are waiting");
            assertThat(stale).doesNotExist();

            String process = one.output().replaceFirst("(?s).*Main attach (\\d+).*", "$1");
            try (SocketChannel rubbish =
                    SocketChannel.open(UnixDomainSocketAddress.of(folder.resolve(process + ".sock")))) {
                rubbish.write(UTF_8.encode("GET / HTTP/1.1\r\n\r\n"));
                assertThat(new String(Channels.newInputStream(rubbish).readNBytes(100), UTF_8))
                        .contains("protocol");
            }
            assertThat(attach(0, process, "--json", "-c", "disable-pry")).endsWith("\"ok\":true,\"stop\":null}\n");
            one.endsWith(0);
            try (Child piped = new Child(project.pry("attach"))) {
                piped.press("Math.max(1,\n2)\n(Object) 1 instanceof List<?>\n").await("=> 2\n=> false");
                piped.press("int three()\n{ return 3; }\nthree()\ndisable-pry\n")
                        .endInput();
                assertThat(piped.endsWith(0)).contains("=> 3");
            }
            other.endsWith(0);
        }
    }

    @Test
    void anotherUserCannotOpenTheSocket() throws Exception {
        assumeTrue(System.getProperty("user.name").equals("root"), "only root can become another user");
        project.write("Knock.java", """
                class Knock {
                    public static void main(String[] socket) throws Exception {
                        java.nio.channels.SocketChannel.open(java.net.UnixDomainSocketAddress.of(socket[0]));
                    }
                }
                """).compile();
        Files.setPosixFilePermissions(project.root.getParent(), PosixFilePermissions.fromString("rwxr-xr-x"));
        try (Child run = waitingRun();
                Stream<Path> sockets = Files.list(Path.of(project.environment.get("PRY_RUNTIME_DIR")))) {
            ProcessBuilder knock = project.command(
                    Jars.tool("java"),
                    "-cp",
                    "target/classes",
                    "shop.Knock",
                    sockets.findFirst().orElseThrow().toString());
            new Child(knock).endsWith(0);
            knock.command().addAll(0, List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));

            assertThat(new Child(knock).endsWith(1)).contains("Permission denied");
            attach(0, "-c", "disable-pry");
            run.endsWith(0);
        }
    }

    @Test
    void aRunServesItsStopsOverTcpAndKeepsItsTokenOutOfReports() throws Exception {
        project.set("remote", "pry://127.0.0.1:auto").set("remote.token", "sesame");
        try (Child maven = Child.detached(Maven.in(project, "test"))) {
            String url = maven.await("pry attach 'pry://.*'").replaceFirst("(?s).*'(.*)'", "$1");
            project.environment.put("PRY_TOKEN", "sesame\r\n");

            assertThat(attach(0, url, "-c", "next", "-c", "price", "-c", "disable-pry"))
                    .contains("=> 1");
            assertThat(maven.endsWith(0)).doesNotContain("sesame");
        }
        assertThat(project.read("target/surefire-reports/TEST-shop.CartTest.xml"))
                .contains("junit.pry.remote.token")
                .doesNotContain("sesame");
    }
}
