package io.github.junitpry.internal.prompt.repl;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.HookEvent;
import io.github.junitpry.PryFrame;
import io.github.junitpry.Session;
import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.value.FrameView;
import io.github.junitpry.internal.java.context.GeneratedNames;
import io.github.junitpry.internal.java.context.Outcome;
import io.github.junitpry.internal.java.eval.Evaluator;
import io.github.junitpry.internal.java.link.Cancellation;
import io.github.junitpry.internal.prompt.command.AddedCommand;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSet;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.InterpolatedValue;
import io.github.junitpry.internal.prompt.command.Interpolation;
import io.github.junitpry.internal.prompt.command.PositionView;
import io.github.junitpry.internal.prompt.command.PromptStyle;
import io.github.junitpry.internal.prompt.command.leave.ExitCommand;
import io.github.junitpry.internal.prompt.command.look.CdCommand;
import io.github.junitpry.internal.prompt.command.look.LsCommand;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.EventText;
import io.github.junitpry.internal.prompt.draw.ExceptionText;
import io.github.junitpry.internal.prompt.draw.Listing;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The read-eval-print loop of one stop. It runs on the stopped thread, until a command decides how that resumes. */
public final class Repl implements Session, PromptStyle.Facts {
    private static final int MAX_NESTING = 50;

    private interface Work {
        void run() throws IOException, InterruptedException;
    }

    private final Stop stop;
    private final UserState user;
    private final PromptState memory;
    private final WarmUp warmUp;
    private final Screen screen;
    private final PositionView view;
    private final InputReader reader;
    private final List<String> afterResume = new ArrayList<>();
    private int failures;
    private UserException.Code lastError = UserException.Code.OTHER;

    public Repl(Stop stop, UserState user, PromptState memory, WarmUp warmUp) {
        this.stop = stop;
        this.user = user;
        this.memory = memory;
        this.warmUp = warmUp;
        this.screen = user.screen();
        this.view = new PositionView(
                stop.position(),
                stop.evaluation(),
                stop.sources(),
                new Listing(stop.sources(), user.sourceText()),
                screen);
        this.reader = new InputReader(
                this, stop, user, memory.queued(), view.listing(), warmUp, this::preview, work -> guarded(work::run));
    }

    public void run() {
        takeOver();
        user.extensions().installPluginsOnce(stop.evaluation().home().getClassLoader(), screen::error);
        guarded(this::showStop);
        if (memory.start()) {
            guarded(() -> RcFiles.run(this::play, screen));
            fire(HookEvent.WHEN_STARTED, this);
        }
        fire(HookEvent.BEFORE_SESSION, this);
        if (stop.events().stream().anyMatch(Event.Failed.class::isInstance)) {
            stop.memory().takeInputAtFailure().ifPresent(input -> play("," + input));
        }
        while (!stop.control().isDecided()) {
            readAndRun();
        }
        screen.console()
                .resumed(!(stop.control().decision() instanceof Resume.Continue
                        || stop.control().decision() instanceof Resume.Raise));
        fire(HookEvent.AFTER_SESSION, this);
        List<String> lines =
                new ArrayList<>(afterResume.stream().flatMap(String::lines).toList());
        Collections.reverse(lines);
        lines.forEach(line -> memory.queued().addFirst(new InputLine(line, InputLine.Origin.WRITTEN)));
    }

    private void takeOver() {
        screen.console().onInterrupt(this::interrupt);
        stop.evaluation().specials().set("_pry_", Session.class, this);
    }

    private void debug(String java) {
        try {
            failures += new JavaInput(this, stop, screen, user.commands()).stepInto(java) ? 0 : 1;
        } finally {
            takeOver();
        }
        if (!stop.control().isDecided()) {
            showStop();
        }
    }

    void tellOfImports() {
        stop.evaluation().takeImported().forEach(name -> screen.note("Imported " + name + "."));
    }

    /** The value of an unfinished input. It leaves no result and no entry in the history. */
    private Text preview(String java) {
        Text shown = new Text();
        guarded(() -> {
            try {
                Outcome outcome = stop.evaluation().preview(java);
                shown.add(
                        outcome instanceof Outcome.Value result
                                ? JavaInput.resultText(result, stop, screen)
                                : outcome instanceof Outcome.Threw threw
                                        ? ExceptionText.headline(threw.exception())
                                        : Text.of(Style.NOTE, "It has no value."));
            } catch (UserException userError) {
                shown.add(
                        Style.ERROR, userError.getMessage().lines().findFirst().orElse(""));
            }
        });
        return shown;
    }

    void showStop() {
        view.show();
        for (String expression : memory.watches().expressions()) {
            memory.watches()
                    .changeOf(expression, stop.evaluation(), stop.values())
                    .ifPresent(change -> {
                        screen.line(change);
                        stop.travel().noteOn(expression, null).ifPresent(screen::note);
                    });
        }
    }

    private void interrupt() {
        if (!stop.interruption().request()) {
            screen.note(
                    "The input is inside library code that ignores interrupts, which this JDK cannot stop. It ends when that returns.");
        }
    }

