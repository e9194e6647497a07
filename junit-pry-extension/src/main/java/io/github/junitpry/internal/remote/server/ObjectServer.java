package io.github.junitpry.internal.remote.server;

import io.github.junitpry.PryServer;
import io.github.junitpry.ServeOptions;
import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.NextAttempt;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.stop.Retries;
import io.github.junitpry.internal.debug.stop.RunControl;
import io.github.junitpry.internal.debug.stop.TestState;
import io.github.junitpry.internal.java.javac.JavaType;
import io.github.junitpry.internal.java.scope.Binding;
import io.github.junitpry.internal.java.scope.ObjectScope;
import io.github.junitpry.internal.java.scope.Scope;
import io.github.junitpry.internal.java.scope.ScopeServices;
import io.github.junitpry.internal.prompt.console.Screen;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives each client a prompt of its own on one live object. */
public final class ObjectServer implements Endpoint {
    /** The scope of a server with no object. */
    private static final class Sandbox {}

    /** A served prompt stops no thread, so it has no use for most of what a run offers. */
    private static final class NoRun implements RunControl {
        private static UserException noTest() {
            return new UserException("this prompt is on a live object, not in a stopped test.");
        }

        @Override
        public Retries retries() {
            throw noTest();
        }

        @Override
        public Resume tryAgain(NextAttempt nextAttempt) {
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

    private final ServedPrompts prompts;

    private final Object subject;
    private final ServerConfig config;
    private final Class<?> home;

    private ObjectServer(ServedPrompts prompts, Object subject, ServerConfig config, Class<?> home) {
        this.prompts = prompts;
        this.subject = subject;
        this.config = config;
        this.home = home;
    }

    /** {@code home} is the class that asked, whose loader sees what the user may name. */
    public static PryServer start(
            ServedPrompts prompts,
            @Nullable Object subject,
            ServeOptions options,
            Class<?> home,
            Consumer<String> say) {
        ServerConfig config = ((ServerConfig) options).copy();
        try {
            TcpServer server = new TcpServer(
                            config, new ObjectServer(prompts, subject != null ? subject : new Sandbox(), config, home))
                    .start();
            say.accept("serving " + TcpServer.nameIn(config)
                    + ". Whoever has the prompt can run any code. Take it with:\n  " + server.attachCommand());
            return server;
        } catch (UserException userError) {
            throw new IllegalArgumentException("Cannot serve: " + userError.getMessage(), userError);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot serve: " + e.getMessage() + ".", e);
        }
    }

    @Override
    public Map<String, String> describe() {
        return Map.of("role", "object");
    }

    @Override
    public void serve(Peer peer) throws IOException {
        Client client = Client.open(peer, config);
        Debuggee shared = prompts.debuggee();
        Audit.log(peer.name() + " opened a prompt on " + TcpServer.nameIn(config));
        Background.start("prompt", () -> prompt(client, shared)).setContextClassLoader(home.getClassLoader());
        try {
            client.listen();
        } finally {
            client.interrupt.run();
        }
    }

    private void prompt(Client client, Debuggee shared) {
        try {
            Screen screen = new Screen(client, text -> {});
            screen.print(client.banner());
            ScopeServices tools = shared.scopeTools(List::of);
            Scope scope = new ObjectScope(subject, JavaType.OBJECT, tools);
            TestState memory = new TestState(shared.agent(), config.settings.number(SettingKey.MEMORY_SIZE), List.of());
            config.helpers.forEach((name, value) -> memory.declarations()
                    .addVariable(
                            name,
                            Binding.of(
                                    JavaType.of(new ObjectScope(value, JavaType.OBJECT, tools).typeOfReference()),
                                    value),
                            scope));
            Position.Place place = new Position.Place(TcpServer.nameIn(config), List.of(), 0, scope, null);
            prompts.run(
                    new Stop(shared, memory, new NoRun(), place, home, List.of()), screen, client.peer.name(), subject);
        } finally {
            client.end("");
        }
    }
}
