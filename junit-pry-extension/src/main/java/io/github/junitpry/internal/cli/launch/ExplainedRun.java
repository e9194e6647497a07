package io.github.junitpry.internal.cli.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Site;
import io.github.junitpry.internal.junit.explain.ReportOutput;
import io.github.junitpry.internal.project.FileTree;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A recorded run with no stop, and what it has to say of its failures.
 *
 * @param text empty if no test failed
 * @param report null if none did
 * @param sites those of the condition that was replayed, if there was one
 */
public record ExplainedRun(
        int exitCode, String text, @Nullable JsonObject report, List<Site> sites) {
    private static final int LINES_OF_AN_ERROR = 30;

    /** The tests' own output is shown only if they cannot be run, because it would bury the answer. */
    public static ExplainedRun of(TestLaunch launch, Map<String, String> properties, @Nullable Condition replayed)
            throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(UserFolders.runtime(), "why");
        Path output = folder.resolve("output");
        Map<String, String> all = new LinkedHashMap<>();
        for (SettingKey setting : List.of(SettingKey.ENABLED, SettingKey.EXPLAIN, SettingKey.RECORD)) {
            all.put(setting.key(), "true");
        }
        all.put(ReportOutput.FOLDER, folder.toString());
        Stream.ofNullable(replayed).forEach(condition -> all.put(Replay.CONDITION, condition.toString()));
        all.putAll(properties);
        try {
            int exitCode = launch.run(all, output);
            String json = read(folder.resolve(ReportOutput.JSON));
            if (json.isEmpty() && exitCode != 0) {
                printEndOf(output);
            } else {
                forEachLine(output, line -> {
                    if (line.startsWith("junit-pry: ")) {
                        System.err.println(line);
                    }
                });
            }
            return new ExplainedRun(
                    exitCode,
                    read(folder.resolve(ReportOutput.TEXT)),
                    json.isEmpty() ? null : JsonParser.parseString(json).getAsJsonObject(),
                    read(folder.resolve(ReportOutput.SITES))
                            .lines()
                            .map(Site::decode)
                            .toList());
        } catch (UserException unfinished) {
            printEndOf(output);
            throw unfinished;
        } finally {
            FileTree.delete(folder);
        }
    }

    private static String read(Path file) throws IOException {
        return Files.exists(file) ? Files.readString(file) : "";
    }

    private static void printEndOf(Path output) throws IOException {
        Deque<String> last = new ArrayDeque<>();
        forEachLine(output, line -> {
            last.add(line);
            if (last.size() > LINES_OF_AN_ERROR) {
                last.remove();
            }
        });
        last.forEach(System.err::println);
    }

    private static void forEachLine(Path output, Consumer<String> action) throws IOException {
        if (Files.exists(output)) {
            try (BufferedReader reader =
                    new BufferedReader(new InputStreamReader(Files.newInputStream(output), Jdk.nativeEncoding()))) {
                reader.lines().map(ControlCharacters::spelledOut).forEach(action);
            }
        }
    }

    /** Prints the document of {@code --json}: the runs' groups, largest first, and then more members. */
    public static void printJson(List<ExplainedRun> runs, Map<String, Object> more) throws IOException {
        List<JsonObject> reports =
                runs.stream().flatMap(run -> Stream.ofNullable(run.report)).toList();
        Function<String, Stream<JsonElement>> all =
                member -> reports.stream().flatMap(report -> report.getAsJsonArray(member).asList().stream());
        Map<String, Object> document = Json.object(
                "failures",
                        reports.stream()
                                .mapToInt(report -> report.get("failures").getAsInt())
                                .sum(),
                "groups",
                        all.apply("groups")
                                .sorted(Comparator.comparingInt(group -> -group.getAsJsonObject()
                                        .getAsJsonArray("tests")
                                        .size()))
                                .map(group -> new Json.Written(group.toString()))
                                .toList(),
                "unexplained",
                        all.apply("unexplained")
                                .map(each -> new Json.Written(each.toString()))
                                .toList());
        document.putAll(more);
        System.out.write((Json.of(document) + "\n").getBytes(UTF_8));
        System.out.flush();
    }

    /** The lines that tell its first group, if it has one. */
    public List<String> firstGroupTold() {
        JsonObject whole = report();
        return whole == null
                ? List.of()
                : whole.getAsJsonArray("groups").asList().stream()
                        .limit(1)
                        .flatMap(group -> group.getAsJsonObject()
                                .get("told")
                                .getAsString()
                                .lines())
                        .toList();
    }
}
