package io.github.junitpry.internal.remote.data;

import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.debug.look.Threads;
import io.github.junitpry.internal.debug.stop.LiveRun;
import java.util.Map;
import java.util.Set;

/** The queries that need no stop. */
public record RunQueries(LiveRun run, BreakpointGroups breakpoints) {
    public static final Set<String> NAMES = Set.of("breakpoints", "pause", "threads");

    public Object answer(Query query) {
        if (query.name().equals("breakpoints")) {
            return breakpoints.replace(query, run);
        }
        if (query.name().equals("pause")) {
            run.run().pause();
            return Map.of();
        }
        return Json.object(
                "threads",
                new Threads(run)
                        .list().stream()
                                .filter(row -> row.thread() != Thread.currentThread())
                                .map(row -> Json.object(
                                        "id",
                                        idOf(row.thread()),
                                        "name",
                                        row.thread().getName(),
                                        "at",
                                        row.inProject() == null
                                                ? null
                                                : row.thread().getState() + " at " + row.inProject()))
                                .toList());
    }

    /** Within the 32 bits that an editor allows. */
    @SuppressWarnings("deprecation") // JDK 17 has no other.
    static int idOf(Thread thread) {
        return (int) (thread.getId() & Integer.MAX_VALUE);
    }
}
