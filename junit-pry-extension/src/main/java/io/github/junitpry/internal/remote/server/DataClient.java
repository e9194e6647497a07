package io.github.junitpry.internal.remote.server;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.base.style.Theme;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.base.thread.Signal;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.stop.LiveRun;
import io.github.junitpry.internal.java.context.GeneratedNames;
import io.github.junitpry.internal.java.context.SpecialLocals;
import io.github.junitpry.internal.java.link.Cancellation;
import io.github.junitpry.internal.java.scope.Binding;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.prompt.console.Prompt;
import io.github.junitpry.internal.remote.data.BreakpointGroups;
import io.github.junitpry.internal.remote.data.Query;
import io.github.junitpry.internal.remote.data.RunQueries;
import io.github.junitpry.internal.remote.data.StopQueries;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A client that is a program: it queries frames and variables as data, and is notified when the test stops and resumes.
 */
final class DataClient extends Client {
    private static final int MAX_OUTPUT = 1_000_000;
    private static final int MAX_WAITING = 1000;
    private static final String RUNNING = "the test is running. Pause it, or wait until it stops.";

    private final boolean showsListings;
    private final BreakpointGroups breakpoints = new BreakpointGroups(line -> notice(line + "\n"));
    private final List<SourceFile> archived = new ArrayList<>();

    /** So that a slow query delays no heartbeat, and all keep their order. */
    private final ExecutorService worker = Background.queue("queries");

    private final Deque<Query> forTheStop = new ArrayDeque<>();
    private volatile @Nullable LiveRun run;
    private boolean hasBegun;
    private boolean isStopped;
    private boolean hasStepped;
    private @Nullable StopQueries queries;

    /** The input that is running, with what it has printed so far. */
    private @Nullable Query input;

    private final StringBuilder output = new StringBuilder();
    private UserException.@Nullable Code inputError;
    private @Nullable Binding resultBefore;

    DataClient(Endpoint.Peer peer, ServerConfig config, Message open) throws IOException {
        super(peer, config);
        showsListings = !open.field("listings").equals("no");
    }

    synchronized void join(@Nullable LiveRun live) {
        run = live != null ? live : run;
        notifyAll();
    }

    /** A client may connect a moment before the run is ready for it. */
    private synchronized LiveRun awaitRun() {
        changes.await(() -> run != null || isGone(), Duration.ofSeconds(5));
        LiveRun live = run;
        if (live == null) {
            throw new UserException("this process has no test that has stopped yet.");
        }
        return live;
    }

    /** Waits until the client has set its breakpoints. Returns false if it left instead. */
    synchronized boolean awaitBeginning() {
        changes.await(() -> hasBegun || isGone(), Signal.FOR_EVER);
        return !isGone();
    }

    @Override
    void handle(Message message) throws IOException {
        switch (message.kind()) {
            case QUERY -> {
                Query query = new Query(message.fields());
                worker.execute(() -> answer(query, () -> route(query)));
            }
            case INTERRUPT -> interruptIfBusy();
            default -> throw new ProtocolException("a client of data does not send " + message.kind());
        }
    }

    private void interruptIfBusy() {
        boolean canBeInterrupted;
        synchronized (this) {
            canBeInterrupted = isStopped;
        }
        if (canBeInterrupted) {
            interrupt.run();
        }
    }

    /** Null if the answer comes later. */
    private @Nullable Object route(Query query) {
        if (RunQueries.NAMES.contains(query.name())) {
            LiveRun live = awaitRun();
            if (query.name().equals("pause") && isStopped()) {
                interruptIfBusy();
                return Map.of();
            }
            return new RunQueries(live, breakpoints).answer(query);
        }
        synchronized (this) {
            notifyAll();
            if (query.name().equals("begin")) {
                hasBegun = true;
                return Map.of();
            }
            if (!isStopped || forTheStop.size() >= MAX_WAITING) {
                throw isStopped
                        ? new UserException("too many queries are waiting for an input to end. Interrupt it.")
                        : new UserException(UserException.Code.NOT_STOPPED, RUNNING, "");
            }
            forTheStop.add(query);
            return null;
        }
    }

    private synchronized boolean isStopped() {
        return isStopped;
    }

    private void answer(Query query, Supplier<@Nullable Object> work) {
        try {
            Object answer = work.get();
            String json = answer == null ? null : Json.of(answer);
            if (json != null && json.length() > Message.MAX_BYTES / 4) {
                refuse(query, UserException.Code.OTHER, "the answer is too large to send. Ask for a part of it.");
            } else if (json != null) {
                outbox.add(Message.of(Message.Kind.ANSWER, "id", query.text("id"), "json", json));
            }
        } catch (UserException userError) {
            refuse(query, userError.code(), userError.getMessage());
        } catch (RuntimeException | Error fault) {
            refuse(
                    query,
                    UserException.Code.OTHER,
                    fault instanceof Cancellation.Cancelled ? "interrupted" : GeneratedNames.hide(fault.toString()));
        }
    }

