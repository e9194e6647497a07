package io.github.junitpry.internal.remote.server;

import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.base.thread.Signal;
import io.github.junitpry.internal.debug.stop.LiveRun;
import io.github.junitpry.internal.prompt.console.Console;
import io.github.junitpry.internal.prompt.console.Editor;
import io.github.junitpry.internal.prompt.console.Prompt;
import java.io.IOException;
import java.io.PrintStream;
import java.net.ProtocolException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The console of a run with no terminal, which clients attach to. One client at a time has it, and a stop times out if
 * none attaches.
 */
public final class AttachConsole implements Console, Endpoint {
    private static final Duration DETACH_WAIT = Duration.ofSeconds(3);
    private static final Duration INPUT_WAIT = Duration.ofSeconds(2);
    private static final int ABANDONED = 3;
    private static final int BACKLOG_ENTRIES = 5000;

    private final ServerConfig config;
    private final Consumer<String> say;
    private final RunnerConsole runner;
    private final Signal changes = new Signal(this);
    private final Deque<Text> backlog = new ArrayDeque<>();
    private String attachCommand = "";
    private volatile @Nullable Client client;
    private volatile Runnable interrupt = () -> {};
    private volatile Map<String, String> stop = Map.of();
    /** The last input, until the prompt asks for another or the run goes on with no stop in sight. */
    private volatile @Nullable String unanswered;

    private @Nullable Client greeted;
    private @Nullable Future<?> pendingInterrupt;
    private boolean announced;
    private boolean gaveUp;
    private volatile boolean hasEnded;
    private volatile @Nullable LiveRun run;
    private volatile boolean endsWithItsClient;

    private AttachConsole(ServerConfig config, Consumer<String> say, RunnerConsole runner) {
        this.runner = runner;
        this.config = config;
        this.say = say;
    }

    /** Listens for local clients and, if {@code junit.pry.remote} is set, on TCP. */
    public static AttachConsole open(ServerConfig config, Consumer<String> say) throws IOException {
        return open(config, say, RunnerConsole.absent());
    }

    /** While no client is attached, the prompt is also on {@code out}, and takes lines from standard input. */
    public static AttachConsole besideStandardInput(ServerConfig config, Consumer<String> say, PrintStream out)
            throws IOException {
        return open(config, say, RunnerConsole.on(out));
    }

    private static AttachConsole open(ServerConfig config, Consumer<String> say, RunnerConsole runner)
            throws IOException {
        AttachConsole console = new AttachConsole(config, say, runner);
        if (config.settings.isSet(SettingKey.REMOTE)) {
            TcpServer server = new TcpServer(console.config, console).start();
            say.accept("this run's stops are served. Whoever has the prompt can run any code. Take it with:\n  "
                    + server.attachCommand());
        }
        console.attachCommand = LocalServer.start(console.config, console);
        Runtime.getRuntime().addShutdownHook(new Thread(console::runEnded, "junit-pry goodbye"));
        return console;
    }

    @Override
    public Map<String, String> describe() {
        Map<String, String> facts = new LinkedHashMap<>(stop);
        facts.putAll(Map.of(
                "role",
                "run",
                "folder",
                Path.of("").toAbsolutePath().toString(),
                "attached",
                client == null ? "no" : "yes"));
        return facts;
    }

    @Override
    public void serve(Peer peer) throws IOException {
        Client arrived = Client.open(peer, config);
        arrived.onInterrupt(() -> interrupt.run());
        arrived.refusalReason = input -> reasonToRefuse(arrived, input);
        arrived.standing = () -> stop;
        if (arrived instanceof DataClient program) {
            program.join(run);
        }
        attachClient(arrived);
        String running = inputOfAnotherThan(arrived);
        if (running != null && arrived instanceof InteractiveClient) {
            arrived.print(Text.of(Style.NOTE, stillRunning(running) + " Ctrl-C interrupts it.\n"), Theme.DEFAULT);
        }
        try {
            arrived.listen();
        } finally {
            detachClient();
            endIfAbandoned();
        }
    }

