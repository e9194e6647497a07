package io.github.junitpry.internal.prompt.report;

import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.debug.answer.RankedLine;
import io.github.junitpry.internal.debug.report.FailureReport;
import io.github.junitpry.internal.prompt.draw.ExplanationJson;
import java.util.Map;

/** A {@link FailureReport} as data. {@code docs/explain.md} has the fields. */
public final class ReportJson {
    private ReportJson() {}

    public static Map<String, Object> of(FailureReport report) {
        return Json.object(
                "failures", report.failures(),
                "groups", report.groups().stream().map(ReportJson::of).toList(),
                "unexplained",
                        report.unexplained().stream()
                                .map(each -> Json.object(
                                        "test", each.test().title(),
                                        "reason", ExplanationJson.codeOf(each.reason()),
                                        "detail", each.detail().isEmpty() ? null : each.detail()))
                                .toList());
    }

    private static Map<String, Object> of(FailureReport.Group group) {
        RankedLine line = group.line();
        FailureReport.Test told = group.tests().get(0);
        Map<String, Object> json = Json.object(
                "basis", ExplanationJson.codeOf(group.basis()),
                "file", line == null ? null : line.path(),
                "line", line == null ? null : line.line(),
                "changed", line == null ? null : line.isChanged(),
                "tests", group.tests().stream().map(FailureReport.Test::title).toList(),
                "test", told.title(),
                "told", ReportText.toldOf(group),
                "command", ReportText.commandToStop(told),
                "page", told.page(),
                "proof", ReportText.proofOf(group).isEmpty() ? null : ReportText.proofOf(group));
        json.putAll(ExplanationJson.of(group.explanation()));
        return json;
    }
}
