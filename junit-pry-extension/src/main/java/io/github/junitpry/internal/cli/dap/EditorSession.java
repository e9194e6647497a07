package io.github.junitpry.internal.cli.dap;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.cli.session.TestSession;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The test that an editor debugs. It outlasts a JVM: an edit of the build replaces that, and the breakpoints stay. */
final class EditorSession {
    /** How long a test that is to end gets to reach a line of the project. */
    private static final Duration TO_STOP = Duration.ofSeconds(10);

    /** How long it gets before its waiting threads are interrupted. */
    private static final Duration TO_WAKE = Duration.ofSeconds(1);

    private record Launch(Path folder, boolean stopsAtStart, List<String> arguments) {}

    /** Breakpoints as the editor asked for them, and its id for each; 0 for one that could not be set. */
    private record Group(List<Map<String, Object>> wanted, List<Integer> ids) {}

    private final DapEvents events;
    private final Executor delivery;
    private final BreakpointIds ids = new BreakpointIds();
    private final Map<String, Group> groups = new ConcurrentHashMap<>();
    private volatile Jvm jvm;
    private volatile @Nullable Launch launch;

    EditorSession(DapEvents events, Executor delivery) {
        this.events = events;
        this.delivery = delivery;
        this.jvm = new Jvm();
    }

    TestSession current() {
        return jvm.session;
    }

    void launch(Path folder, boolean stopsAtStart, List<String> arguments) {
        current().launch(folder, stopsAtStart, arguments);
        launch = new Launch(folder, stopsAtStart, arguments);
    }

    boolean isLaunched() {
        return launch != null;
    }

    /** Whether a new launch would have the build tool compile the project. */
    boolean canRebuild() {
        Launch known = launch;
        return known != null && known.arguments().stream().noneMatch(word -> word.matches("(-cp|--class-path)(=.*)?"));
    }

    /** Ends the test, with its teardown, and launches it again. */
    CompletableFuture<Void> relaunch() {
        Launch same = requireNonNull(launch);
        Jvm old = jvm;
        Jvm next = new Jvm();
        jvm = next;
        old.terminate();
        return old.ended
                .completeOnTimeout(true, TO_STOP.toSeconds(), TimeUnit.SECONDS)
                .thenRunAsync(
                        () -> {
                            old.session.close();
                            ids.startOver();
                            next.session.launch(same.folder(), same.stopsAtStart(), same.arguments());
                            groups.forEach((name, group) -> restore(next.session, name, group));
                            CompletableFuture<?> unused = next.session.ask("begin");
                        },
                        job -> Background.start("restart", job));
    }

    private void restore(TestSession session, String name, Group group) {
        CompletableFuture<?> unused = session.setBreakpoints(name, group.wanted())
                .thenAccept(answer -> {
                    JsonArray set = answer.getAsJsonArray("breakpoints");
                    for (int index = 0; index < set.size(); index++) {
                        if (set.get(index).getAsJsonObject().get("id") instanceof JsonPrimitive number
                                && group.ids().get(index) > 0) {
                            ids.keep(number.getAsInt(), group.ids().get(index));
                        }
                    }
                });
    }

    CompletableFuture<JsonObject> setBreakpoints(String group, List<Map<String, Object>> wanted) {
        return current().setBreakpoints(group, wanted).thenApply(answer -> {
            List<Integer> given = new ArrayList<>();
            for (JsonElement each : answer.getAsJsonArray("breakpoints")) {
                int id = each.getAsJsonObject().get("id") instanceof JsonPrimitive number
                        ? ids.idOf(number.getAsInt())
                        : 0;
                given.add(id);
                if (id > 0) {
                    each.getAsJsonObject().addProperty("id", id);
                }
            }
            groups.put(group, new Group(wanted, given));
            return answer;
        });
    }

    /** Aborts the test, runs its teardown and skips the rest. The result completes when the run has ended. */
    CompletableFuture<Boolean> terminate() {
        jvm.terminate();
        return jvm.ended;
    }

    /** One JVM. The editor is told of its events for as long as it is the current one. */
    private final class Jvm implements TestSession.Listener {
        final TestSession session = new TestSession(this, false, delivery);
        final CompletableFuture<Boolean> ended = new CompletableFuture<>();
        private volatile boolean isStopped;
        private volatile boolean isEnding;
        private volatile boolean isAborted;

        void terminate() {
            if (isEnding) {
                return;
            }
            isEnding = true;
            if (!session.isConnected()) {
                Background.start("terminate", session::close);
                return;
            }
            // At a stop, this ends the input that the abort would have to wait for.
            CompletableFuture<?> unusedPause = session.ask("pause");
            CompletableFuture<?> unusedBeginning = session.ask("begin");
            if (isStopped) {
                abort();
            }
            unlessAborted(TO_WAKE, () -> {
                CompletableFuture<?> unused = session.ask("wake");
            });
            unlessAborted(TO_STOP, () -> {
                String outcome = isLaunched() ? "is killed without its teardown" : "cannot be ended from here";
                printed("pry: the test reaches no line of the project, so it " + outcome + ".\n", true);
                session.close();
            });
        }

        private void unlessAborted(Duration delay, Runnable action) {
            Future<?> unused = Background.after(delay, () -> {
                if (!isAborted && !ended.isDone()) {
                    action.run();
                }
            });
        }

        private void abort() {
            CompletableFuture<?> unused = session.ask("input", "text", ",exit-program", "frame", "stopped")
                    .thenAccept(answer -> isAborted |= answer.get("ok").getAsBoolean());
        }

        @Override
        public void connected() {
            events.connected();
        }

        @Override
        public void printed(String text, boolean byThePrompt) {
            events.printed(text, byThePrompt);
        }

        @Override
        public void stopped(JsonObject stop) {
            isStopped = true;
            if (isEnding) {
                abort();
                return;
            }
            if (stop.get("hitBreakpointIds") instanceof JsonArray numbers) {
                numbers.asList().replaceAll(number -> new JsonPrimitive(ids.idOf(number.getAsInt())));
            }
            events.stopped(stop);
        }

        @Override
        public void running() {
            isStopped = false;
            events.running();
        }

        @Override
        public void ended(@Nullable Integer exitCode) {
            if (jvm == this) {
                events.ended(exitCode, session.whyEnded());
            }
            ended.complete(true);
        }
    }
}
