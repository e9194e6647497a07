package io.github.junitpry.internal.remote.data;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.stop.FieldLookup;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.value.Member;
import io.github.junitpry.internal.debug.value.StackTraces;
import io.github.junitpry.internal.debug.value.TypeNames;
import io.github.junitpry.internal.debug.value.ValueMembers;
import io.github.junitpry.internal.debug.value.ValueNode;
import io.github.junitpry.internal.java.context.Outcome;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.prompt.console.Prompt;
import io.github.junitpry.internal.prompt.draw.EventText;
import io.github.junitpry.internal.prompt.draw.ExceptionText;
import io.github.junitpry.internal.prompt.draw.ExplanationJson;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The queries about one place of one stop. They run on the stopped thread. */
public final class StopQueries {

    private final Stop stop;
    private final List<Frame> frames;
    private final List<SourceFile> archived;
    private final BreakpointGroups breakpoints;
    private final FrameTable frameTable;
    private final VariableTable variables;
    private int lastChosen;

    public StopQueries(Stop stop, List<SourceFile> archived, BreakpointGroups breakpoints) {
        this.stop = stop;
        this.frames = stop.position().place().frames();
        this.archived = archived;
        this.breakpoints = breakpoints;
        this.frameTable = new FrameTable(stop, archived);
        this.variables = new VariableTable(stop);
    }

    public boolean isOf(Stop other) {
        return stop == other;
    }

    /** False once the prompt has other frames, as after {@code back} or {@code cd-cause}. */
    public boolean isCurrent() {
        return frames.equals(stop.position().place().frames());
    }

    /** What the event of a stop says. Its {@code events} count only as the stop begins. */
    public Object describe(List<Event> events, String usualReason) {
        String reason = usualReason;
        String text = null;
        List<Integer> hits = new ArrayList<>();
        for (Event event : events) {
            if (event instanceof Event.Hit hit) {
                hits.add(hit.number());
                reason = "breakpoint";
            } else if (event instanceof Event.Failed
                    || event instanceof Event.Thrown
                    || event instanceof Event.Writing
                    || event instanceof Event.Paused) {
                reason = event instanceof Event.Writing
                        ? "data breakpoint"
                        : event instanceof Event.Paused ? "pause" : "exception";
                text = EventText.of(event).toString().strip();
            }
        }
        long moment = stop.travel().momentNumber();
        return Json.object(
                "reason",
                reason,
                "threadId",
                RunQueries.idOf(Thread.currentThread()),
                "text",
                text,
                "hitBreakpointIds",
                hits.isEmpty() ? null : hits,
                "description",
                moment > 0 ? "In the past, at moment " + moment : null,
                "failed",
                events.stream().anyMatch(Event.Failed.class::isInstance));
    }

    /** Puts the prompt where an input is to run. It stays where {@code up} or {@code cd} took it, until the client chooses another frame. */
    public void choose(Query input) {
        Position position = stop.position();
        if (input.text("frame").equals("stopped")) {
            position.leave(position.depth());
            if (!position.place().frames().isEmpty()) {
                position.select(0);
            }
        } else if (input.number("frame") != lastChosen && input.number("frame") != 0) {
            Position.Place place = frameTable.get(input.number("frame"));
            lastChosen = input.number("frame");
            if (!place.frames().equals(frames)) {
                throw new UserException(
                        "this frame is another thread's. Type thread NAME in a frame of the stopped one, or watch an expression.");
            }
            if (!frames.isEmpty() && place.selected() != position.selected()) {
                position.select(place.selected());
            }
        }
    }

    /** The number by which a value can be opened; 0 if it has no parts. */
    public Object referenceTo(@Nullable Object value) {
        return requireNonNull(
                variables.row("", value, "", stop.position().place()).get("variablesReference"));
    }

    public Object answer(Query query, Prompt prompt) {
        return switch (query.name()) {
            case "stack" -> frameTable.stackOf(query.number("thread"), query.number("start"), query.number("count"));
            case "scopes" -> Json.object("scopes", variables.scopesOf(placeIn(query)));
            case "variables" ->
                Json.object(
                        "variables",
                        variables.rowsOf(
                                query.number("reference"),
                                query.number("start"),
                                query.number("count"),
                                query.text("filter")));
            case "assign" ->
                new Assignments(stop, variables)
                        .assign(variables.get(query.number("reference")), query.text("name"), query.text("value"));
            case "evaluate" ->
                stop.position().visiting(placeIn(query), () -> evaluate(query.text("text"), query.text("context")));
            case "complete" -> stop.position().visiting(placeIn(query), () -> complete(prompt, query.text("text")));
            case "exception" -> exception();
            case "why" -> stop.position().visiting(placeIn(query), () -> why(query));
            case "field" -> field(query);
            case "source" -> source(query.number("reference"));
            default -> throw new UserException("there is no query " + query.name() + ".");
        };
    }

