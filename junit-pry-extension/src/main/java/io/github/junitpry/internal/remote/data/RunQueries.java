package io.github.junitpry.internal.remote.data;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.debug.look.Threads;
import io.github.junitpry.internal.debug.stop.LiveRun;
import io.github.junitpry.internal.debug.value.Values;
import io.github.junitpry.internal.prompt.draw.ValuePrinter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The queries that need no stop. */
public record RunQueries(LiveRun run, BreakpointGroups breakpoints) {
    public static final Set<String> NAMES = Set.of("breakpoints", "pause", "threads", "running", "wake");

    private static final int MOST_FRAMES = 20;
    private static final int VALUE_WIDTH = 120;

    public Object answer(Query query) {
        return switch (query.name()) {
            case "breakpoints" -> breakpoints.replace(query, run);
            case "pause" -> {
                run.run().pause();
                yield Map.of();
            }
            case "wake" -> {
                inProject()
                        .map(Threads.Row::thread)
                        .filter(thread -> waits(thread) && thread != run.run().stoppedThread())
                        .forEach(Thread::interrupt);
                yield Map.of();
            }
            case "running" ->
                Json.object("threads", inProject().map(this::withFrames).toList());
            default ->
                Json.object("threads", threads().map(RunQueries::describe).toList());
        };
    }

    private Stream<Threads.Row> threads() {
        return new Threads(run).list().stream().filter(row -> row.thread() != Thread.currentThread());
    }

    private Stream<Threads.Row> inProject() {
        return threads().filter(row -> row.inProject() != null);
    }

    private static boolean waits(Thread thread) {
        return thread.getState() != Thread.State.RUNNABLE;
    }

    private static Map<String, Object> describe(Threads.Row row) {
        return Json.object(
                "id",
                idOf(row.thread()),
                "name",
                row.thread().getName(),
                "at",
                row.inProject() == null ? null : row.thread().getState() + " at " + row.inProject());
    }

    private Object withFrames(Threads.Row row) {
        Map<String, Object> thread = describe(row);
        thread.put("waits", waits(row.thread()));
        thread.put(
                "frames",
                new Threads(run)
                        .framesOfRunning(row.thread()).stream()
                                .limit(MOST_FRAMES)
                                .map(this::describeFrame)
                                .toList());
        return thread;
    }

    private Object describeFrame(Frame frame) {
        Values values = run.debuggee().values();
        Map<String, Object> locals = new LinkedHashMap<>();
        values.localsOf(frame).forEach((name, value) -> locals.put(name, ValuePrinter.terse(value, VALUE_WIDTH)));
        if (frame.self() != null) {
            locals.put("this", ValuePrinter.terse(values.inPassing(frame.self()), VALUE_WIDTH));
        }
        Location at = frame.location();
        return Json.object(
                "name", at.label(), "file", String.valueOf(at.sourceFile()), "line", at.line(), "locals", locals);
    }

    /** Within the 32 bits that an editor allows. */
    @SuppressWarnings("deprecation") // JDK 17 has no other.
    static int idOf(Thread thread) {
        return (int) (thread.getId() & Integer.MAX_VALUE);
    }
}
