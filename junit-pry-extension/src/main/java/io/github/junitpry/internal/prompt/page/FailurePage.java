package io.github.junitpry.internal.prompt.page;

import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.page.PageData;
import io.github.junitpry.internal.debug.page.PageDataBuilder;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.UnrecordedNote;
import io.github.junitpry.internal.prompt.draw.AnswerText;
import io.github.junitpry.internal.prompt.draw.ExceptionText;
import io.github.junitpry.internal.prompt.draw.ExplanationText;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Renders a stop and the end of its recording as one HTML file. Everything that comes from the test is passed to its
 * script as data.
 */
public final class FailurePage {
    private static final int VALUE = 300;
    private static final int LONGEST_TEXT = 20_000;
    private static final int LONGEST_TITLE = 300;
    private static final int FRAMES = 30;

    private FailurePage() {}

    /** Throws a {@link UserException} that says why, if there is no recording. */
    public static String ofStop(Stop stop) {
        RecordedHeap unused = stop.travel().heap();
        return of(stop, stop.position().path().get(0).name(), false);
    }

    public static String of(Stop stop, String title, boolean isOfSecondRun) {
        PageData page = new PageDataBuilder(
                        stop,
                        value ->
                                AnswerText.cut(ValuePrinter.nested(value, VALUE).toString(), 2 * VALUE))
                .write();
        Throwable failure = stop.position().path().get(0).exception();
        String headline = failure == null ? "" : ExceptionText.headline(failure).toString();
        PageSources sources = new PageSources(stop.sources());
        Map<String, Integer> texts = new LinkedHashMap<>();
        Deque<Object> steps = new ArrayDeque<>();
        for (int index = page.steps().size() - 1; index >= 0; index--) {
            PageData.Step step = page.steps().get(index);
            steps.addFirst(Json.object(
                    "moment",
                    step.moment(),
                    "file",
                    sources.add(step.at()),
                    "line",
                    step.at().line(),
                    "call",
                    step.call(),
                    "isTheStop",
                    step.isTheStop(),
                    "values",
                    step.values().stream()
                            .map(value -> List.of(
                                    value.name(),
                                    texts.computeIfAbsent(value.text(), text -> texts.size()),
                                    value.setAt()))
                            .toList()));
        }
        List<String> notes = new ArrayList<>(page.notes());
        if (isOfSecondRun) {
            notes.add(0, "This page is of a second run of the test, which failed as the first did.");
        }
        UnrecordedNote.of(page.unrecorded(), "when this page was written").ifPresent(notes::add);
        if (sources.isFull()) {
            notes.add("The source of the earlier moments is left out, to keep the page small.");
        }
        Object data = Json.object(
                "failure",
                headline,
                "trace",
                failure == null
                        ? ""
                        : AnswerText.cut(ExceptionText.of(failure, FRAMES).toString(), LONGEST_TEXT),
                "why",
                whyRows(page.why()),
                "notes",
                notes.stream().map(ControlCharacters::spelledOut).toList(),
                "files",
                sources.all(),
                "texts",
                texts.keySet(),
                "steps",
                steps,
                "calls",
                page.calls().stream()
                        .map(call -> Json.object(
                                "name",
                                call.invocation().name(),
                                "text",
                                AnswerText.cut(
                                        AnswerText.callOf(call.invocation()).toString(), VALUE),
                                "parent",
                                call.parent(),
                                "calledAt",
                                call.calledAt()))
                        .toList());
        return Html.document(
                AnswerText.cut(title, LONGEST_TITLE),
                AnswerText.cut(headline.replaceAll("\\s+", " "), LONGEST_TITLE),
                Html.resource("page.html") + "<script type=\"application/json\" id=\"data\">" + Json.of(data)
                        + "</script>\n",
                Html.resource("page.js"));
    }

    private static List<Map<String, Object>> whyRows(@Nullable Explanation why) {
        return (why == null ? List.<ExplanationText.Line>of() : ExplanationText.linesOf(why, false))
                .stream()
                        .map(line -> Json.object(
                                "moment",
                                line.moment(),
                                "isSubject",
                                line.kind() == ExplanationText.Kind.DIFFERENCE,
                                "text",
                                AnswerText.cut(line.text().toString(), LONGEST_TEXT / 10)))
                        .toList();
    }
}
