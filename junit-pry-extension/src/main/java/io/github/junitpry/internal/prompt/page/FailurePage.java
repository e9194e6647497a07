package io.github.junitpry.internal.prompt.page;

import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.page.PageData;
import io.github.junitpry.internal.debug.page.PageDataBuilder;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.why.AnswerRow;
import io.github.junitpry.internal.prompt.draw.AnswerText;
import io.github.junitpry.internal.prompt.draw.ExceptionText;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Draws a stop and the end of its recording as one HTML file. All that comes from the test is data to its script. */
public final class FailurePage {
    private static final int VALUE = 300;
    private static final int LONGEST_TEXT = 20_000;
    private static final int LONGEST_TITLE = 300;
    private static final int FRAMES = 30;

    private FailurePage() {}

    /** Throws a {@link UserException} that says why, if there is no recording. */
    public static String ofStop(Stop stop) {
        RecordedHeap unused = stop.travel().heap();
        return of(stop, stop.position().path().get(0).name(), moment -> true);
    }

    public static String of(Stop stop, String title, Predicate<LogEntry> isOfTheTest) {
        PageData journal = new PageDataBuilder(
                        stop, value -> cut(ValuePrinter.nested(value, VALUE).toString(), 2 * VALUE), isOfTheTest)
                .write();
        Throwable failure = stop.position().path().get(0).exception();
        String headline = failure == null ? "" : ExceptionText.headline(failure).toString();
        PageSources sources = new PageSources(stop.sources());
        Map<String, Integer> texts = new LinkedHashMap<>();
        Deque<Object> steps = new ArrayDeque<>();
        for (int index = journal.steps().size() - 1; index >= 0; index--) {
            PageData.Step step = journal.steps().get(index);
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
        List<String> notes = new ArrayList<>(journal.notes());
        if (sources.isFull()) {
            notes.add("The source of the earlier moments is left out, to keep the page small.");
        }
        Object data = Json.object(
                "failure",
                headline,
                "trace",
                failure == null ? "" : cut(ExceptionText.of(failure, FRAMES).toString(), LONGEST_TEXT),
                "why",
                whyRows(journal.why()),
                "notes",
                notes.stream().map(ControlCharacters::spelledOut).toList(),
                "files",
                sources.all(),
                "texts",
                texts.keySet(),
                "steps",
                steps,
                "calls",
                journal.calls().stream()
                        .map(call -> Json.object(
                                "name",
                                call.invocation().name(),
                                "text",
                                cut(AnswerText.rowOf(call.invocation()).toString(), VALUE),
                                "parent",
                                call.parent(),
                                "calledAt",
                                call.calledAt()))
                        .toList());
        return Html.document(
                cut(title, LONGEST_TITLE),
                cut(headline.replaceAll("\\s+", " "), LONGEST_TITLE),
                Html.resource("page.html") + "<script type=\"application/json\" id=\"data\">" + Json.of(data)
                        + "</script>\n",
                Html.resource("page.js"));
    }

    private static List<Map<String, Object>> whyRows(List<AnswerRow> why) {
        return why.stream()
                .filter(row ->
                        !(row instanceof AnswerRow.Aside aside && aside.text().startsWith("changes ")))
                .map(row -> Json.object(
                        "moment",
                        row instanceof AnswerRow.Line line ? line.moment() : 0,
                        "isSubject",
                        row instanceof AnswerRow.Subject,
                        "text",
                        cut(AnswerText.rowOf(row).toString().replace(" (why -a shows them)", ""), LONGEST_TEXT / 10)))
                .toList();
    }

    private static String cut(String text, int room) {
        return text.length() > room ? text.substring(0, room) + "..." : text;
    }
}
