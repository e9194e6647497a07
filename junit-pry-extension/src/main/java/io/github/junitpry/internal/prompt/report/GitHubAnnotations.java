package io.github.junitpry.internal.prompt.report;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.RankedLine;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.report.FailureReport;
import io.github.junitpry.internal.project.FileTree;
import java.io.File;
import java.nio.file.Path;
import java.util.List;

/** Words the groups of a report as commands of GitHub Actions, which shows each on its line. */
public record GitHubAnnotations(Path workspace) {
    /** GitHub shows no more for one step. */
    private static final int MOST = 10;

    public List<String> linesOf(FailureReport report) {
        return report.groups().stream().limit(MOST).map(this::lineOf).toList();
    }

    private String lineOf(FailureReport.Group group) {
        RankedLine line = group.line();
        String place = line != null
                ? placeOf(line.path(), line.line())
                : group.explanation().rows().stream()
                        .map(Explanation.Row::line)
                        .filter(each -> each.origin() == SourceLine.Origin.PROJECT)
                        .findFirst()
                        .map(each ->
                                placeOf(each.path(), requireNonNull(each.at()).line()))
                        .orElse("");
        return "::error " + place + "title=" + property(ReportText.headingOf(group)) + "::"
                + data(ReportText.summaryOf(group)) + "%0A"
                + data("To stop there: "
                        + ReportText.commandToStop(group.tests().get(0)));
    }

    /** GitHub wants a path from the repository's root, and the tests run in their module's folder. */
    private String placeOf(String path, int line) {
        Path file = FileTree.real(new File(path).toPath());
        Path root = FileTree.real(workspace);
        String shown = file.startsWith(root) ? root.relativize(file).toString() : path;
        return "file=" + property(shown.replace(File.separatorChar, '/')) + ",line=" + line + ",";
    }

    private static String data(String text) {
        return LogText.inert(text).replace("%", "%25");
    }

    private static String property(String text) {
        return data(text).replace(":", "%3A").replace(",", "%2C");
    }
}
