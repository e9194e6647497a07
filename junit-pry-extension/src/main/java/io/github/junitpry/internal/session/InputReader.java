package io.github.junitpry.internal.session;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.HookEvent;
import io.github.junitpry.Session;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.console.Console;
import io.github.junitpry.internal.console.InputHistory;
import io.github.junitpry.internal.console.Prompt;
import io.github.junitpry.internal.console.Prompt.Completion;
import io.github.junitpry.internal.eval.Continuation;
import io.github.junitpry.internal.eval.Evaluator;
import io.github.junitpry.internal.extend.HookRegistry;
import io.github.junitpry.internal.text.Syntax;
import io.github.junitpry.internal.text.Text;
import io.github.junitpry.internal.text.Theme;
import io.github.junitpry.internal.text.Tokens;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins lines into whole inputs, from the test's queue first and then from the console. */
final class InputReader implements Prompt {
    private record Read(Session session, String text) implements HookEvent.Input {}

    private static final Pattern PROMPT_END = Pattern.compile("[>$]?( ?)$");

    private final Repl repl;
    private final Desk desk;
    private final Console console;
    private boolean continuing;

    InputReader(Repl repl) {
        this.repl = repl;
        this.desk = repl.desk();
        this.console = desk.screen().console();
    }

    static HookEvent.Input event(Session session, String text) {
        return new Read(session, text);
    }

    /** Null at the end of input. */
    @Nullable
    String next() {
        StringBuilder input = new StringBuilder();
        continuing = false;
        for (Line line = nextLine(); line != null; line = nextLine()) {
            if (line.origin() == Line.Origin.TYPED) {
                desk.screen().typed(text(), line.text());
            } else {
                desk.screen().line(Text.of(text()).add(Syntax.highlight(line.text())));
            }
            HookRegistry.SHARED.fire(HookEvent.AFTER_READ, event(repl, line.text()));
            if (continuing && line.text().strip().equals("!")) {
                return "!";
            }
            input.append(continuing ? "\n" : "").append(line.text());
            if (!needsMore(input.toString(), peek())) {
                return input.toString();
            }
            continuing = true;
        }
        // What is unfinished goes to javac, which says what it lacks.
        return continuing ? input.toString() : null;
    }

    private Deque<Line> waiting() {
        return repl.test().queued().isEmpty() ? desk.typedAhead() : repl.test().queued();
    }

    private @Nullable Line nextLine() {
        if (waiting().isEmpty()) {
            String text = console.read(this);
            if (text == null) {
                return null;
            }
            if (console.keepsHistory() && !text.isBlank() && text.length() <= Evaluator.MAX_LENGTH) {
                desk.history().save(text.strip());
            }
            Line.Origin origin = console.isKeyboard() ? Line.Origin.TYPED : Line.Origin.WRITTEN;
            Stream.of(text.stripTrailing().split("\n", -1))
                    .forEach(line -> desk.typedAhead().add(new Line(line, origin)));
        }
        return waiting().poll();
    }

    private String peek() {
        Line next = waiting().peek();
        return next != null ? next.text() : requireNonNullElse(console.peek(), "");
    }

    private boolean needsMore(String input, String next) {
        if (input.isBlank() || input.length() > Evaluator.MAX_LENGTH || !repl.isJava(input)) {
            return false;
        }
        String line = next.lines().findFirst().orElse("");
        try {
            Continuation java = repl.evaluator().continuation();
            return java.isIncomplete(input)
                    || (CommandSet.CHAINED.matcher(next).lookingAt()
                            && !Tokens.of(input).last().is(";"))
                    || (!line.isBlank() && java.isContinuedBy(input, line, !repl.isJava(line)));
        } catch (RuntimeException cannotTell) {
            // Evaluating it meets the same trouble, and reports it.
            return false;
        }
    }

    /** Splits text into inputs as if its lines had been typed. */
    List<String> split(String text) {
        List<String> inputs = new ArrayList<>();
        List<String> lines = text.lines().toList();
        String input = "";
        for (int i = 0; i < lines.size(); i++) {
            input += (input.isEmpty() ? "" : "\n") + lines.get(i);
            if (i == lines.size() - 1 || !needsMore(input, lines.get(i + 1))) {
                inputs.add(input);
                input = "";
            }
        }
        inputs.removeIf(String::isBlank);
        return inputs;
    }

    @Override
    public boolean goesOn(String input, String next) {
        List<String> inputs = input.length() > Evaluator.MAX_LENGTH ? List.of() : split(input);
        return !inputs.isEmpty()
                && !input.stripTrailing()
                        .substring(input.stripTrailing().lastIndexOf('\n') + 1)
                        .strip()
                        .equals("!")
                && needsMore(inputs.get(inputs.size() - 1), next);
    }

    @Override
    public String text() {
        return continuing ? continuation() : desk.promptText(repl);
    }

    @Override
    public String continuation() {
        return PROMPT_END.matcher(desk.promptText(repl)).replaceFirst("*$1");
    }

    @Override
    public Completion complete(String beforeCursor) {
        try {
            return new InputCompleter(repl).complete(beforeCursor);
        } catch (RuntimeException cannotTell) {
            return new Completion(0, List.of());
        }
    }

    @Override
    public void idle() {
        repl.bench().warmUp().waitingAt(repl);
    }

    @Override
    public Theme theme() {
        return desk.screen().theme();
    }

    @Override
    public InputHistory history() {
        return desk.history();
    }

    @Override
    public boolean isContinuing() {
        return continuing;
    }

    @Override
    public Map<String, String> stop() {
        return here().map(at -> Map.of(
                        "file",
                        Listing.fileOf(at, repl.bench().sources()),
                        "line",
                        String.valueOf(Math.max(0, at.line())),
                        "method",
                        at.label()))
                .orElse(Map.of());
    }

    @Override
    public Text listing() {
        return here().map(at -> Listing.of(at, 0, repl.bench().sources())).orElseGet(Text::new);
    }

    private Optional<Location> here() {
        return repl.position().place().frames().isEmpty()
                ? Optional.empty()
                : Optional.of(repl.position().frame().location());
    }
}
