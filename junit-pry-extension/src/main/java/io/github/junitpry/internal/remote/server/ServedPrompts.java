package io.github.junitpry.internal.remote.server;

import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.install.AgentUnavailableException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.prompt.console.ProgramOutput;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.extend.UserExtensions;
import io.github.junitpry.internal.prompt.repl.PromptState;
import io.github.junitpry.internal.prompt.repl.Repl;
import io.github.junitpry.internal.prompt.repl.UserState;
import io.github.junitpry.internal.prompt.repl.WarmUp;
import java.net.ProtocolException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The state that the prompts on a JVM's served objects share. */
public final class ServedPrompts {
    private final UserExtensions extensions;
    private final WarmUp warmUp = new WarmUp();
    private final Map<Thread, Screen> screens = new ConcurrentHashMap<>();
    private @Nullable Debuggee debuggee;
    private @Nullable ProgramOutput output;
    private int open;

    public ServedPrompts(UserExtensions extensions) {
        this.extensions = extensions;
    }

    /** The agent comes with the first client. It opens private members, and changes no class. */
    synchronized Debuggee debuggee() throws ProtocolException {
        try {
            debuggee = debuggee != null ? debuggee : new Debuggee(Agent.installWithoutProbes(), List.of());
            return debuggee;
        } catch (AgentUnavailableException e) {
            throw new ProtocolException(e.getMessage());
        }
    }

    /** Runs one user's prompt on this thread, which is the prompt's own, until it is left. */
    void run(Stop stop, Screen screen, String userName, Object subject) {
        extensions.clients().arrive(screen, userName, subject);
        screens.put(Thread.currentThread(), screen);
        count(1);
        try {
            new Repl(stop, new UserState(screen, extensions, false), new PromptState(List.of()), warmUp).run();
        } finally {
            count(-1);
            screens.remove(Thread.currentThread());
            extensions.clients().leave(screen);
        }
    }

    /** Standard output is diverted only while someone is connected, and only for the threads of prompts. */
    private synchronized void count(int change) {
        open += change;
        if (output == null) {
            output = new ProgramOutput(System.out, System.err, () -> screens.get(Thread.currentThread()));
            output.install();
        } else if (open == 0) {
            output.uninstall();
            output = null;
        }
    }
}
