package it.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import it.support.CommonsLang;
import it.support.Plugins;
import it.support.Project;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Plants one-line faults in commons-lang3 at random, and asks about the first assertion that each makes fail. The questions
 * are chosen from the answers alone, by a fixed rule. {@code target/planted-faults.txt} gets every transcript.
 */
@Tag("heavy")
class PlantedFaultsIT {
    private static final int FAULTS = Integer.getInteger("it.faults", 40);
    private static final String PACKAGE = "org/apache/commons/lang3/";

    private static final List<String> CLASSES = List.of(
            "StringUtils",
            "ArrayUtils",
            "BooleanUtils",
            "CharRange",
            "ClassUtils",
            "Conversion",
            "Range",
            "LocaleUtils",
            "math/Fraction",
            "math/NumberUtils",
            "text/StrBuilder",
            "text/StrTokenizer",
            "text/WordUtils",
            "text/StrSubstitutor",
            "time/DurationFormatUtils",
            "time/DateUtils",
            "builder/CompareToBuilder",
            "builder/HashCodeBuilder",
            "mutable/MutableInt",
            "exception/ExceptionUtils");

    private static final Map<String, String> SWAPS = Map.ofEntries(
            Map.entry(" + ", " - "),
            Map.entry(" - ", " + "),
            Map.entry(" * ", " + "),
            Map.entry(" / ", " * "),
            Map.entry(" += ", " -= "),
            Map.entry(" == ", " != "),
            Map.entry(" != ", " == "),
            Map.entry(" < ", " <= "),
            Map.entry(" > ", " >= "),
            Map.entry(" <= ", " < "),
            Map.entry(" >= ", " > "),
            Map.entry(" && ", " || "),
            Map.entry(" || ", " && "),
            Map.entry("return true", "return false"),
            Map.entry("return false", "return true"),
            Map.entry(" = 0;", " = 1;"));

    private static final Pattern SWAPPED = Pattern.compile(String.join(
            "|", SWAPS.keySet().stream().sorted().map(Pattern::quote).toList()));

    /** After why: the changes that an answer offers; else the lines of the frame where it ends; else why, of its first input. */
    private static final String DRIVER = """
            public class Driver implements PryPlugin {
                public void install(Hooks hooks, Commands commands) {
                    hooks.add(HookEvent.BEFORE_SESSION, "ask", session -> {
                        String answer = ask(session, ",why");
                        var offer = java.util.regex.Pattern.compile("(?m)^ +(changes .*) lists what").matcher(answer);
                        var call = java.util.regex.Pattern.compile("(?m)(?:^ +from |, )([\\\\w.]+\\\\([^=]*\\\\)) = ").matcher(answer);
                        var input = java.util.regex.Pattern.compile("(?m)^ +from (.*?) = ").matcher(answer);
                        String second = offer.find() ? "," + offer.group(1) : call.find() ? ",why " + call.group(1) : input.find() ? ",why " + input.group(1) : null;
                        session.run(",goto");
                        ask(session, ",story -l");
                        ask(session, second != null ? second : ",story");
                        session.run("exit-program");
                    });
                }

                static String ask(Session session, String question) {
                    try {
                        session.out().println("QUESTION " + question);
                        session.run(question);
                        session.out().println("END");
                        String all = new String(Files.readAllBytes(Path.of("transcript")));
                        return all.substring(all.lastIndexOf("QUESTION "));
                    } catch (java.io.IOException e) {
                        throw new java.io.UncheckedIOException(e);
                    }
                }
            }
            """;