    @Override
    public void awaitItsClient(LiveRun live) {
        run = live;
        endsWithItsClient = true;
        Client present;
        synchronized (this) {
            changes.await(() -> client != null, timeout());
            present = client;
            greeted = present;
        }
        if (present instanceof DataClient program) {
            program.join(live);
            if (program.awaitBeginning()) {
                return;
            }
        }
        endIfAbandoned();
    }

    /** No one else knows of a run that a program has started, and that program may have been killed. */
    private void endIfAbandoned() {
        if (endsWithItsClient && !hasEnded) {
            Future<?> unused =
                    Background.after(INPUT_WAIT, () -> Runtime.getRuntime().halt(ABANDONED));
            Runtime.getRuntime().exit(ABANDONED);
        }
    }

    @Override
    public boolean showsListings() {
        return Optional.ofNullable(client).map(Client::showsListings).orElse(true);
    }

    private synchronized @Nullable String inputOfAnotherThan(Client present) {
        return present == greeted ? null : unanswered;
    }

    private @Nullable String reasonToRefuse(Client present, String input) {
        if (inputOfAnotherThan(present) != null && input.strip().equals("!")) {
            interrupt.run();
        }
        synchronized (this) {
            // One that was interrupted as its client ended may be about to return.
            changes.await(() -> inputOfAnotherThan(present) == null, INPUT_WAIT);
            String running = inputOfAnotherThan(present);
            return running == null
                    ? null
                    : stillRunning(running)
                            + " This one was not run. Send ! to interrupt that one, or try again later.";
        }
    }

    private static String stillRunning(String input) {
        return "the input of a client that has left is still running ("
                + input.strip().lines().findFirst().orElse("") + ").";
    }

    private synchronized void setUnanswered(@Nullable String input) {
        unanswered = input;
        notifyAll();
    }

    private synchronized void attachClient(Client arrived) throws ProtocolException {
        if (!changes.await(() -> client == null, DETACH_WAIT)) {
            throw new ProtocolException("another client has this prompt. Try again when it has left");
        }
        keepRunningInput();
        client = arrived;
        notifyAll();
    }

    private synchronized void keepRunningInput() {
        if (pendingInterrupt != null) {
            pendingInterrupt.cancel(false);
        }
    }

    /** An input that is still running when no one comes back would hold the test for ever. */
    private synchronized void detachClient() {
        client = null;
        pendingInterrupt = stop.isEmpty()
                ? null
                : Background.after(timeout(), () -> {
                    if (!stop.isEmpty()) {
                        interrupt.run();
                    }
                });
        notifyAll();
    }

    private Duration timeout() {
        return config.settings.duration(SettingKey.ATTACH_TIMEOUT);
    }

    @Override
    public @Nullable String read(Prompt prompt) {
        run = prompt.liveRun();
        setUnanswered(null);
        if (!gaveUp) {
            prompt.idle();
        }
        Map<String, String> frame = prompt.stop();
        stop = frame.isEmpty() ? Map.of("method", "a failed test") : frame;
        String question = prompt.text();
        for (Client present = awaitClient(question); present != null; present = awaitClient(question)) {
            greet(present, prompt);
            String input = present.read(prompt);
            if (input != null || !present.isGone()) {
                setUnanswered(input);
                return input;
            }
        }
        return lineFromRunner();
    }

    /** Null if a line came from the runner's console first, or if no one came. */
    private synchronized @Nullable Client awaitClient(String question) {
        if (!hasActiveClient() && runner.takesInput()) {
            awaitAnswer(question, () -> isAnswered() || runner.isDeaf(), Signal.FOR_EVER);
        }
        if (!isAnswered() && !gaveUp) {
            String limit = config.text(SettingKey.ATTACH_TIMEOUT);
            if (!announced && !hasEnded) {
                announced = true;
                say.accept("stopped in " + stop.getOrDefault("method", "a test") + ", waiting " + limit
                        + " for pry attach. "
                        + (runner.isDeaf() ? "In" : "Type here, if this console takes input. Or, in")
                        + " another terminal, run:\n  " + attachCommand);
            }
            gaveUp = !awaitAnswer(question, this::isAnswered, timeout());
            if (gaveUp) {
                say.accept("no one attached within " + limit
                        + " (junit.pry.attach-timeout). The tests go on, and later stops do not wait.");
            }
        }
        return hasActiveClient() ? client : null;
    }

