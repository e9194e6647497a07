package it.bench;

import static it.bench.Samples.ROUNDS;
import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Jars;
import it.support.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What recording costs, and how soon a full log answers. */
class RecordingBenchmark {
    private final Samples samples = new Samples();

    @TempDir
    Path scratch;

    /** The value is made near the start of what the log keeps, so that its trail crosses nearly all of that. */
    @Test
    void fullLog() throws Exception {
        Project project =
                new Project(scratch).write("LongTest.java", """
                class LongTest {
                    final Map<String, Integer> prices = new HashMap<>();
                    final int[] counts = new int[64];

                    void count(int turns) {
                        for (int i = 0; i < turns; i++) {
                            counts[i & 63]++;
                        }
                    }

                    @PryOnFailure @Test
                    void runsLong() {
                        count(50_000_000);
                        int net = counts[0] % 1000;
                        prices.put("tea", net + net / 50);
                        count(Integer.getInteger("kept"));
                        int price = prices.get("tea");
                        assertEquals(-1, Boolean.getBoolean("counted") ? counts[1] : price);
                    }
                }
                """).compile().set("record", true);
        project.jvmFlags.removeIf(flag -> flag.startsWith("-XX"));
        Project one = Workload.in(Files.createDirectory(scratch.resolve("one")));
        for (int round = 0; round < ROUNDS; round++) {
            ask(project, "256m", "64m", 150_000);
            ask(project, "1g", "256m", 700_000);
            for (boolean isCounted : List.of(false, true)) {
                askWhy(project, isCounted, "256m", 700_000);
                askWhy(project, isCounted, "26m", 70_000);
            }
            samples.time(
                    "a plain run of one test",
                    () -> Child.inTerminal(Workload.plain(one)).endsWith(0));
            try (Child jshell = Workload.jshell(project, scratch)) {
                for (int i = 0; i < 20; i++) {
                    String input = Workload.STREAM.formatted(i);
                    samples.time(i < 10 ? "warming" : "JShell", () -> Workload.evaluateIn(jshell, input));
                }
            }
        }
        for (String heap : List.of("256m", "1g")) {
            Samples.report(recording(heap), samples.median(recording(heap)), "ms");
            samples.compare("The first back, -Xmx" + heap, "JShell", 1);
            samples.compare("A page for a full log, -Xmx" + heap, "a plain run of one test", 1);
        }
        for (boolean isCounted : List.of(false, true)) {
            String full = why(isCounted, "256m");
            samples.compare(full, "JShell", 5);
            samples.compare(full, why(isCounted, "26m"), 10);
            Samples.report(heapOf(full) + " (at most 64 MB)", samples.median(heapOf(full)), "MB");
        }
    }

    private static String why(boolean isCounted, String log) {
        return "The first why of " + (isCounted ? "a count that all turns feed" : "an early value") + ", log of " + log;
    }

    private static String heapOf(String question) {
        return question + ": more live heap";
    }

    /** The failure's own why, as the first input of a JVM. Its graph is kept for the next question, so it is still live after. */
    private void askWhy(Project project, boolean isCounted, String log, int turnsKept) throws Exception {
        try (Child pry = Workload.atPrompt(Workload.stopping(
                project,
                "-Xmx1g",
                "-Djunit.pry.record.memory=" + log,
                "-Dkept=" + turnsKept,
                "-Dcounted=" + isCounted))) {
            Thread.sleep(2000);
            double before = liveMegabytes(project, pry);
            samples.time(
                    why(isCounted, log),
                    () -> assertThat(pry.enter("why"))
                            .contains(", not -1", isCounted ? "counts[i & 63]++" : "from net = 250"));
            samples.add(heapOf(why(isCounted, log)), liveMegabytes(project, pry) - before);
        }
    }

    /** Asked from outside, because the recording ends when its own JVM calls {@code System.gc()}. */
    private static double liveMegabytes(Project project, Child pry) throws Exception {
        ProcessHandle jvm = pry.processes()
                .filter(each -> each.info().command().orElse("").endsWith("/java"))
                .findFirst()
                .orElseThrow();
        try (Child jcmd =
                Child.detached(project.command(Jars.tool("jcmd"), String.valueOf(jvm.pid()), "GC.class_histogram"))) {
            String histogram = jcmd.endsWith(0).strip();
            return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / (double) (1 << 20);
        }
    }

    private static String recording(String heap) {
        return "100 million lines to their prompt, -Xmx" + heap;
    }

    /** {@code log} is the default size for that heap. It is set so that the log stays full. */
    private void ask(Project project, String heap, String log, int turnsKept) throws Exception {
        try (Child pry = Child.inTerminal(
                Workload.stopping(project, "-Xmx" + heap, "-Djunit.pry.record.memory=" + log, "-Dkept=" + turnsKept))) {
            samples.time(recording(heap), () -> pry.await(Child.PROMPT));
            Thread.sleep(2000);
            samples.time(
                    "The first back, -Xmx" + heap,
                    () -> assertThat(pry.enter("back")).contains("From: "));
            pry.enter("present");

            samples.time(
                    "A page for a full log, -Xmx" + heap,
                    () -> assertThat(pry.enter("story --html " + heap + ".html"))
                            .contains("Wrote"));
            Files.delete(project.path(heap + ".html"));
        }
    }
}