    @Test
    void whyLeadsToTheFaultyLine(@TempDir Path scratch) throws Exception {
        Project project =
                CommonsLang.unpack(scratch).script().set("on-failure", true).set("record", true);
        project.jvmFlags.add("-XX:TieredStopAtLevel=1");
        Plugins.install(project, scratch, DRIVER);
        Random random = new Random(Long.getLong("it.seed", 1));
        List<Integer> questionsNeeded = new ArrayList<>();
        StringBuilder report = new StringBuilder();
        for (int trial = 0; questionsNeeded.size() < FAULTS && trial < 10 * FAULTS; trial++) {
            String name = CLASSES.get(trial % CLASSES.size());
            Path source = project.path("src/main/java/" + PACKAGE + name + ".java");
            List<String> original = Files.readAllLines(source);
            List<String> faulty = new ArrayList<>(original);
            int line = plant(faulty, random);
            String transcript = compiles(project, source, faulty) ? firstFailure(project, name) : "";
            assertThat(compiles(project, source, original)).isTrue();
            if (transcript.contains(" failed: org.opentest4j.AssertionFailedError")) {
                String place = source.getFileName() + ":" + line + " ";
                List<String> answers = Pattern.compile("(?s)QUESTION .*?\nEND")
                        .matcher(transcript)
                        .results()
                        .map(MatchResult::group)
                        .toList();
                int needed = 1
                        + IntStream.range(0, answers.size())
                                .filter(i -> answers.get(i).contains(place))
                                .findFirst()
                                .orElse(3);
                questionsNeeded.add(needed);
                report.append("=== %s%s: %s%n%s%n"
                        .formatted(
                                place,
                                faulty.get(line - 1).strip(),
                                needed > 3 ? "missed" : "question " + needed,
                                transcript));
            }
        }
        Files.writeString(Path.of("target/planted-faults.txt"), report);
        long inFirst = questionsNeeded.stream().filter(needed -> needed == 1).count();
        long inThree = questionsNeeded.stream().filter(needed -> needed <= 3).count();
        System.out.printf(
                "Of %d planted faults, %d are in the first why and %d within three questions%n",
                questionsNeeded.size(), inFirst, inThree);
        assertThat(report).doesNotContainPattern("(?m)^error: java\\.|fault of ours");
        assertThat(questionsNeeded).hasSize(FAULTS);
        assertThat(inThree).isGreaterThanOrEqualTo(FAULTS / 2);
    }

    /** Returns the number of the line. */
    private static int plant(List<String> lines, Random random) {
        List<Integer> candidates = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).matches("\\s*(\\*|/).*|.*(//|\").*")
                        && SWAPPED.matcher(lines.get(i)).find())
                .boxed()
                .toList();
        int index = candidates.get(random.nextInt(candidates.size()));
        String line = lines.get(index);
        List<MatchResult> places = SWAPPED.matcher(line).results().toList();
        MatchResult place = places.get(random.nextInt(places.size()));
        lines.set(index, line.substring(0, place.start()) + SWAPS.get(place.group()) + line.substring(place.end()));
        return index + 1;
    }

    private static boolean compiles(Project project, Path source, List<String> lines) throws Exception {
        Files.write(source, lines);
        String classes = project.path("target/classes").toString();
        OutputStream silent = OutputStream.nullOutputStream();
        return ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                silent,
                                silent,
                                "-g",
                                "-encoding",
                                "UTF-8",
                                "-proc:none",
                                "-cp",
                                classes,
                                "-d",
                                classes,
                                source.toString())
                == 0;
    }

    /** Empty if the fault makes a test run for ever. */
    private static String firstFailure(Project project, String name) throws Exception {
        Files.deleteIfExists(project.path("transcript"));
        ProcessBuilder junit = project.junit();
        junit.command()
                .replaceAll(word -> word.startsWith("--scan")
                        ? "--select-class=" + (PACKAGE + name).replace('/', '.') + "Test"
                        : word);
        Process process = junit.redirectOutput(project.path("output").toFile())
                .redirectErrorStream(true)
                .start();
        try {
            return process.waitFor(40, TimeUnit.SECONDS) ? project.read("transcript") : "";
        } finally {
            process.destroyForcibly().waitFor();
        }
    }
}
