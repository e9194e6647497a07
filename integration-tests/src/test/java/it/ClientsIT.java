package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Gradle;
import it.support.Installed;
import it.support.Node;
import it.support.Project;
import it.support.Sample;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real clients of the editors' and the agents' protocols debug the sample. */
class ClientsIT {
    private static final String TILL = """
        package shop;
        import java.util.*;
        class TillTest {
            long cents;
            long turns;
            final Map<String, Integer> notes = new HashMap<>(Map.of("a", 1));
            @org.junit.jupiter.api.Test void counts() {
                List<Integer> many = new ArrayList<>(java.util.stream.IntStream.range(0, 5000).boxed().toList());
                int[] coins = {1, 2, 3, 4};
                for (int coin : coins) {
                    take(coin);
                }
                int none = new Cart().total();
                parse();
            }
            void take(int coin) {
                cents += coin;
            }
            static void parse () {
                try { Integer.parseInt("tea"); } catch (NumberFormatException expected) {}
            }
            @org.junit.jupiter.api.Test void waits() throws Exception {
                new java.util.concurrent.CountDownLatch(1).await();
            }
            @org.junit.jupiter.api.Test void spins() {
                System.out.println("spin" + "ning");
                while (cents == 0) {
                    turns++;
                }
            }
        }
        """;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"dap.test.mjs", "mcp.test.mjs", "vscode-links.test.mjs"})
    void onMaven(String script) throws Exception {
        Project project = Sample.onMaven(scratch).write("TillTest.java", TILL);
        project.environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        assertThat(Node.run(project, script)).contains(" fail 0");
    }

    @Test
    void onGradle() throws Exception {
        Project project = Sample.into(Gradle.project(scratch))
                .write("settings.gradle", "")
                .write(
                        "build.gradle",
                        "plugins { id 'java' }\n" + Gradle.JUNIT + "dependencies { testImplementation '"
                                + Sample.ASSERTJ + "' }");
        assertThat(Node.run(project, "dap-gradle.test.mjs")).contains(" pass 1");
    }

    /** It leaves a screenshot in {@code target/vscode.png}. */
    @Tag("heavy")
    @Test
    void inVsCode() throws Exception {
        Installed.require("code-server");
        Project project = Sample.onMaven(scratch);
        project.environment.put("CHROMIUM", Installed.require("chromium"));
        assertThat(Node.run(project, "vscode.test.mjs")).contains(" pass 1");
    }
}
