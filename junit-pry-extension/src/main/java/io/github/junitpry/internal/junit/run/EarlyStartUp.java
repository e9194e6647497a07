package io.github.junitpry.internal.junit.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.install.AgentUnavailableException;
import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.breakpoint.Breakpoints;
import io.github.junitpry.internal.debug.breakpoint.CodePlace;
import io.github.junitpry.internal.debug.reload.Reloader;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.stop.TestState;
import io.github.junitpry.internal.java.context.SpecialLocals;
import io.github.junitpry.internal.java.scope.FrameScope;
import io.github.junitpry.internal.project.source.MethodBounds;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.project.source.Sources;
import io.github.junitpry.internal.prompt.draw.Listing;
import io.github.junitpry.internal.prompt.draw.SourceText;
import io.github.junitpry.internal.prompt.extend.HookRegistry;
import io.github.junitpry.internal.prompt.repl.Repl;
import io.github.junitpry.internal.prompt.repl.UserState;
import io.github.junitpry.internal.prompt.terminal.TerminalConsole;
import io.github.junitpry.internal.prompt.terminal.Tty;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Installs the agent and loads the prompt on other threads, while the test framework is still starting. Nothing depends on it: the stop
 * waits for it, tries again if it failed, and reports what goes wrong.
 */
public final class EarlyStartUp {
    private final AtomicBoolean prepared = new AtomicBoolean();
    private final AtomicBoolean begun = new AtomicBoolean();
    private final AtomicBoolean preparesRecording = new AtomicBoolean();

    EarlyStartUp() {}

    /** For a stop that may be due. It runs on the caller's thread, and changes nothing that a test could see. */
    public void prepare() {
        if (!prepared.getAndSet(true)) {
            try {
                Agent.prepare();
                warmUp();
            } catch (AgentUnavailableException
                    | ClassNotFoundException
                    | RuntimeException
                    | LinkageError reportedAtTheStop) {
                // See above.
            }
        }
    }

    /** For a second run that is due after the remaining tests. It changes nothing that they could see. */
    public void prepareRecording() {
        if (!preparesRecording.getAndSet(true)) {
            Background.start("rehearsal", () -> {
                try {
                    Agent.prepare();
                } catch (AgentUnavailableException | RuntimeException | LinkageError reportedAtTheSecondRun) {
                    // See above.
                }
            });
        }
    }

    /** For a stop that is due. */
    public void begin() {
        if (!begun.getAndSet(true)) {
            Background.start("rehearsal", this::prepare);
            Background.start("head start", () -> {
                try {
                    Agent.installWithoutProbes();
                } catch (AgentUnavailableException reportedAtTheStop) {
                    // See above.
                }
            });
        }
    }

    /** Links the code of a listing by running it on nothing, and initializes the larger classes of a prompt. */
    private static void warmUp() throws ClassNotFoundException {
        SourceFile file = new SourceFile(
                "A.java", Path.of(""), TextFile.decode("class A { void a() {\n int b = 1; } }".getBytes(UTF_8)));
        Theme.DEFAULT.render(
                new SourceText().of(file, MethodBounds.around(file, 2, "a").orElseThrow(), 2));
        for (Class<?> type : List.of(
                Debuggee.class,
                StopHandler.class,
                Consoles.class,
                TerminalConsole.class,
                Tty.class,
                UserState.class,
                TestState.class,
                Stop.class,
                SpecialLocals.class,
                Repl.class,
                Position.class,
                FrameScope.class,
                Listing.class,
                Sources.class,
                HookRegistry.class,
                Breakpoints.class,
                CodePlace.class,
                Reloader.class,
                UserFolders.class)) {
            Class.forName(type.getName(), true, type.getClassLoader());
        }
    }
}