    private synchronized boolean awaitAnswer(String question, BooleanSupplier isOver, Duration limit) {
        runner.ask(question, this::wake);
        try {
            return changes.await(isOver, limit);
        } finally {
            runner.stopAsking();
        }
    }

    private synchronized void wake() {
        notifyAll();
    }

    private boolean hasActiveClient() {
        Client present = client;
        return present != null && !present.isGone();
    }

    private boolean isAnswered() {
        return hasActiveClient() || runner.hasLine();
    }

    private synchronized @Nullable String lineFromRunner() {
        String line = runner.takeLine();
        if (line != null) {
            keepRunningInput();
            greeted = null;
            backlog.clear();
            setUnanswered(line);
        }
        return line;
    }

    /** Shows a new client the output that it missed or, if there is none, where the test is stopped. */
    private synchronized void greet(Client present, Prompt prompt) {
        if (present != greeted) {
            greeted = present;
            present.print(present.peer.connection().isLocal() ? new Text() : present.banner(), prompt.theme());
            if (backlog.isEmpty() && present instanceof InteractiveClient) {
                backlog.add(prompt.listing());
            }
            backlog.forEach(text -> present.print(text, prompt.theme()));
            backlog.clear();
        }
    }

    @Override
    public synchronized void take() {
        announced = false;
    }

    @Override
    public void resumed(boolean isStep) {
        stop = Map.of();
        activeClient().ifPresent(client -> client.resumed(isStep));
    }

    /** With no stop in sight there is nothing to pause, so Ctrl-C lets the client go. */
    @Override
    public void release() {
        setUnanswered(null);
        interrupt = () -> send("Detached. The run goes on.");
    }

    @Override
    public void runEnded() {
        hasEnded = true;
        send("The run has ended.");
    }

    private void send(String reason) {
        Client present = client;
        if (present != null) {
            present.end(reason);
        }
    }

    private synchronized Optional<Client> activeClient() {
        return Optional.ofNullable(client).filter(present -> present == greeted && !present.isGone());
    }

    @Override
    public void print(Text text, Theme theme) {
        activeClient().ifPresentOrElse(present -> present.print(text, theme), () -> keep(text));
    }

    @Override
    public void page(Text text, Theme theme) {
        activeClient().ifPresentOrElse(present -> present.page(text, theme), () -> keep(text));
    }

    @Override
    public void repeatFromBuild(Text line, Theme theme) {
        activeClient().ifPresent(present -> present.print(line, theme));
    }

    private synchronized void keep(Text text) {
        runner.print(text);
        if (!text.spans().isEmpty() && !runner.takesInput()) {
            backlog.add(text);
        }
        if (backlog.size() > BACKLOG_ENTRIES) {
            backlog.remove();
        }
    }

    @Override
    public boolean isKeyboard() {
        return true;
    }

    @Override
    public boolean keepsHistory() {
        return activeClient().map(Client::keepsHistory).orElseGet(runner::takesInput);
    }

    @Override
    public void inputFailed(UserException.Code code) {
        activeClient().ifPresent(client -> client.inputFailed(code));
    }

    @Override
    public synchronized void beforeShell(String command) {
        if (greeted != null) {
            greeted.beforeShell(command);
        }
    }

    @Override
    public @Nullable Integer edit(Editor.Request request) {
        if (activeClient().isEmpty() && runner.takesInput()) {
            return null;
        }
        return activeClient()
                .orElseThrow(() -> new UserException("no client is attached to run an editor."))
                .edit(request);
    }

    @Override
    public void onInterrupt(Runnable action) {
        interrupt = action;
    }

    @Override
    public int columns() {
        return activeClient().map(Client::columns).orElse(Integer.MAX_VALUE);
    }
}
