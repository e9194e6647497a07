package it;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code pry flaky} and {@code pry run --replay}, in real JVMs. */
class FlakyIT {
    private static final String STATE = """
            import java.nio.file.*;
            class Config {
                static final Map<String, String> VALUES = new HashMap<>(Map.of("currency", "EUR"));
                static void set(String key, String value) {
                    VALUES.put(key, value); //@field
                }
                static void export() throws Exception {
                    System.setProperty("shop.unread", "1");
                    System.setProperty("shop.unit", "yard"); //@property
                }
                static void lock() throws Exception {
                    Files.writeString(Path.of("shop.lock"), ""); //@file
                }
            }
            """;
    private static final String POLLUTERS = """
            class ExportTest {
                @Test void reads() { assertNotNull(Config.VALUES); }
                @Test void inDollars() { Config.set("currency", "USD"); }
                @Test void inYards() throws Exception { Config.export(); }
                @Test void locks() throws Exception { Config.lock(); }
            }
            """;
    private static final String FLAKES = """
            import java.time.*;
            import java.util.concurrent.*;
            class FlakesTest {
                static class Point { int x; int y; }
                volatile int left = 1;
                final List<Thread> served = new CopyOnWriteArrayList<>();
                @Test void field() { assertEquals("EUR", Config.VALUES.get("currency")); }
                @Test void property() { assertNull(System.getProperty("shop.unit")); }
                @Test void file() { assertFalse(new java.io.File("shop.lock").exists()); }
                @Test void hash() {
                    Set<String> tags = new HashSet<>(List.of("a", "b", "c"));
                    assertEquals(3, tags.stream().mapToInt(String::length).sum());
                    assertEquals("[a, b, c]", tags.toString()); //@hash
                }
                @Test void concurrent() {
                    assertEquals("{a=1, b=2}", new ConcurrentHashMap<>(new TreeMap<>(Map.of("a", 1, "b", 2))).toString()); //@concurrent
                }
                @Test void immutable() {
                    assertEquals("a", Set.of("a", "b").iterator().next()); //@immutable
                }
                @Test void reflection() {
                    assertEquals("x", Point.class.getDeclaredFields()[0].getName()); //@reflection
                }
                @Test void leapDay() {
                    assertNotNull(new Date());
                    var today = MonthDay.now(); //@leapDay
                    assertTrue(today.isValidYear(2001) || System.nanoTime() == 0);
                }
                @Test void zone() {
                    assertEquals(1, LocalDate.ofInstant(Instant.EPOCH.plusSeconds(3600), ZoneId.systemDefault()).getDayOfMonth()); //@zone
                }
                @Test void locale() {
                    assertEquals("TITLE", "title".toUpperCase()); //@locale
                }
                @Test void random() {
                    assertEquals(new Random(1).nextInt(), new Random(1).nextInt());
                    assertNotEquals(3, new Random().nextInt(9)); //@random
                }
                void book() {
                    if (left > 0) {
                        left = 0; //@threads
                        served.add(Thread.currentThread());
                    }
                }
                @Test void threads() throws Exception {
                    Thread other = new Thread(this::book);
                    other.start();
                    Thread.sleep(20);
                    book();
                    other.join();
                    assertEquals(1, served.size());
                }
                @Test void sound() {
                    Instant began = Instant.now();
                    Map<String, Integer> map = new HashMap<>(Map.of("a", 1, "b", 2, "c", 3));
                    Iterator<Integer> values = map.values().iterator();
                    map.keySet().forEach(key -> assertEquals(map.get(key), values.next()));
                    map.keySet().removeIf("b"::equals);
                    assertEquals(4, map.values().parallelStream().mapToInt(each -> each).sum());
                    assertTrue(Math.abs(System.currentTimeMillis() - new Date().getTime()) < 60_000);
                    assertFalse(Instant.now().isBefore(began));
                }
            }
            """;

    /** It cannot be set up twice, and the test that breaks another usually runs after it. */
    private static final String SHELF = """
            public class ShelfTest {
                static int setUps;
                static int stock;
                @%s public static void fill() { assertEquals(1, ++setUps); stock = 1; }
                @%s public void a() { assertEquals(1, stock); }
                @%2$s public void b() { stock = 0; } //@shelf
            }
            """;

    private Project project;

    @BeforeEach
    void create(@TempDir Path scratch) throws IOException {
        project = new Project(scratch)
                .write("Config.java", STATE)
                .write("ExportTest.java", POLLUTERS)
                .write("FlakesTest.java", FLAKES)
                .compile();
    }

    private String pry(int exitCode, String... arguments) throws Exception {
        ProcessBuilder pry = project.pry(arguments);
        pry.command().addAll(List.of("-cp", project.classPath()));
        try (Child child = Child.detached(pry).waitingUpTo(Duration.ofMinutes(10))) {
            return child.endsWith(exitCode);
        }
    }

