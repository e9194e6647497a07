package io.github.junitpry.internal.debug.failure;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.hook.Hook;
import io.github.junitpry.agent.runtime.Debugger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Captures the frames of failed soft assertions. Their errors are collected rather than thrown, so they pass through no
 * line of the project.
 */
final class SoftFailures {
    private static final int KEPT = 500;
    private static final String COLLECTOR = "org.assertj.core.api.DefaultAssertionErrorCollector";

    private record Soft(Throwable error, String message, List<KeptFrame> frames) {}

    private final Debugger debugger;
    private final Deque<Soft> kept = new ArrayDeque<>();

    SoftFailures(Debugger debugger) {
        this.debugger = debugger;
    }

    /** Reports each failed soft assertion of AssertJ's, on its own thread. */
    static List<Hook> hooks(Consumer<Object> observer) {
        return List.of(new Hook.Observation(Set.of(COLLECTOR), "collectAssertionError", observer));
    }

    void add(Throwable error) {
        // A collector may pass the error on to another.
        if (all().stream().anyMatch(soft -> soft.error() == error)) {
            return;
        }
        List<Frame> frames = debugger.framesBelow(SoftFailures.class).stream()
                .filter(Frame::isProject)
                .toList();
        // The frames go on, so what is read on request has to be read now.
        frames.forEach(Frame::slots);
        Soft soft = new Soft(
                error,
                String.valueOf(error.getMessage()),
                frames.stream().map(KeptFrame::new).toList());
        synchronized (this) {
            kept.add(soft);
            if (kept.size() > KEPT) {
                kept.remove();
            }
        }
    }

    private synchronized List<Soft> all() {
        return List.copyOf(kept);
    }

    /** AssertJ reports a copy of each error, with the same trace and a longer message. */
    List<Frame> framesOf(Throwable error) {
        List<Soft> same = all().stream().filter(soft -> soft.error() == error).toList();
        List<Soft> alike = !same.isEmpty()
                ? same
                : all().stream()
                        .filter(soft -> Arrays.equals(soft.error().getStackTrace(), error.getStackTrace())
                                && String.valueOf(error.getMessage()).startsWith(soft.message()))
                        .toList();
        return alike.stream()
                .max(Comparator.comparingInt(soft -> soft.message().length()))
                .map(soft -> soft.frames().stream().map(KeptFrame::get).toList())
                .orElse(List.of());
    }

    /** For an error that keeps only the messages of those that it gathered. */
    List<Throwable> quotedBy(Throwable error) {
        return error.getClass().getName().endsWith(".SoftAssertionError")
                ? all().stream()
                        .filter(soft -> String.valueOf(error.getMessage()).contains(soft.message()))
                        .map(Soft::error)
                        .toList()
                : List.of();
    }

    void weaken() {
        all().forEach(soft -> soft.frames().forEach(KeptFrame::weaken));
    }

    synchronized void clear() {
        kept.clear();
    }
}