    private void refuse(Query query, UserException.Code code, String reason) {
        outbox.add(Message.of(Message.Kind.ANSWER, "id", query.text("id"), "error", reason, "code", code.wireName()));
    }

    @Override
    public @Nullable String read(Prompt prompt) {
        join(prompt.liveRun());
        if (prompt.isContinuing() || !awaitBeginning()) {
            return null;
        }
        prompt.atStop(this::arrive);
        prompt.idle();
        for (Query query = nextQuery(); query != null; query = nextQuery()) {
            Query asked = query;
            prompt.atStop(stop -> answer(
                    asked,
                    () -> asked.name().equals("input")
                            ? begin(asked, stop)
                            : requireNonNull(queries).answer(asked, prompt)));
            if (input != null) {
                return asked.text("text");
            }
        }
        return null;
    }

    private synchronized @Nullable Query nextQuery() {
        changes.await(() -> !forTheStop.isEmpty() || isGone(), Signal.FOR_EVER);
        return isGone() ? null : forTheStop.remove();
    }

    private synchronized @Nullable Object begin(Query query, Stop stop) {
        if (query.text("text").isBlank()) {
            return Json.object("output", "", "ok", true, "running", false);
        }
        requireNonNull(queries).choose(query);
        input = query;
        inputError = null;
        resultBefore = stop.evaluation().specials().get(SpecialLocals.LAST);
        return null;
    }

    private synchronized void arrive(Stop stop) {
        isStopped = true;
        StopQueries known = queries;
        boolean isNew = known == null || !known.isOf(stop);
        boolean hasMoved = known == null || isNew || !known.isCurrent();
        StopQueries here = hasMoved ? new StopQueries(stop, archived, breakpoints) : requireNonNull(known);
        queries = here;
        Binding result = stop.evaluation().specials().get(SpecialLocals.LAST);
        endInput(
                false,
                () -> isNew
                                || result == null
                                || result.cell() == requireNonNull(resultBefore).cell()
                        ? 0
                        : here.referenceTo(result.cell().get()));
        List<Event> arrival = stop.travel().takeArrival();
        if (hasMoved) {
            event("stopped", here.describe(isNew ? stop.events() : arrival, hasStepped || !isNew ? "step" : "entry"));
        }
    }

    private void endInput(boolean isRunning, Supplier<Object> reference) {
        Query ended = input;
        if (ended != null) {
            String printed = output + (output.length() < MAX_OUTPUT ? "" : "\n... (cut short)\n");
            answer(
                    ended,
                    () -> Json.object(
                            "output",
                            printed,
                            "ok",
                            inputError == null,
                            "code",
                            inputError == null ? null : inputError.wireName(),
                            "needsBuild",
                            run != null && run.needsBuild(),
                            "running",
                            isRunning,
                            "variablesReference",
                            reference.get()));
        }
        input = null;
        output.setLength(0);
    }

    private void event(String name, Object body) {
        outbox.add(Message.of(Message.Kind.EVENT, "event", name, "json", Json.of(body)));
    }

    @Override
    public synchronized void resumed(boolean isStep) {
        hasStepped = isStep;
        isStopped = false;
        queries = null;
        resultBefore = null;
        endInput(true, () -> 0);
        forTheStop.forEach(query -> refuse(query, UserException.Code.NOT_STOPPED, RUNNING));
        forTheStop.clear();
        event("running", Map.of());
    }

    /** What it has set goes with it. */
    @Override
    void left() {
        worker.execute(() -> Optional.ofNullable(run).ifPresent(breakpoints::deleteAll));
        worker.shutdown();
    }

    @Override
    public synchronized void inputFailed(UserException.Code code) {
        inputError = code;
    }

    @Override
    public boolean keepsHistory() {
        return false;
    }

    @Override
    public boolean showsListings() {
        return showsListings;
    }

    @Override
    public synchronized void print(Text text, Theme theme) {
        if (input == null) {
            notice(text.toString());
        } else if (output.length() < MAX_OUTPUT) {
            output.append(text);
            output.setLength(Math.min(output.length(), MAX_OUTPUT));
        }
    }

    private void notice(String text) {
        if (!text.isEmpty()) {
            outbox.add(Message.of(
                    Message.Kind.NOTICE,
                    "text",
                    text.length() > MAX_OUTPUT ? text.substring(0, MAX_OUTPUT) + "\n... (cut short)\n" : text));
        }
    }
}
