package io.github.junitpry.internal.cli.launch;

import java.util.function.Consumer;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.junit.explain.ReportOutput;
import io.github.junitpry.internal.project.FileTree;
import picocli.CommandLine.Command;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import static java.nio.charset.StandardCharsets.UTF_8;
/** {@code pry why}: runs tests recorded and with no stop, and prints why those that fail do. */
@Command(
        name = "why",
        description = "Builds a Maven or Gradle project, runs tests, and says why they fail. With no test, it takes those that"
                + " failed in the last build. Exits with 0 if they pass, 1 if one fails, and 2 if they cannot be run.")
public final class ExplainCommand implements Callable<Integer> {
    private static final int LINES_OF_AN_ERROR = 30;

    @CommandLine.Mixin
    private TestOptions tests = new TestOptions();

    @Option(names = "--since", paramLabel = "COMMIT", description = "A commit at which the tests passed.")
    private @Nullable String since;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean printsJson;

    private final StringBuilder text = new StringBuilder();
    private final JsonArray groups = new JsonArray();
    private final JsonArray unexplained = new JsonArray();
    private int failures;

    @Override
    public Integer call() throws IOException, InterruptedException {
        TestChoice choice = tests.choice(reason -> text.append(reason).append('\n'));
        int exitCode = 0;
        for (TestLaunch launch : choice.typed().isEmpty() ? List.<TestLaunch>of() : tests.setUp(choice).prepare()) {
            exitCode = Math.max(exitCode, explain(launch));
        }
        if (text.isEmpty() && exitCode == 0) {
            text.append(choice.isFromReports()
                    ? "The tests that failed in the last build pass now, so there is nothing to explain.\n"
                    : "No test failed, so there is nothing to explain.\n");
        }
        if (printsJson) {
            List<JsonElement> largestFirst = new ArrayList<>(groups.asList());
            largestFirst.sort(Comparator.comparingInt(group -> -group.getAsJsonObject().getAsJsonArray("tests").size()));
            System.out.write((Json.of(Json.object(
                                    "failures", failures,
                                    "groups", largestFirst.stream().map(group -> new Json.Written(group.toString())).toList(),
                                    "unexplained", new Json.Written(unexplained.toString()),
                                    "text", text))
                            + "\n")
                    .getBytes(UTF_8));
        } else {
            System.out.print(text);
        }
        System.out.flush();
        return exitCode;
    }

    private int explain(TestLaunch launch) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(UserFolders.runtime(), "why");
        Path output = folder.resolve("output");
        try {
            int exitCode = launch.run(propertiesFor(folder), output);
            if (Files.exists(folder.resolve(ReportOutput.JSON))) {
                add(folder);
                printOurOwn(output);
            } else if (exitCode != 0) {
                printEndOf(output);
            }
            return exitCode;
        } catch (UserException unfinished) {
            printEndOf(output);
            throw unfinished;
        } finally {
            FileTree.delete(folder);
        }
    }

    private Map<String, String> propertiesFor(Path folder) {
        Map<String, String> all = new LinkedHashMap<>();
        for (SettingKey setting : List.of(SettingKey.ENABLED, SettingKey.EXPLAIN, SettingKey.RECORD)) {
            all.put(setting.key(), "true");
        }
        all.put(ReportOutput.FOLDER, folder.toString());
        if (since != null) {
            all.put(SettingKey.SINCE.key(), since);
        }
        all.putAll(tests.properties());
        return all;
    }

    private void add(Path folder) throws IOException {
        text.append(text.isEmpty() ? "" : "\n").append(Files.readString(folder.resolve(ReportOutput.TEXT)));
        JsonObject report = JsonParser.parseString(Files.readString(folder.resolve(ReportOutput.JSON))).getAsJsonObject();
        failures += report.get("failures").getAsInt();
        groups.addAll(report.getAsJsonArray("groups"));
        unexplained.addAll(report.getAsJsonArray("unexplained"));
    }

    /** The tests' own output would bury the answer. */
    private static void printOurOwn(Path output) throws IOException {
        forEachLine(output, line -> {
            if (line.startsWith("junit-pry: ")) {
                System.err.println(line);
            }
        });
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
}
