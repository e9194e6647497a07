package io.github.junitpry.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.install.AgentUnavailableException;
import io.github.junitpry.internal.breakpoint.Breakpoints;
import io.github.junitpry.internal.breakpoint.Spot;
import io.github.junitpry.internal.console.TerminalConsole;
import io.github.junitpry.internal.console.Tty;
import io.github.junitpry.internal.eval.Specials;
import io.github.junitpry.internal.extend.HookRegistry;
import io.github.junitpry.internal.reload.Reloader;
import io.github.junitpry.internal.scope.FrameScope;
import io.github.junitpry.internal.session.Desk;
import io.github.junitpry.internal.session.Listing;
import io.github.junitpry.internal.session.Position;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.session.TestState;
import io.github.junitpry.internal.session.Workbench;
import io.github.junitpry.internal.settings.UserFolders;
import io.github.junitpry.internal.source.MethodBounds;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.source.Sources;
import io.github.junitpry.internal.text.TextFile;
import io.github.junitpry.internal.text.Theme;
import io.github.junitpry.internal.thread.Background;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Installs the agent and loads the prompt on other threads, while the test framework is still starting. Nothing depends on it: the stop
 * waits for it, tries again if it failed, and reports what goes wrong.
 */
public final class HeadStart {
    private static final AtomicBoolean PREPARED = new AtomicBoolean();
    private static final AtomicBoolean BEGUN = new AtomicBoolean();

    private HeadStart() {}

    /** For a stop that may be due. It runs on the caller's thread, and changes nothing that a test could see. */
    public static void prepare() {
        if (!PREPARED.getAndSet(true)) {
            try {
                Agent.prepare();
                rehearse();
            } catch (AgentUnavailableException
                    | ClassNotFoundException
                    | RuntimeException
                    | LinkageError reportedAtTheStop) {
                // See above.
            }
        }
    }

    /** For a stop that is due. */
    public static void begin() {
        if (!BEGUN.getAndSet(true)) {
            Background.start("rehearsal", HeadStart::prepare);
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
    private static void rehearse() throws ClassNotFoundException {
        SourceFile file = new SourceFile(
                "A.java", Path.of(""), TextFile.decode("class A { void a() {\n int b = 1; } }".getBytes(UTF_8)));
        Theme.DEFAULT.render(file.listing(MethodBounds.around(file, 2, "a").orElseThrow(), 2));
        for (Class<?> type : List.of(
                Workbench.class,
                Stops.class,
                Consoles.class,
                TerminalConsole.class,
                Tty.class,
                Desk.class,
                TestState.class,
                Specials.class,
                Repl.class,
                Position.class,
                FrameScope.class,
                Listing.class,
                Sources.class,
                HookRegistry.class,
                Breakpoints.class,
                Spot.class,
                Reloader.class,
                UserFolders.class)) {
            Class.forName(type.getName(), true, type.getClassLoader());
        }
    }
}
