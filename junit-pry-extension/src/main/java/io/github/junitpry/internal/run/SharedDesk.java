package io.github.junitpry.internal.run;

import io.github.junitpry.internal.command.BuiltIns;
import io.github.junitpry.internal.console.ProgramOutput;
import io.github.junitpry.internal.console.Screen;
import io.github.junitpry.internal.extend.HookRegistry;
import io.github.junitpry.internal.session.Desk;
import io.github.junitpry.internal.thread.Background;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The run's one screen. It is opened at the first stop, and held from a stop until no thread is stopped or stepping. */
final class SharedDesk {
    private static final Duration BETWEEN_PLANS = Duration.ofSeconds(2);

    private final Run run;
    private final ProgramOutput output;
    private volatile @Nullable Desk desk;
    private volatile boolean holding;

    SharedDesk(Run run) {
        this.run = run;
        this.output = new ProgramOutput(run.out(), run.err(), () -> holding ? screen() : null);
    }

    synchronized Desk open() {
        Desk open = desk;
        if (open == null) {
            Screen screen = Consoles.open(run);
            HookRegistry.SHARED.reportFailuresTo(screen::note);
            open = new Desk(screen, BuiltIns::all);
            desk = open;
        }
        return open;
    }

    Screen screen() {
        return open().screen();
    }

    /** Takes the keyboard, and brings the program's output to the screen. */
    void hold() {
        screen().console().take();
        holding = true;
        output.install();
    }

    void release() {
        if (holding) {
            holding = false;
            screen().console().release();
        }
    }

    /** Waits for the end of a test, which may have kept a reference to {@code System.out} in order to put it back. */
    void restoreOutput() {
        output.uninstall();
    }

    void onInterrupt(Runnable action) {
        if (desk != null) {
            screen().console().onInterrupt(action);
        }
    }

    /** Says something in the transcript, and in the output that the build keeps with a test's result. */
    void announce(String message) {
        screen().inTranscript(message);
        run.print(message);
    }

    /** Tells the console that the run has ended, unless the result is cancelled first. */
    @Nullable
    Future<?> endSoon() {
        return desk == null ? null : Background.after(BETWEEN_PLANS, screen().console()::runEnded);
    }
}