    private void readAndRun() {
        String input = reader.next();
        warmUp.busy();
        if (input == null) {
            new ExitCommand(stop.control(), stop.position(), view).leave();
        } else if (input.isBlank()) {
            run(memory.lastStep());
        } else {
            lastError = UserException.Code.OTHER;
            if (!play(input)) {
                screen.console().inputFailed(lastError);
            }
            stop.evaluation().specials().addInput(memory.countInput(), input);
            user.history().add(input.strip());
            user.setLastInput(input.strip().equals(",r") ? user.lastInput() : input);
        }
    }

    @Override
    public void run(String input) {
        play(input);
    }

    /** Runs text as if its lines were typed. Returns whether all of it went well. */
    private boolean play(String text) {
        int before = failures;
        for (String input : text.length() > Evaluator.MAX_LENGTH ? List.of(text) : reader.split(text)) {
            if (stop.control().isDecided()) {
                afterResume.add(input);
            } else {
                guarded(() -> dispatch(input));
            }
        }
        return failures == before;
    }

    private void guarded(Work work) {
        String error = null;
        stop.interruption().begin();
        boolean isOutermost = stop.interruption().depth() == 1;
        try {
            if (isOutermost) {
                stop.travel().beginInput();
            }
            try {
                work.run();
            } finally {
                if (isOutermost) {
                    stop.travel().endInput();
                }
            }
        } catch (UserException userError) {
            error = userError.getMessage();
            lastError = userError.code();
        } catch (Cancellation.Cancelled | InterruptedException interrupted) {
            error = "interrupted";
        } catch (IOException | RuntimeException | Error fault) {
            error = GeneratedNames.hide(fault
                    + Stream.of(fault.getStackTrace())
                            .findFirst()
                            .map(at -> " at " + at)
                            .orElse(""));
        }
        if (stop.interruption().end() && error != null) {
            screen.note("Interrupted.");
        } else if (error != null) {
            screen.error(error);
        }
        failures += error == null ? 0 : 1;
    }

    private void dispatch(String typed) throws IOException, InterruptedException {
        Evaluator.checkLength(typed);
        if (stop.interruption().depth() > MAX_NESTING) {
            throw new UserException("this input keeps playing itself. Name another one.");
        }
        String input = user.commands().expand(typed, reader::isVariable);
        CommandSet.Call call = user.commands().find(input, reader::isVariable);
        if (call == null) {
            String java = CommandSet.CHAINED.matcher(input).lookingAt() ? "_" + input.strip() : input;
            failures += new JavaInput(this, stop, screen, user.commands()).run(java) ? 0 : 1;
        } else if (call.text().equals("--help")) {
            dispatch(",help " + call.spec().name());
        } else {
            runCommand(call);
            if (call.spec().isRepeatedByEnter()) {
                memory.setLastStep(typed);
            }
        }
    }

    private void runCommand(CommandSet.Call call) throws IOException, InterruptedException {
        CommandSpec spec = call.spec();
        if (spec.needsThePresent() && stop.travel().isInThePast()) {
            throw new UserException(spec.name() + " acts on the live test. Type present first, or try-again --here.");
        }
        if (spec.group() == CommandSpec.Group.PAST && stop.isInAnInput()) {
            throw new UserException(
                    "the calls of debug are not recorded. Type continue to get back to the test's own stop.");
        }
        InterpolatedValue expressions = new InterpolatedValue(stop.evaluation(), stop.values());
        String text = spec.operand() == CommandSpec.Operand.RAW
                ? call.text()
                : Interpolation.replace(call.text(), expressions::of);
        Command command = spec.group() == CommandSpec.Group.ADDED
                ? new AddedCommand(requireNonNull(user.extensions().commands().named(spec.name())), this, expressions)
                : BuiltIns.create(
                        spec,
                        stop,
                        new PromptParts(this, screen, view, expressions, user, memory.watches(), this::debug));
        Arguments arguments = new Arguments(spec, call.name(), text);
        try {
            command.run(arguments);
        } finally {
            tellOfImports();
        }
        stop.travel().takeMoveEvents().ifPresent(events -> {
            events.forEach(event -> screen.line(EventText.of(event)));
            showStop();
        });
        if (stop.travel().isInThePast() && (spec == LsCommand.SPEC || spec == CdCommand.SPEC || arguments.has("-v"))) {
            // With no operand, they show the scope.
            boolean showsScope = arguments.operand().isEmpty() || spec == CdCommand.SPEC;
            String locals = spec == CdCommand.SPEC
                    ? ""
                    : String.join(" ", stop.evaluation().localNames());
            stop.travel()
                    .noteOn(showsScope ? "this " + locals : arguments.operand(), null)
                    .ifPresent(screen::note);
        }
    }

    <T> void fire(HookEvent<T> event, T payload) {
        guarded(() -> user.extensions().hooks().fire(event, payload));
    }

    @Override
    public PrintWriter out() {
        return screen.writer();
    }

    @Override
    public PryFrame frame() {
        return new FrameView(position().frames(), position().selected());
    }

    @Override
    public void setPrompt(Function<Session, String> prompt) {
        user.setPrompt(requireNonNull(prompt, "prompt"));
    }

    @Override
    public int inputNumber() {
        return memory.inputNumber();
    }

    @Override
    public Position position() {
        return stop.position();
    }

    @Override
    public long moment() {
        return stop.travel().momentNumber();
    }

    @Override
    public Path folder() {
        return user.folder().path();
    }

    @Override
    public String toString() {
        return "Session(" + position().className() + ")";
    }
}
