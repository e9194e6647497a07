package io.github.junitpry.internal.junit.platform;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Removes junit-pry's frames from the stack traces in test reports. */
final class StackTraceFilter {
    private StackTraceFilter() {}

    /** Leaves the trace that a failure would have had with no debugger in between. */
    static void hideIn(Throwable failure) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Throwable> left = new ArrayDeque<>(List.of(failure));
        for (Throwable each = left.poll(); each != null; each = left.poll()) {
            if (seen.add(each)) {
                each.setStackTrace(Stream.of(each.getStackTrace())
                        .filter(frame -> !frame.getClassName().startsWith(StackTraceFilter.class.getPackageName()))
                        .toArray(StackTraceElement[]::new));
                left.addAll(Stream.concat(Stream.ofNullable(each.getCause()), Stream.of(each.getSuppressed()))
                        .toList());
            }
        }
    }
}
