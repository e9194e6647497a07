package it.bench;

import static it.bench.Samples.ROUNDS;
import static org.assertj.core.api.Assertions.assertThat;

import it.support.CommonsLang;
import it.support.Project;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each way of using junit-pry costs a real suite. */
class SuiteBenchmark {
    static final String IN_ORDER =
            "-Djunit.jupiter.testclass.order.default=org.junit.jupiter.api.ClassOrderer$ClassName";
    private static final String PLAIN = "a plain run";
    private static final String FIRST_TEST = "tests=AnnotationUtilsTest#testIsValidAnnotationMemberType";

    private record Use(String name, double limit, List<String> settings) {
        Use(String name, double limit, String... settings) {
            this(name, limit, List.of(settings));
        }
    }

    private static final List<Use> USES = List.of(
            new Use("commons-lang3 with the jar and no stop", 1.03),
            new Use("With explain, and no failure", 1.01, "explain=true"),
            new Use("With on-failure", 1.10, "on-failure=true"),
            new Use("With report", 1.5, "report=pages"),
            new Use("With every test recorded", 2, "record=true"),
            new Use("After a stop in its first class", 1.05, FIRST_TEST, "run=continue"),
            new Use("After a step there", 1.05, FIRST_TEST, "run=step;;continue"));

    private static final Pattern CHOSEN = Pattern.compile(System.getProperty("it.row", ""));

    private final Samples samples = new Samples();

    @TempDir
    Path scratch;

    @Test
    void realSuite() throws Exception {
        Project project = CommonsLang.unpack(scratch).script();
        project.jvmFlags.add(IN_ORDER);
        Set<Map<String, String>> results = new HashSet<>();
        Map<String, Samples.Work> runs = new HashMap<>();
        runs.put(PLAIN, () -> results.add(CommonsLang.resultsWithoutUs(project)));
        List<Use> uses =
                USES.stream().filter(use -> CHOSEN.matcher(use.name()).find()).toList();
        for (Use use : uses) {
            List<String> flags = use.settings().stream()
                    .map(setting -> "-Djunit.pry." + setting)
                    .toList();
            runs.put(use.name(), () -> {
                project.jvmFlags.addAll(flags);
                results.add(CommonsLang.results(project));
                project.jvmFlags.removeAll(flags);
            });
        }
        samples.takeTurns(ROUNDS, runs);
        uses.forEach(use -> samples.compare(use.name(), PLAIN, use.limit()));
        assertThat(results.size()).as("different sets of results").isOne();
    }
}
