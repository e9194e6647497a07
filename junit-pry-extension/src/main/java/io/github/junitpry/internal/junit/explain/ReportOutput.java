package io.github.junitpry.internal.junit.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.settings.Jdk;
import io.github.junitpry.internal.base.settings.StartProperties;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.debug.experiment.Site;
import io.github.junitpry.internal.debug.query.SharedState;
import io.github.junitpry.internal.debug.report.FailureReport;
import io.github.junitpry.internal.prompt.report.GitHubAnnotations;
import io.github.junitpry.internal.prompt.report.ReportJson;
import io.github.junitpry.internal.prompt.report.ReportText;
import io.github.junitpry.internal.prompt.report.SharedStateText;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Prints a report where every build tool shows it, or hands it to the {@code pry why} that has started this JVM. */
public final class ReportOutput {
    /** The system property by which {@code pry why} names a folder for {@link #TEXT} and {@link #JSON}. */
    public static final String FOLDER = "io.github.junitpry.explains-to";

    /** The system property by which it asks for proofs too. */
    public static final String PROVES = "io.github.junitpry.proves";

    public static final String TEXT = "report.txt";
    public static final String JSON = "report.json";
    /** One encoded {@link Site} a line, for {@code pry flaky}. */
    public static final String SITES = "sites";

    private ReportOutput() {}

    /** Whether the user has asked for this run's explanations, and for nothing else. */
    public static boolean isAskedFor() {
        return !StartProperties.get(FOLDER).isEmpty();
    }

    static void addLeft(SharedState state) {
        Location at = state.line().at();
        if (at != null) {
            addSites(List.of(new Site(
                    Site.Kind.LEFT,
                    at.type().getName(),
                    at.methodName(),
                    String.valueOf(at.sourceFile()),
                    at.line(),
                    SharedStateText.of(state),
                    state.line().source())));
        }
    }

    public static void addSites(List<Site> sites) {
        try {
            Files.write(
                    Path.of(StartProperties.get(FOLDER), SITES),
                    sites.stream()
                            .map(site -> site.encoded() + "\n")
                            .collect(joining())
                            .getBytes(UTF_8),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void write(FailureReport report) throws IOException {
        List<String> lines = new ArrayList<>(ReportText.linesOf(report));
        if ("true".equals(System.getenv("GITHUB_ACTIONS"))) {
            lines.addAll(new GitHubAnnotations(Path.of(requireNonNullElse(System.getenv("GITHUB_WORKSPACE"), "")))
                    .linesOf(report));
        }
        if (isAskedFor()) {
            Path folder = Path.of(StartProperties.get(FOLDER));
            Files.write(folder.resolve(TEXT), (String.join("\n", lines) + "\n").getBytes(UTF_8));
            Files.write(folder.resolve(JSON), Json.of(ReportJson.of(report)).getBytes(UTF_8));
            return;
        }
        // Surefire and Gradle keep System.err for their reports, and Surefire's protocol is on standard output.
        // One write keeps the reports of several forks apart.
        String end = System.lineSeparator();
        new FileOutputStream(FileDescriptor.err)
                .write((end + String.join(end, lines) + end + end).getBytes(Jdk.nativeEncoding()));
    }
}
