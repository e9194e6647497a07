package it.bench;

import static it.bench.Samples.ROUNDS;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import it.support.Child;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What larger projects and longer sessions cost. */
class GrowthBenchmark {
    private static final String HEAP =
            "{ System.gc(); System.out.println(\"heap \" + (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory())); }";

    private final Samples samples = new Samples();

    @TempDir
    Path scratch;

    private Project sized(int classes, int jars) throws IOException {
        Project project = Workload.in(Files.createDirectory(scratch.resolve("size" + classes)));
        for (int i = 0; i < classes; i++) {
            project.write(
                    "src/main/java/shop/p" + i % 50 + "/C" + i + ".java",
                    "package shop.p" + i % 50 + ";\nclass C" + i + " {\n"
                            + IntStream.range(0, 10)
                                    .mapToObj(m -> "String m" + m + "(int x) {\nreturn \"\" + x * " + m + ";\n}\n")
                                    .collect(joining())
                            + "}");
        }
        project.compile();
        byte[] anyClass = Files.readAllBytes(project.path("target/classes/shop/Hot.class"));
        for (int i = project.libraries.size(); i < jars; i++) {
            project.libraries.add(project.path("lib" + i + ".jar"));
            try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(project.path("lib" + i + ".jar")))) {
                for (int entry = 0; entry < 300; entry++) {
                    jar.putNextEntry(new JarEntry("lib" + i + "/p" + entry % 10 + "/C" + entry + ".class"));
                    jar.write(anyClass);
                }
            }
        }
        return project;
    }

    private static double megabytes(String output) {
        return Long.parseLong(output.replaceFirst("(?s).*heap (\\d+).*", "$1")) / 1e6;
    }

    @Test
    void size() throws Exception {
        Map<String, Project> projects = new TreeMap<>(
                Map.of("500 classes and 20 jars", sized(500, 20), "5,000 classes and 200 jars", sized(5000, 200)));
        for (int round = 0; round < ROUNDS; round++) {
            for (Map.Entry<String, Project> each : projects.entrySet()) {
                try (Child pry = Child.inTerminal(Workload.stopping(each.getValue()))) {
                    samples.time("First prompt, " + each.getKey(), () -> pry.await(Child.PROMPT));
                    Thread.sleep(2000);
                    samples.time(
                            "First completion, " + each.getKey(),
                            () -> pry.press("List.of(1).stream().mapToL\t").await("ong\\("));
                    pry.enter("n -> n).sum() + \"\".value.length");
                    samples.add("heap " + each.getKey(), megabytes(pry.enter(HEAP)));
                }
            }
        }
        for (String measure : List.of("First prompt, ", "First completion, ")) {
            samples.compare(measure + "5,000 classes and 200 jars", measure + "500 classes and 20 jars", 2);
        }
        Samples.report(
                "Live heap at that stop, the test's own included",
                samples.median("heap 5,000 classes and 200 jars"),
                "MB");
    }

    @Test
    void firstImport() throws Exception {
        Project project = sized(500, 200);
        for (int round = 0; round < ROUNDS; round++) {
            try (Child pry = Workload.atPrompt(Workload.stopping(project))) {
                Thread.sleep(2000);
                pry.enter("1 + 1");
                samples.time(
                        "First import, 200 jars",
                        () -> assertThat(pry.enter("Objenesis.class")).contains("Imported"));
            }
            try (Child jshell = Workload.jshell(project, scratch)) {
                for (int i = 0; i < 20; i++) {
                    String input = Workload.STREAM.formatted(i);
                    samples.time(i < 10 ? "warming" : "JShell", () -> Workload.evaluateIn(jshell, input));
                }
            }
        }
        samples.compare("First import, 200 jars", "JShell", 1.0);
    }

    @Test
    void longSession() throws Exception {
        try (Child pry = Workload.atPrompt(Workload.stopping(Workload.in(scratch)))) {
            for (int i = 1; i <= 3000; i++) {
                String input = Workload.STREAM.formatted(i);
                samples.time(
                        i > 100 && i <= 200
                                ? "inputs 101 to 200"
                                : i > 2000 && i <= 2100 ? "Inputs 2,001 to 2,100" : "other",
                        () -> pry.enter(input));
                if (i % 1000 == 0) {
                    Samples.report("Live heap after " + i + " inputs", megabytes(pry.enter(HEAP)), "MB");
                }
            }
        }
        samples.compare("Inputs 2,001 to 2,100", "inputs 101 to 200", 1.0);
    }
}
