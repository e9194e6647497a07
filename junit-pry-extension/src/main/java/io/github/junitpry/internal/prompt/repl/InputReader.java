package io.github.junitpry.internal.prompt.repl;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.HookEvent;
import io.github.junitpry.Session;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Syntax;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.LiveRun;
import io.github.junitpry.internal.java.eval.Evaluator;
import io.github.junitpry.internal.java.input.InputContinuation;
import io.github.junitpry.internal.prompt.command.CommandSet;
import io.github.junitpry.internal.prompt.console.Console;
import io.github.junitpry.internal.prompt.console.InputHistory;
import io.github.junitpry.internal.prompt.console.Prompt;
import io.github.junitpry.internal.prompt.console.Prompt.Completion;
import io.github.junitpry.internal.prompt.draw.Listing;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins lines into whole inputs, from the test's queue first and then from the console. */
final class InputReader implements Prompt {
    private record Read(Session session, String text) implements HookEvent.Input {}

    private static final Pattern PROMPT_END = Pattern.compile("[>$]?( ?)$");

    private final Session session;
    private final Stop stop;
    private final Deque<InputLine> queued;
    private final Listing listing;
    private final WarmUp warmUp;
    private final Consumer<Runnable> guard;
    private final Function<String, Text> previewer;
    private final UserState user;
    private final Console console;
    private boolean continuing;

    InputReader(
            Session session,
            Stop stop,
            UserState user,
            Deque<InputLine> queued,
            Listing listing,
            WarmUp warmUp,
            Function<String, Text> previewer,
            Consumer<Runnable> guard) {
        this.guard = guard;
        this.previewer = previewer;
        this.session = session;
        this.stop = stop;
        this.user = user;
        this.queued = queued;
        this.listing = listing;
        this.warmUp = warmUp;
        this.console = user.screen().console();
    }

    static HookEvent.Input event(Session session, String text) {
        return new Read(session, text);
    }

    /** Null at the end of input. */
    @Nullable
    String next() {
        StringBuilder input = new StringBuilder();
        continuing = false;
        for (InputLine line = nextLine(); line != null; line = nextLine()) {
            if (line.origin() == InputLine.Origin.TYPED) {
                user.screen().typed(text(), line.text());
            } else {
                user.screen().line(Text.of(text()).add(Syntax.highlight(line.text())));
            }
            user.extensions().hooks().fire(HookEvent.AFTER_READ, event(session, line.text()));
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

    private Deque<InputLine> waiting() {
        return queued.isEmpty() ? user.typedAhead() : queued;
    }

    private @Nullable InputLine nextLine() {
        if (waiting().isEmpty()) {
            String text = console.read(this);
            if (text == null) {
                return null;
            }
            if (console.keepsHistory() && !text.isBlank() && text.length() <= Evaluator.MAX_LENGTH) {
                user.history().save(text.strip());
            }
            InputLine.Origin origin = console.isKeyboard() ? InputLine.Origin.TYPED : InputLine.Origin.WRITTEN;
            Stream.of(text.stripTrailing().split("\n", -1))
                    .forEach(line -> user.typedAhead().add(new InputLine(line, origin)));
        }
        return waiting().poll();
    }

    private String peek() {
        InputLine next = waiting().peek();
        return next != null ? next.text() : requireNonNullElse(console.peek(), "");
    }

    private boolean needsMore(String input, String next) {
        if (input.isBlank() || input.length() > Evaluator.MAX_LENGTH || !isJava(input)) {
            return false;
        }
        String line = next.lines().findFirst().orElse("");
        try {
            InputContinuation java = stop.evaluation().evaluator().continuation();
            return java.isIncomplete(input)
                    || (CommandSet.CHAINED.matcher(next).lookingAt()
                            && !Tokens.of(input).last().is(";"))
                    || (!line.isBlank() && java.isContinuedBy(input, line, !isJava(line)));
        } catch (RuntimeException cannotTell) {
            // Evaluating it meets the same trouble, and reports it.
            return false;
        }
    }

    private boolean isJava(String input) {
        try {
            return user.commands().find(user.commands().expand(input, this::isVariable), this::isVariable) == null;
        } catch (UserException wrongCommand) {
            return false;
        }
    }

    boolean isVariable(String name) {
        return stop.evaluation().names().isVariable(name);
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
        return continuing ? continuation() : user.promptText(session);
    }

    @Override
    public String continuation() {
        return PROMPT_END.matcher(user.promptText(session)).replaceFirst("*$1");
    }

    @Override
    public Completion complete(String beforeCursor) {
        try {
            return new InputCompleter(stop.evaluation(), user.commands(), user.folder()).complete(beforeCursor);
        } catch (RuntimeException cannotTell) {
            return new Completion(0, List.of());
        }
    }

    @Override
    public Text preview(String input) {
        return input.isBlank() || !isJava(input)
                ? Text.of(Style.NOTE, "Type some Java, and Alt-Enter shows its value.")
                : previewer.apply(input);
    }

    @Override
    public void atStop(Consumer<Stop> work) {
        guard.accept(() -> work.accept(stop));
    }

    @Override
    public LiveRun liveRun() {
        return stop.liveRun();
    }

    @Override
    public void idle() {
        warmUp.waitingAt(stop, user);
    }

    @Override
    public Theme theme() {
        return user.screen().theme();
    }

    @Override
    public InputHistory history() {
        return user.history();
    }

    @Override
    public boolean isContinuing() {
        return continuing;
    }

    @Override
    public Map<String, String> stop() {
        return here().map(at -> Map.of(
                        "file",
                        stop.sources().nameOf(at),
                        "line",
                        String.valueOf(Math.max(0, at.line())),
                        "method",
                        at.label()))
                .orElse(Map.of());
    }

    @Override
    public Text listing() {
        return here().map(at -> listing.of(at, 0)).orElseGet(Text::new);
    }

    private Optional<Location> here() {
        return Optional.ofNullable(stop.position().location());
    }
}
