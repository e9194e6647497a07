package io.github.junitpry.internal.remote.data;

import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.breakpoint.Breakpoint;
import io.github.junitpry.internal.debug.breakpoint.HitFilter;
import io.github.junitpry.internal.debug.failure.Catchpoint;
import io.github.junitpry.internal.debug.stop.FieldLookup;
import io.github.junitpry.internal.debug.stop.LiveRun;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One client's breakpoints. It replaces them a group at a time, as an editor does those of a file. */
public final class BreakpointGroups {
    /** A field that a client may watch. It does not keep its object alive. */
    private record Watchable(
            String label, Field field, @Nullable WeakReference<Object> holder) {}

    private final Consumer<String> log;
    private final Map<String, Map<Query, Integer>> groups = new HashMap<>();
    private final List<Watchable> watchables = new CopyOnWriteArrayList<>();

    public BreakpointGroups(Consumer<String> log) {
        this.log = log;
    }

    /** Returns the name by which a breakpoint can ask for it. */
    String offer(String label, FieldLookup.Found found) {
        watchables.add(new Watchable(
                label, found.field(), found.holder() == null ? null : new WeakReference<>(found.holder())));
        return String.valueOf(watchables.size());
    }

    /** One that is as it was keeps its number and its hits. */
    public synchronized Object replace(Query query, LiveRun run) {
        Map<Query, Integer> before = groups.getOrDefault(query.text("group"), Map.of());
        Map<Query, Integer> now = new HashMap<>();
        List<Object> answers = new ArrayList<>();
        for (Query wanted = query.item(0); wanted != null; wanted = query.item(answers.size())) {
            try {
                Integer known = now.getOrDefault(wanted, before.get(wanted));
                int number = known != null && run.breakpoints().has(known) ? known : set(wanted, run);
                now.put(wanted, number);
                answers.add(Json.object("verified", true, "id", number));
            } catch (UserException userError) {
                answers.add(Json.object("verified", false, "message", userError.getMessage()));
            }
        }
        before.values().stream()
                .filter(number -> !now.containsValue(number))
                .forEach(run.breakpoints()::deleteIfPresent);
        groups.put(query.text("group"), now);
        return Json.object("breakpoints", answers);
    }

    private int set(Query wanted, LiveRun run) {
        if (!wanted.text("break").isEmpty()) {
            return run.setBreakpoint(wanted.text("break"), false);
        }
        Breakpoint breakpoint = !wanted.text("catch").isEmpty()
                ? catchpoint(wanted.text("catch"), run)
                : !wanted.text("watch").isEmpty()
                        ? watchpoint(wanted.number("watch"), run)
                        : run.breakpointAt(wanted.text("place"));
        if (!wanted.text("condition").isBlank()) {
            breakpoint.setCondition(run.condition(wanted.text("condition"), breakpoint.expectedFrames()));
        }
        if (!wanted.text("hits").isBlank()) {
            breakpoint.stopOnlyAtHits(HitFilter.parse(wanted.text("hits")));
        }
        if (!wanted.text("log").isEmpty()) {
            breakpoint.runInPlaceOfStopping(run.logging(wanted.text("log"), breakpoint.expectedFrames(), log));
        }
        return run.breakpoints().add(breakpoint, false);
    }

    private static Breakpoint catchpoint(String className, LiveRun run) {
        Class<?> type = run.classes()
                .load(className)
                .or(() -> run.classes().load("java.lang." + className))
                .orElseGet(() -> run.classes().withJdk(className));
        run.debuggee().throwLog().watch();
        return Catchpoint.of(type);
    }

    private Breakpoint watchpoint(int number, LiveRun run) {
        Watchable wanted = number < 1 || number > watchables.size() ? null : watchables.get(number - 1);
        Object holder = wanted == null || wanted.holder() == null
                ? null
                : wanted.holder().get();
        if (wanted == null || (wanted.holder() != null && holder == null)) {
            throw new UserException("that object is of an earlier run. Set this breakpoint again.");
        }
        return run.debuggee().watchpoint(wanted.label(), wanted.field(), holder);
    }

    /** For a client that has left. */
    public synchronized void deleteAll(LiveRun run) {
        groups.values().forEach(group -> group.values().forEach(run.breakpoints()::deleteIfPresent));
        groups.clear();
    }
}
