package io.github.junitpry.internal.prompt.draw;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.debug.analysis.flow.Gap;
import io.github.junitpry.internal.debug.answer.Difference;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.answer.SourceLine;
import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An {@link Explanation} as data, for editors and coding agents. {@code docs/protocol.md} has the fields. */
public final class ExplanationJson {
    private static final int VALUE = 300;

    private ExplanationJson() {}

    public static Map<String, Object> of(Explanation explanation) {
        Difference difference = explanation.difference();
        Gap gap = explanation.gap();
        return Json.object(
                "text", ExplanationText.of(explanation).toString(),
                "difference",
                        Json.object(
                                "kind", codeOf(difference.kind()),
                                "path", difference.path(),
                                "actual", textOf(difference.actual()),
                                "expected", textOf(difference.expected()),
                                "detail", difference.detail().isEmpty() ? null : difference.detail(),
                                "text", DifferenceText.of(difference).toString()),
                "rows", explanation.trail().stream().map(ExplanationJson::of).toList(),
                "end", gap == null ? null : codeOf(gap.kind()),
                "related",
                        explanation.related().stream().map(ExplanationJson::of).toList(),
                "suspects",
                        explanation.suspects().stream().map(ExplanationJson::of).toList(),
                "since", explanation.since().isEmpty() ? null : explanation.since());
    }

    private static Map<String, Object> of(Explanation.Suspect suspect) {
        Map<String, Object> row = of(suspect.row());
        row.put("facts", suspect.facts().stream().map(ExplanationJson::codeOf).toList());
        return row;
    }

    private static Map<String, Object> of(Explanation.Row row) {
        SourceLine line = row.line();
        Location at = line.at();
        return Json.object(
                "moment", line.moment() == 0 ? null : line.moment(),
                "file", at == null ? null : line.path(),
                "line", at == null ? null : at.line(),
                "method", at == null || row.role() == Explanation.Role.DECLARES ? null : at.label(),
                "source", line.source(),
                "role", codeOf(row.role()),
                "inputs",
                        row.inputs().stream()
                                .map(input -> Json.object("name", input.name(), "value", textOf(input.value())))
                                .toList(),
                "through", row.through(),
                "thread", line.thread(),
                "changed", line.isChanged());
    }

    private static @Nullable String textOf(@Nullable ValueNode value) {
        return value == null ? null : ValuePrinter.terse(value, VALUE).toString();
    }

    public static String codeOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