    private Position.Place placeIn(Query query) {
        return frameTable.get(query.number("frame"));
    }

    private void checkHover(String java) {
        if (!Expressions.isPath(java)) {
            throw new UserException("hovering runs no code. Type this in the console.");
        }
        for (Field field : stop.evaluation().evaluator().staticFieldsIn(java)) {
            if (!new ValueMembers(stop.values()).isInitialized(field.getDeclaringClass(), frames)) {
                throw new UserException(
                        TypeNames.of(field.getDeclaringClass())
                                + " is not initialized yet, and hovering runs no code. Type this in the console to initialize it.");
            }
        }
    }

    private Object evaluate(String java, String context) {
        boolean isHover = context.equals("hover");
        if (isHover) {
            checkHover(java);
        }
        Outcome outcome = stop.evaluation().preview(java);
        if (!(outcome instanceof Outcome.Value result)) {
            throw new UserException(
                    outcome instanceof Outcome.Threw threw
                            ? StackTraces.headline(threw.exception())
                            : "this has no value.");
        }
        ValueNode parts = stop.values().inPassing(result.value());
        Map<String, Object> row = variables.row(
                "",
                result.value(),
                Expressions.asReceiver(java),
                stop.position().place());
        row.put(
                "result",
                ValuePrinter.full(isHover ? parts : stop.values().asked(result.value()))
                        + stop.travel()
                                .noteOn(java, result.value())
                                .map(note -> "  " + note)
                                .orElse(""));
        return row;
    }

    private Object why(Query query) {
        return ExplanationJson.of(stop.questions()
                .why(query.text("text").strip(), query.text("all").equals("true")));
    }

    private static Object complete(Prompt prompt, String before) {
        Prompt.Completion found = prompt.complete(before);
        return Json.object("replaced", found.replaced(), "words", found.words());
    }

    private Object exception() {
        Throwable exception = stop.position().place().exception();
        if (exception == null) {
            throw new UserException("this stop is not at an exception.");
        }
        String headline = StackTraces.headline(exception);
        String name = exception.getClass().getName();
        return Json.object(
                "exceptionId",
                name,
                "description",
                headline.replaceFirst(Pattern.quote(name) + ":\\s*", ""),
                "breakMode",
                "always",
                "details",
                Json.object(
                        "fullTypeName",
                        name,
                        "message",
                        headline,
                        "evaluateName",
                        "_ex_",
                        "stackTrace",
                        ExceptionText.of(exception, Integer.MAX_VALUE)));
    }

    private Object field(Query query) {
        VariableTable.Opened parent = query.number("reference") == 0
                ? new VariableTable.Locals(placeIn(query))
                : variables.get(query.number("reference"));
        String name = query.text("name");
        String label = parent instanceof VariableTable.Value value
                        && !value.expression().isEmpty()
                ? value.expression() + "." + name
                : name;
        try {
            FieldLookup.Found found = stop.position().visiting(parent.place(), () -> fieldIn(parent, name));
            return Json.object(
                    "dataId",
                    breakpoints.offer(label, found),
                    "description",
                    label,
                    "accessTypes",
                    List.of("write"),
                    "canPersist",
                    false);
        } catch (UserException userError) {
            return Json.object("description", userError.getMessage());
        }
    }

    private FieldLookup.Found fieldIn(VariableTable.Opened parent, String name) {
        if (parent instanceof VariableTable.Locals) {
            return stop.breakpointSetter().field(name);
        }
        if (!(variables.memberNamed(parent, name).place() instanceof Member.InField in)) {
            throw new UserException("only a field can be watched.");
        }
        return new FieldLookup.Found(
                in.field(),
                parent instanceof VariableTable.Value value
                        ? stop.travel().originalOf(value.branch().value())
                        : null);
    }

    private Object source(int reference) {
        if (reference < 1 || reference > archived.size()) {
            throw new UserException("no source was found for this frame. Name its folder or jar in junit.pry.sources.");
        }
        return Json.object("content", archived.get(reference - 1).content().text(), "mimeType", "text/x-java");
    }
}
