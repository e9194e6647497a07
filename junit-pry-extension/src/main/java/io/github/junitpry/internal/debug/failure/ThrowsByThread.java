package io.github.junitpry.internal.debug.failure;

import io.github.junitpry.internal.debug.value.StackTraces;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Records which thread threw each recent exception. A server thread's exception may explain why a test got an HTTP 500.
 */
public final class ThrowsByThread {
    private static final int KEPT = 200;
    private static final int NAMED = 3;

    private record Thrown(Throwable exception, Thread thread, String threadName, long time) {}

    private final Deque<Thrown> latest = new ArrayDeque<>();
    private @Nullable Throwable failure;
    private List<Thrown> behindFailure = List.of();

    synchronized void add(Throwable exception) {
        latest.addFirst(new Thrown(
                exception, Thread.currentThread(), Thread.currentThread().getName(), System.nanoTime()));
        if (latest.size() > KEPT) {
            latest.removeLast();
        }
    }

    /** Makes the latest that other threads have thrown since a time reachable from a failure, and returns a line for each. */
    public List<String> tieTo(Throwable failed, long since, Predicate<Thread> isOther, ThrowLog log) {
        Set<Throwable> known = Collections.newSetFromMap(new IdentityHashMap<>());
        addWithCauses(failed, known, log, 0);
        List<Thrown> found = new ArrayList<>();
        for (Thrown each : all()) {
            if (found.size() < NAMED
                    && each.time() - since >= 0
                    && isOther.test(each.thread())
                    && !known.contains(each.exception())
                    && !(each.exception() instanceof InterruptedException)) {
                found.add(each);
                addWithCauses(each.exception(), known, log, 0);
            }
        }
        synchronized (this) {
            failure = failed;
            behindFailure = found;
        }
        int number = Causes.of(failed, log).size();
        List<String> lines = new ArrayList<>();
        for (Thrown each : found) {
            lines.add("During this test, thread " + each.threadName() + " threw "
                    + StackTraces.headline(each.exception()).lines().findFirst().orElse("")
                    + log.framesOf(each.exception()).stream()
                            .findFirst()
                            .map(frame -> " in " + frame.location().label())
                            .orElse("")
                    + ". cd-cause" + (++number == 1 ? "" : " " + number) + " goes there.");
        }
        return lines;
    }

    private static void addWithCauses(Throwable exception, Set<Throwable> known, ThrowLog log, int depth) {
        if (known.add(exception) && depth < Causes.MAX_DEPTH) {
            Causes.of(exception, log).forEach(cause -> addWithCauses(cause, known, log, depth + 1));
        }
    }

    private synchronized List<Thrown> all() {
        return List.copyOf(latest);
    }

    /** Latest first. */
    public synchronized List<Throwable> behind(Throwable failed) {
        return failed == failure ? behindFailure.stream().map(Thrown::exception).toList() : List.of();
    }

    public synchronized Optional<String> otherThreadOf(Throwable exception) {
        return behindFailure.stream()
                .filter(each -> each.exception() == exception)
                .map(Thrown::threadName)
                .findFirst();
    }

    synchronized void forgetLatest() {
        latest.clear();
    }

    synchronized void clear() {
        latest.clear();
        failure = null;
        behindFailure = List.of();
    }
}
