package io.github.junitpry.internal.session;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.HookEvent;
import io.github.junitpry.PryFrame;
import io.github.junitpry.Session;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.console.Screen;
import io.github.junitpry.internal.eval.Cancellation;
import io.github.junitpry.internal.eval.Evaluator;
import io.github.junitpry.internal.eval.GeneratedNames;
import io.github.junitpry.internal.extend.HookRegistry;
import io.github.junitpry.internal.source.ClassFinder;
import io.github.junitpry.internal.text.Mistake;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The prompt of one stop. It runs on the stopped thread, and ends with how that thread goes on. */
public final class Repl implements Session {

    private static final int MAX_NESTING = 50;

    private final Workbench bench;
    private final Desk desk;
    private final TestState test;
    private final Runner runner;
    private final Class<?> home;
    private final Position position;
    private final InputReader reader;
    private final Interruption interruption;
    private final List<String> afterResume = new ArrayList<>();

    private @Nullable Resume resume;
    private String current = "";
    private int nesting;
    private int failures;

    /** {@code home} is a class of the project, whose loader sees all that the user may name. */
    public Repl(Workbench bench, Desk desk, TestState test, Runner runner, Position.Place root, Class<?> home) {
        this.bench = bench;
        this.desk = desk;
        this.test = test;
        this.runner = runner;
        this.home = home;
        this.position = new Position(root, bench.scopeTools(runner::testInstances));
        this.interruption = new Interruption(bench);
        this.reader = new InputReader(this);
    }

    public Resume run() {
        screen().console().onInterrupt(() -> interruption.press(screen()));
        test.specials().set("_pry_", Session.class, this);
        bench.installPluginsOnce(screen(), home);
        guarded(() -> {
            showPlace();
            test.watches().showChanges(this);
        });
        if (test.start()) {
            guarded(() -> Startup.runRcFiles(this));
            fire(HookEvent.WHEN_STARTED, this);
        }
        fire(HookEvent.BEFORE_SESSION, this);
        while (resume == null) {
            readAndRun();
        }
        Resume decided = resume;
        screen().console().resumed();
        fire(HookEvent.AFTER_SESSION, this);
        List<String> lines =
                new ArrayList<>(afterResume.stream().flatMap(String::lines).toList());
        Collections.reverse(lines);
        lines.forEach(line -> test.queued().addFirst(new Line(line, Line.Origin.WRITTEN)));
        return decided;
    }

    private void readAndRun() {
        String input = reader.next();
        bench.warmUp().busy();
        if (input == null) {
            leave();
        } else if (input.isBlank()) {
            run(test.lastStep());
        } else {
            if (!play(input)) {
                screen().console().inputFailed();
            }
            test.countInput(input);
            desk.history().add(input.strip());
            desk.setLastInput(input.strip().equals(",r") ? desk.lastInput() : input);
        }
    }

    /** Leaves one {@code cd}, else lets the thread go on. */
    public void leave() {
        if (position.depth() > 0) {
            move(() -> position.leave(1));
        } else {
            resume(new Resume.Continue());
        }
    }

    /** Changes the position, and shows the frame if that changed. */
    public void move(Runnable change) {
        Position.Place before = position.place();
        change.run();
        Position.Place after = position.place();
        if (!after.frames().equals(before.frames()) || after.selected() != before.selected()) {
            showPlace();
        }
    }

    private void showPlace() {
        Throwable exception = position.place().exception();
        if (exception != null) {
            test.specials().setException(exception);
        }
        if (!position.place().frames().isEmpty()) {
            screen().print(Listing.of(position.frame().location(), 0, bench.sources()));
            showedFile(position.frame().location());
        }
    }

    public void showedFile(Location location) {
        bench.sources().of(location).ifPresent(file -> showedFile(file.path()));
    }

    public void showedFile(Path file) {
        test.specials().set("_file_", Path.class, file);
        test.specials().set("_dir_", Path.class, file.getParent());
    }

    @Override
    public void run(String input) {
        play(input);
    }

