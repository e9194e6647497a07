package io.github.junitpry.internal.remote;

import io.github.junitpry.PryServer;
import io.github.junitpry.ServeOptions;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.install.AgentUnavailableException;
import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.command.BuiltIns;
import io.github.junitpry.internal.console.ProgramOutput;
import io.github.junitpry.internal.console.Screen;
import io.github.junitpry.internal.javac.JavaType;
import io.github.junitpry.internal.scope.Binding;
import io.github.junitpry.internal.scope.ObjectScope;
import io.github.junitpry.internal.scope.Scope;
import io.github.junitpry.internal.session.Desk;
import io.github.junitpry.internal.session.Position;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.session.Retries;
import io.github.junitpry.internal.session.Runner;
import io.github.junitpry.internal.session.TestState;
import io.github.junitpry.internal.session.Visitors;
import io.github.junitpry.internal.session.Workbench;
import io.github.junitpry.internal.settings.SettingKey;
import io.github.junitpry.internal.settings.Settings;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.thread.Background;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ProtocolException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives each client a prompt of its own on one live object. */
public final class ObjectServer implements Host {
    /** The scope of a server with no object. */
    private static final class Sandbox {}

    /** A served prompt stops no thread, so it has no use for most of what a run offers. */
    private static final class NoRun implements Runner {
        private static Mistake noTest() {
            return new Mistake("this prompt is on a live object, not in a stopped test.");
        }

        @Override
        public Retries retries() {
            throw noTest();
        }

        @Override
        public Resume tryAgain() {
            throw noTest();
        }

        @Override
        public void checkCanStep() {
            throw noTest();
        }

        @Override
        public Throwable abortRun() {
            throw noTest();
        }
    }

    private static final ThreadLocal<@Nullable Screen> EVALUATING_FOR = new ThreadLocal<>();
    private static @Nullable Workbench bench;
    private static @Nullable ProgramOutput output;
    private static int sessions;

    private final Object subject;
    private final ServerConfig config;
    private final Class<?> home;

    private ObjectServer(Object subject, ServerConfig config, Class<?> home) {
        this.subject = subject;
        this.config = config;
        this.home = home;
    }

    /** {@code home} is the class that asked, whose loader sees what the user may name. */
    public static PryServer start(@Nullable Object subject, ServeOptions options, Class<?> home, Consumer<String> say) {
        ServerConfig config = ((ServerConfig) options).copy();
        try {
            TcpServer server = new TcpServer(
                            config, new ObjectServer(subject != null ? subject : new Sandbox(), config, home))
                    .start();
            say.accept("serving " + TcpServer.nameIn(config)
                    + ". Whoever has the prompt can run any code. Take it with:\n  " + server.invitation());
            return server;
        } catch (Mistake mistake) {
            throw new IllegalArgumentException("Cannot serve: " + mistake.getMessage(), mistake);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot serve: " + e.getMessage() + ".", e);
        }
    }

    @Override
    public Map<String, String> describe() {
        return Map.of("role", "object");
    }

    @Override
    public void serve(Guest guest) throws IOException {
        Client client = Client.open(guest, config);
        Workbench shared = workbench(config.settings);
        Audit.log(guest.name() + " opened a prompt on " + TcpServer.nameIn(config));
        Background.start("prompt", () -> prompt(client, shared)).setContextClassLoader(home.getClassLoader());
        try {
            client.listen();
        } finally {
            client.interrupt.run();
        }
    }

    /** The agent comes with the first client. It opens private members, and changes no class. */
    private static synchronized Workbench workbench(Settings settings) throws ProtocolException {
        try {
            bench = bench != null ? bench : new Workbench(Agent.installWithoutProbes(), settings, List.of());
            return bench;
        } catch (AgentUnavailableException e) {
            throw new ProtocolException(e.getMessage());
        }
    }

    private void prompt(Client client, Workbench shared) {
        Screen screen = new Screen(client, text -> {});
        Visitors.SHARED.arrive(screen, client.guest.name(), subject);
        EVALUATING_FOR.set(screen);
        countSession(1);
        try {
            screen.print(client.banner());
            Scope scope = new ObjectScope(subject, JavaType.OBJECT, shared.scopeTools(List::of));
            TestState state = new TestState(config.settings.number(SettingKey.MEMORY_SIZE), List.of());
            config.helpers.forEach((name, value) -> state.declarations()
                    .addVariable(
                            name,
                            Binding.of(
                                    JavaType.of(new ObjectScope(value, JavaType.OBJECT, shared.scopeTools(List::of))
                                            .typeOfReference()),
                                    value),
                            scope));
            Desk desk = new Desk(screen, BuiltIns::withoutAStop);
            new Repl(
                            shared,
                            desk,
                            state,
                            new NoRun(),
                            new Position.Place(TcpServer.nameIn(config), List.of(), 0, scope, null),
                            home)
                    .run();
        } finally {
            countSession(-1);
            Visitors.SHARED.leave(screen);
            client.end("");
        }
    }

    /** Standard output is diverted only while someone is connected, and only for the threads of prompts. */
    private static synchronized void countSession(int change) {
        sessions += change;
        if (output == null) {
            output = new ProgramOutput(System.out, System.err, EVALUATING_FOR::get);
            output.install();
        } else if (sessions == 0) {
            output.uninstall();
            output = null;
        }
    }
}
