package io.github.junitpry.internal.prompt.repl;

import io.github.junitpry.internal.debug.FrontEnd;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.stop.LiveRun;
import io.github.junitpry.internal.debug.stop.TestState;
import io.github.junitpry.internal.prompt.console.ProgramOutput;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.EventText;
import io.github.junitpry.internal.prompt.extend.UserExtensions;
import java.io.PrintStream;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A run's text prompt. Its screen is opened at the first stop, and held from a stop until no thread is stopped or stepping. */
public final class PromptFrontEnd implements FrontEnd {
    private final Supplier<Screen> opener;
    private final UserExtensions extensions;
    private final ProgramOutput output;
    private final WarmUp warmUp = new WarmUp();
    private final Map<TestState, PromptState> memories = new WeakHashMap<>();
    private volatile @Nullable UserState user;
    private volatile boolean holding;

    /** {@code out} and {@code err} are the test runner's own. */
    public PromptFrontEnd(Supplier<Screen> opener, UserExtensions extensions, PrintStream out, PrintStream err) {
        this.opener = opener;
        this.extensions = extensions;
        this.output = new ProgramOutput(out, err, () -> holding ? screen() : null);
    }

    private synchronized UserState user() {
        UserState open = user;
        if (open == null) {
            Screen screen = opener.get();
            extensions.hooks().reportFailuresTo(screen::note);
            open = new UserState(screen, extensions, true);
            user = open;
        }
        return open;
    }

    private Screen screen() {
        return user().screen();
    }

    @Override
    public void attend(Stop stop) {
        screen().console().take();
        holding = true;
        output.install();
        stop.events().forEach(this::show);
        PromptState memory = memories.computeIfAbsent(stop.memory(), test -> new PromptState(test.firstInputs()));
        new Repl(stop, user(), memory, warmUp).run();
    }

    @Override
    public void show(Event event) {
        if (event instanceof Event.Logged logged) {
            screen().fromBuild(logged.text());
        } else {
            screen().line(EventText.of(event));
        }
    }

    @Override
    public void awaitItsClient(LiveRun run) {
        screen().console().awaitItsClient(run);
    }

    @Override
    public boolean canPause() {
        return screen().console().isKeyboard();
    }

    @Override
    public void onPause(Runnable pause) {
        if (user != null) {
            screen().console().onInterrupt(pause);
        }
    }

    @Override
    public void idle() {
        if (holding) {
            holding = false;
            screen().console().release();
        }
    }

    /** Not before, because the test may have kept a reference to {@code System.out} in order to put it back. */
    @Override
    public void testEnded() {
        output.uninstall();
    }

    @Override
    public void runEnded() {
        if (user != null) {
            screen().console().runEnded();
        }
    }
}
