package io.github.junitpry.internal.debug.look;

import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.debug.stop.RunControl;
import io.github.junitpry.internal.project.source.ClassFinder;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JVM's platform threads, less its own and ours. */
public record Threads(RunControl run, ClassFinder classes) {
    /** {@code inProject} is the thread's innermost frame in the project's code. */
    public record Row(
            Thread thread,
            boolean waitsForItsTurn,
            @Nullable StackTraceElement inProject) {}

    /** By name. */
    public List<Row> list() {
        Map<Thread, StackTraceElement[]> stacks =
                new TreeMap<>(Comparator.comparing(Thread::getName).thenComparing(System::identityHashCode));
        stacks.putAll(Thread.getAllStackTraces());
        Collection<Thread> waiting = run.waitingThreads();
        Stream.concat(Stream.of(Thread.currentThread()), waiting.stream())
                .forEach(thread -> stacks.putIfAbsent(thread, thread.getStackTrace()));
        Set<String> project = classes.projectClasses().collect(Collectors.toSet());
        return stacks.entrySet().stream()
                .filter(each -> isListed(each.getKey()))
                .map(each -> new Row(
                        each.getKey(),
                        waiting.contains(each.getKey()),
                        Stream.of(each.getValue())
                                .filter(frame -> project.contains(frame.getClassName()))
                                .findFirst()
                                .orElse(null)))
                .toList();
    }

    private static boolean isListed(Thread thread) {
        ThreadGroup group = thread.getThreadGroup();
        return thread == Thread.currentThread()
                || (group != null && group.getParent() != null && !Background.isOurs(thread));
    }
}
