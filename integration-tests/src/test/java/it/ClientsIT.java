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

    private static final String SHELF = """
        package shop;
        import static shop.ShelfTest.Config.LIMIT;
        import java.util.*;
        import java.util.concurrent.atomic.AtomicReference;
        interface Stocked { Object SHARED = List.of(); }
        class ShelfTest implements Stocked {
            static int opened = 2;
            static class Config {
                static final int CONSTANT = 4;
                static final Integer LIMIT = Integer.getInteger("shop.limit", 0);
            }
            enum Size { SMALL }
            static class Animal { private String name = "animal"; }
            static class Dog extends Animal { private String name = "dog"; }
            static class Box<T> { T held; }
            @org.junit.jupiter.api.Test void holds() {
                record Local(int size) {}
                Config none = null;
                int[] slots = {1, 2};
                Dog pet = new Dog();
                List<Long> ids = new ArrayList<>(List.of(1L));
                Object hidden = new ArrayList<>(List.of(1L));
                Box<Long> box = new Box<>();
                AtomicReference<Long> latest = new AtomicReference<>(1L);
                Map<Long, Long> users = new HashMap<>(Map.of(7L, 1L));
                Map<Object, String> alike = new LinkedHashMap<>();
                alike.put(1, "int"); alike.put(1L, "long"); alike.put((short) 1, "short"); alike.put(null, "none");
                Map<String, Integer> recent = new LinkedHashMap<>(4, 1, true);
                recent.put("a", 1); recent.put("b", 2);
                Map<String, Integer> same = new IdentityHashMap<>(Map.of(new String("a"), 1));
                Map<Object, Integer> keys = new Hashtable<>(Map.of("x".repeat(300), 1, '\\n', 2, Thread.State.NEW, 3, 1.5, 4));
                Collection<Object> mixed = Collections.unmodifiableCollection(List.of(
                        new Dog(), new Local(3), Optional.of(new long[] {4}), Map.entry("k", Set.of(5, 6))));
                Object anonymous = new Object() { int inner = 1; };
                System.setProperty("shop.limit", "9");
                org.junit.jupiter.api.Assertions.assertEquals(9, LIMIT);
            }
        }
        """;

    private static final String LAPS = """
        package shop;
        import org.junit.jupiter.api.*;
        class LapsTest {
            volatile int metres;
            void run(int lap) {
                metres += 400;
            }
            @AfterEach void coolDown() {
                run(0);
                System.out.println("torn " + "down");
            }
            @AfterAll static void leave() {
                System.out.println("all " + "done");
            }
            @Test void runs() {
                for (int lap = 1; lap <= 4; lap++) {
                    run(lap);
                }
                Assertions.assertEquals(Integer.getInteger("metres", 0), metres);
            }
            @Test void spins() {
                System.out.println("under " + "way");
                while (metres >= 0) {
                    metres = 1;
                }
            }
            @Test void waits() throws Exception {
                String track = "oval";
                await(3);
            }
            void await(int runners) throws Exception {
                System.out.println("under " + "way"); new java.util.concurrent.CountDownLatch(runners).await();
            }
        }
        """;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dap.test.mjs",
                "dap-variables.test.mjs",
                "dap-runs.test.mjs",
                "mcp.test.mjs",
                "vscode-links.test.mjs"
            })
    void onMaven(String script) throws Exception {
        Project project = Sample.onMaven(scratch)
                .write("TillTest.java", TILL)
                .write("ShelfTest.java", SHELF)
                .write("LapsTest.java", LAPS);
        project.environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        assertThat(Node.run(project, script)).contains(" fail 0");
    }

    @Tag("heavy")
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