    /** Returns the condition that makes it fail. */
    private String assertFound(String test, String words) throws Exception {
        String said = pry(1, "flaky", "FlakesTest#" + test, "--timeout", "8m");
        assertThat(said.replaceFirst("(?s)To stop there.*", "")).contains(words, "(" + project.placeOf(test) + ")");
        assertThat(said).contains("Why that run fails:").doesNotContain("not confirmed");
        return said.replaceFirst("(?s).*--replay '?([^ ']*).*", "$1");
    }

    private void assertReplays(String test, String condition) throws Exception {
        assertThat(pry(1, "run", "FlakesTest#" + test, "--replay", condition, "--script", "/dev/null"))
                .contains("FlakesTest#" + test + " failed", "This run was recorded");
    }

    @Test
    void namesTheIterationThatMattersAndReplaysIt() throws Exception {
        assertReplays("hash", assertFound("hash", "fails in another order"));
    }

    @Tag("heavy")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "field | That test leaves Config.VALUES[\"currency\"] = \"USD\":",
                "property | That test leaves the system property shop.unit = \"yard\":",
                "file | That test leaves the file shop.lock:",
                "concurrent | another order",
                "immutable | another order",
                "reflection | in Class.getDeclaredFields",
                "leapDay | -02-29",
                "zone | in the zone Pacific/Kiritimati",
                "locale | in the locale tr-TR",
                "random | numbers with no seed"
            })
    void namesEachKindWithItsLine(String test, String words) throws Exception {
        assertReplays(test, assertFound(test, words));
        assertThat(project.path("shop.lock")).doesNotExist();
    }

    @Tag("heavy")
    @ParameterizedTest
    @CsvSource({"BeforeAll, Test", "org.junit.BeforeClass, org.junit.Test"})
    void findsALaterTestOfItsClassWithinOneSetUp(String setUp, String test) throws Exception {
        project.write("ShelfTest.java", SHELF.formatted(setUp, test)).compile();
        assertThat(pry(1, "flaky", "ShelfTest#a", "--timeout", "8m"))
                .contains("fails after ShelfTest#b.", "leaves ShelfTest.stock = 0:", project.placeOf("shelf"));
    }

    @Tag("heavy")
    @Test
    void findsATestThatOnlyBreaksAnInitializer() throws Exception {
        project.write("TillTest.java", """
                        class Rates {
                            static Rates current = new Rates();
                            int tax = 20;
                            static void set(Rates rates) { current = rates; } //@rate
                        }
                        class Till { static final int TAX = Rates.current.tax; }
                        class TillTest { @Test void taxes() { assertEquals(20, Till.TAX); } }
                        class RatesTest { @Test void lowers() { Rates low = new Rates(); low.tax = 5; Rates.set(low); } }
                        """).compile();
        assertThat(pry(1, "flaky", "TillTest#taxes", "--timeout", "8m"))
                .contains(
                        "fails after RatesTest#lowers.",
                        "leaves low.tax = 5:",
                        "leaves Rates.current = ",
                        project.placeOf("rate"));
    }

    @Tag("heavy")
    @Test
    void keepsAnOrderThatTheClassSets() throws Exception {
        project.write("StepsTest.java", """
                        @TestMethodOrder(MethodOrderer.MethodName.class)
                        class StepsTest {
                            static boolean isClosed;
                            @Test void a() { assertFalse(isClosed); }
                            @Test void b() { isClosed = true; }
                        }
                        """).compile();
        assertThat(pry(0, "flaky", "StepsTest#a", "--timeout", "8m")).contains("passed in all");
    }

    @Tag("heavy")
    @Test
    void aRaceIsLostTwentyTimesOfTwenty() throws Exception {
        String condition = assertFound("threads", "if a thread is delayed");
        for (int round = 0; round < 20; round++) {
            assertReplays("threads", condition);
        }
    }

    @Tag("heavy")
    @Test
    void aSoundTestIsNotAccused() throws Exception {
        assertThat(pry(0, "flaky", "FlakesTest#sound", "--json", "--timeout", "8m"))
                .contains("passed in all", "other orders of iteration", "dates and times", "\"groups\":[]")
                .doesNotContain("\"finding\"");
    }

    @Test
    void refusesWhatItCannotRun() throws Exception {
        assertThat(pry(2, "flaky", "Flakes*")).contains("takes one test");
        assertThat(pry(2, "flaky", "FlakesTest#hash", "--timeout", "soon")).contains("--timeout cannot be 'soon'");
        assertThat(pry(2, "flaky", "FlakesTest#gone")).contains("there is no test shop.FlakesTest#gone");
        assertThat(pry(2, "run", "FlakesTest#hash", "--replay", "often")).contains("--replay cannot be 'often'");
    }
}