    /** Runs text as if its lines were typed. Returns whether all of it went well. */
    public boolean play(String text) {
        int before = failures;
        for (String input : text.length() > Evaluator.MAX_LENGTH ? List.of(text) : reader.split(text)) {
            if (resume != null) {
                afterResume.add(input);
            } else {
                guarded(() -> dispatch(input));
            }
        }
        return failures == before;
    }

    private interface Work {
        void run() throws IOException, InterruptedException;
    }

    private void guarded(Work work) {
        String error = null;
        interruption.begin();
        runner.setEvaluating(++nesting > 0);
        try {
            work.run();
        } catch (Mistake mistake) {
            error = mistake.getMessage();
        } catch (Cancellation.Cancelled | InterruptedException interrupted) {
            error = "interrupted";
        } catch (IOException | RuntimeException | Error fault) {
            error = GeneratedNames.hide(fault
                    + Stream.of(fault.getStackTrace())
                            .findFirst()
                            .map(at -> " at " + at)
                            .orElse(""));
        } finally {
            runner.setEvaluating(--nesting > 0);
        }
        if (interruption.end() && error != null) {
            screen().note("Interrupted.");
        } else if (error != null) {
            screen().error(error);
        }
        failures += error == null ? 0 : 1;
    }

    private void dispatch(String typed) throws IOException, InterruptedException {
        Evaluator.checkLength(typed);
        if (nesting > MAX_NESTING) {
            throw new Mistake("this input keeps playing itself. Name another one.");
        }
        current = typed;
        String input = desk.commands().expand(typed, this::isVariable);
        CommandSet.Call call = desk.commands().find(input, this::isVariable);
        if (call == null) {
            String java = CommandSet.CHAINED.matcher(input).lookingAt() ? "_" + input.strip() : input;
            if (!new JavaInput(this, java).run()) {
                failures++;
            }
            return;
        }
        Manual manual = call.command().manual();
        if (call.text().equals("--help")) {
            dispatch(",help " + manual.name());
        } else {
            String text = manual.operand() == Manual.Operand.RAW
                    ? call.text()
                    : Interpolation.replace(call.text(), this::textOf);
            call.command().run(this, new Arguments(manual, call.name(), text));
        }
    }

    <T> void fire(HookEvent<T> event, T payload) {
        guarded(() -> HookRegistry.SHARED.fire(event, payload));
    }

    boolean isJava(String input) {
        try {
            return desk.commands().find(desk.commands().expand(input, this::isVariable), this::isVariable) == null;
        } catch (Mistake wrongCommand) {
            return false;
        }
    }

    boolean isVariable(String name) {
        return evaluator().names().isVariable(name);
    }

    /** The value of an expression as plain text, for {@code #{…}}. */
    public String textOf(String expression) {
        Object value = evaluator().valueOf(expression).value();
        return value instanceof CharSequence || value instanceof Character
                ? value.toString()
                : bench.print(value).toString();
    }

    public Evaluator evaluator() {
        return bench.engine().evaluator(position.scope(), home, test.declarations(), test.specials());
    }

    public ClassFinder classes() {
        return bench.classesSeenBy(home);
    }

    /** A class by the name that it has here, else by any name on the class path. */
    public Class<?> classNamed(String name) {
        return evaluator().names().classNamed(name).orElseGet(() -> classes().named(name));
    }

    public void resume(Resume how) {
        resume = how;
    }

    /** Resumes with a step that Enter will repeat. */
    public void step(Resume how, int times) {
        runner.checkCanStep();
        runner.repeatStep(times - 1);
        test.setLastStep(current);
        resume(how);
    }

    @Override
    public PrintWriter out() {
        return screen().writer();
    }

    @Override
    public PryFrame frame() {
        return new FrameView(position.frames(), position.selected());
    }

    @Override
    public void setPrompt(Function<Session, String> prompt) {
        desk.setPrompt(requireNonNull(prompt, "prompt"));
    }

    @Override
    public String toString() {
        return "Session(" + position.className() + ")";
    }

    public Workbench bench() {
        return bench;
    }

    public Desk desk() {
        return desk;
    }

    public Screen screen() {
        return desk.screen();
    }

    public TestState test() {
        return test;
    }

    public Runner runner() {
        return runner;
    }

    public Position position() {
        return position;
    }

    public Class<?> home() {
        return home;
    }
}
