package it.bench;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code junit.pry.explain} adds to a build. */
class ExplainBenchmark {
    private static final String EXPLAIN = "-Djunit.pry.explain=true";

    private final Samples samples = new Samples();

    @TempDir
    Path scratch;

    private Project withFailures(int count) throws IOException {
        Project project = new Project(Files.createTempDirectory(scratch, "shop"))
                .write("Prices.java", """
                        class Prices {
                            private final Map<String, Integer> byName = new HashMap<>();
                            void list(String name, int net) {
                                int gross = net + net / 50; //@bug
                                byName.put(name, gross);
                            }
                            int of(String name) { return byName.get(name); }
                        }
                        """)
                .write("PricesTest.java", """
                        class PricesTest {
                            @RepeatedTest(%d) void addsTax(RepetitionInfo run) {
                                var prices = new Prices();
                                prices.list("tea", 500 * run.getCurrentRepetition());
                                assertEquals(600 * run.getCurrentRepetition(), prices.of("tea"));
                            }
                        }
                        """.formatted(count));
        project.jvmFlags.clear();
        return project.compile();
    }

    @Test
    void failures() throws Exception {
        Project one = withFailures(1);
        Project many = withFailures(500);
        for (int round = 0; round < Samples.ROUNDS; round++) {
            addedTime("One failure, added", "a plain run of its class", one, "1 test fails");
            addedTime("500 failures of one cause, added", "their plain run", many, "500 tests fail");
        }
        samples.compare("One failure, added", "a plain run of its class", 1);
        Samples.report("500 failures of one cause, added", samples.median("500 failures of one cause, added"), "ms");
    }

    private void addedTime(String name, String peer, Project project, String heading) throws Exception {
        long start = System.nanoTime();
        Child.detached(Workload.plain(project, "-Xmx256m")).endsWith(1);
        long plain = System.nanoTime() - start;
        assertThat(Child.detached(Workload.stopping(project, "-Xmx256m", EXPLAIN))
                        .endsWith(1))
                .contains(heading + " through " + project.placeOf("bug"));
        samples.add(peer, plain / 1e6);
        samples.add(name, (System.nanoTime() - start - 2 * plain) / 1e6);
    }
}
