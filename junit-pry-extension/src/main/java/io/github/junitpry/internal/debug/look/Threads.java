package io.github.junitpry.internal.debug.look;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.record.Log;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.base.thread.Background;
import io.github.junitpry.internal.debug.past.TimeTravel;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.stop.LiveRun;
import io.github.junitpry.internal.debug.stop.Position;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the JVM's platform threads, except the JVM's own and junit-pry's. */
public record Threads(LiveRun live) {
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
        Collection<Thread> waiting = live.run().waitingThreads().keySet();
        Stream.of(
                        Stream.of(Thread.currentThread()),
                        Stream.ofNullable(live.run().stoppedThread()),
                        waiting.stream())
                .flatMap(Function.identity())
                .forEach(thread -> stacks.putIfAbsent(thread, thread.getStackTrace()));
        Set<String> project = live.classes().projectClasses().collect(Collectors.toSet());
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

    /** By its whole name, or by a part that only it has. */
    public Thread named(String name) {
        List<Thread> all = list().stream().map(Row::thread).toList();
        boolean isWhole = all.stream().anyMatch(each -> each.getName().equals(name));
        List<Thread> found = all.stream()
                .filter(each ->
                        isWhole ? each.getName().equals(name) : each.getName().contains(name))
                .toList();
        if (found.isEmpty()) {
            throw new UserException("no thread is named " + name + ". threads lists them.");
        }
        if (found.size() > 1 && !isWhole) {
            throw new UserException(name + " could be "
                    + found.stream().map(Thread::getName).collect(joining(", ")) + ". Give more of its name.");
        }
        return found.get(0);
    }

    public boolean waitsForItsTurn(Thread thread) {
        return live.run().waitingThreads().containsKey(thread);
    }

    /** Its frames of the project, to be entered. */
    public Position.Place placeOf(Thread thread, TimeTravel travel) {
        OtherThread other = new OtherThread(thread, live.classes(), live.debuggee());
        List<Frame> stopped = live.run().waitingThreads().get(thread);
        List<Frame> frames = stopped != null
                ? other.copiesOf(stopped)
                : other.running(() ->
                        live.debuggee().recordings().isRunning() ? travel.heap().timeline() : null);
        if (frames.isEmpty()) {
            throw new UserException("thread " + thread.getName() + " is in no code of the project"
                    + Stream.of(thread.getStackTrace())
                            .findFirst()
                            .map(at -> ", but at " + at)
                            .orElse("") + ". threads shows which are.");
        }
        return new Position.Place(thread.getName(), frames, 0, null, null);
    }

    /** Its frames of the project, with the locals that the recording has. No thread has to be stopped. */
    public List<Frame> framesOfRunning(Thread thread) {
        Log log = live.debuggee().agent().recorder().log();
        LogReader reader = log == null ? null : log.reader();
        return new OtherThread(thread, live.classes(), live.debuggee())
                .running(() -> reader == null
                        ? null
                        : new Timeline(reader, live.debuggee().agent().probes()));
    }

    private boolean isListed(Thread thread) {
        ThreadGroup group = thread.getThreadGroup();
        return thread == Thread.currentThread()
                || thread == live.run().stoppedThread()
                || (group != null
                        && group.getParent() != null
                        && !group.getName().equals("InnocuousThreadGroup")
                        && !Background.isOurs(thread));
    }
}
