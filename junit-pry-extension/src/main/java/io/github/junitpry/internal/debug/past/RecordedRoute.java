package io.github.junitpry.internal.debug.past;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.probe.Variable;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.agent.record.Recorder;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.stop.NextAttempt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Matches the lines that a new attempt runs against those of a recorded one. A line is identified by its method and its
 * offset from that method's first line, so that an edit elsewhere in the file changes nothing. Static initializers do
 * not run again, and are left out.
 */
final class RecordedRoute implements NextAttempt.Route {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<Probe, Integer> byProbe = new HashMap<>();
    private final List<Location> places = new ArrayList<>();
    private final int[] path;
    private final GoalStack stack;
    private final Recorder recorder;

    /** A recording that began at a stop may have begun at any visit to its line. These tell which. */
    private final Map<String, Object> firstLocals = new HashMap<>();

    private final RecordedThread recordedOn;

    /** Null if the goal is on another thread than the test's, which is then known by its first line. */
    private @Nullable Thread testThread;

    private @Nullable Thread follower;
    private int done;
    private boolean hasDiverged;
    private int initializers;
    private @Nullable String notice;

    RecordedRoute(Timeline timeline, LogEntry goal, Recorder recorder) {
        this.recorder = recorder;
        this.recordedOn = goal.call().thread();
        this.stack = new GoalStack(timeline, goal.call());
        if (timeline.log().start() > 0) {
            throw new UserException(
                    "the start of the recording has been dropped, so the way to this moment is not known."
                            + " Set a breakpoint with a condition, or raise junit.pry.record.memory.");
        }
        IntStream.Builder lines = IntStream.builder();
        long skippedUntil = -1;
        boolean isFirst = true;
        Predicate<LogEntry> isOnTheWay =
                moment -> moment.call().thread() == goal.call().thread();
        for (LogEntry each = timeline.momentAfter(-1, isOnTheWay);
                each != null && each.position() <= goal.position();
                each = timeline.momentAfter(each.position(), isOnTheWay)) {
            skippedUntil = timeline.isInitializer(each.call())
                    ? Math.max(skippedUntil, each.call().end())
                    : skippedUntil;
            if (each.position() > skippedUntil && !listsConstants(timeline.probe(each.key()))) {
                stack.add(each);
                lines.add(numberOf(timeline.probe(each.key()), timeline));
                if (isFirst) {
                    noteLocals(each, timeline);
                }
                isFirst = false;
            }
        }
        if (goal.position() <= skippedUntil || listsConstants(timeline.probe(goal.key()))) {
            throw new UserException(
                    "this moment is in a class's initializer, which does not run again. Choose one outside it.");
        }
        path = lines.build().toArray();
    }

    private void noteLocals(LogEntry moment, Timeline timeline) {
        for (Variable variable : timeline.probe(moment.key()).variables()) {
            LogEntry store = timeline.storeOf(moment.call(), variable.slot(), moment.position());
            Object value = store == null || store.kind() != EntryKind.FOUND ? null : store.value();
            if (value instanceof Integer || value instanceof String) {
                firstLocals.put(variable.name(), value);
            }
        }
    }

    private int numberOf(Probe probe, Timeline timeline) {
        return byProbe.computeIfAbsent(
                probe,
                key -> numbers.computeIfAbsent(nameOf(probe), name -> {
                    places.add(timeline.locationOf(probe));
                    return places.size() - 1;
                }));
    }

    private static String nameOf(Probe probe) {
        ProbedMethod.Info method = probe.method().info();
        return method.className() + "#" + method.name() + method.descriptor()
                + (probe.line() - probe.method().probes().get(0).line());
    }

    @Override
    public synchronized void begin() {
        testThread = recordedOn.isOf(Thread.currentThread()) ? Thread.currentThread() : null;
    }

    @Override
    public boolean coversClass(String className) {
        return true;
    }

    @Override
    public boolean covers(Probe probe) {
        boolean boundsInitializer =
                isInInitializer(probe) && (probe.has(Probe.Role.ENTRY) || probe.has(Probe.Role.RETURN));
        return probe.method().recordedFrom() != null
                && !listsConstants(probe)
                && (probe.has(Probe.Role.STEP) || boundsInitializer);
    }

    /** The table that javac makes for a switch on an enum calls this once, from an initializer that has no probes. */
    private static boolean listsConstants(Probe probe) {
        ProbedMethod.Info method = probe.method().info();
        return method.name().equals("values")
                && method.descriptor().equals("()[L" + method.className().replace('.', '/') + ";");
    }

    private static boolean isInInitializer(Probe probe) {
        return probe.method().info().name().equals("<clinit>");
    }

    @Override
    public synchronized boolean stopsAt(Probe probe, Frame frame, @Nullable Object payload) {
        Thread expected = follower != null ? follower : testThread;
        if (done == path.length || (expected != null && expected != Thread.currentThread())) {
            return false;
        }
        if (follower != null && isInInitializer(probe)) {
            initializers += probe.has(Probe.Role.ENTRY) ? 1 : probe.has(Probe.Role.RETURN) ? -1 : 0;
        }
        Call call = recorder.currentCall();
        if (initializers > 0 || isInInitializer(probe) || call == null) {
            return false;
        }
        int line = byProbe.computeIfAbsent(probe, key -> numbers.getOrDefault(nameOf(probe), -1));
        if (follower == null && (line != path[0] || !holdsFirstLocals(frame))) {
            return false;
        }
        if (follower == null) {
            follower = Thread.currentThread();
            stack.align(call);
        }
        notice = null;
        if (hasDiverged && !stack.concerns(done, call, line == path[done])) {
            return false;
        }
        if (line != path[done]) {
            diverge(call, line);
            return true;
        }
        stack.passed(done++, call);
        done = hasDiverged ? stack.nextOnStack(done) : done;
        return done == path.length;
    }

    /** A call that had returned before the goal may go its own way, as it does once a cache is warm. */
    private void diverge(Call call, int line) {
        Location before = places.get(path[done]);
        int next = hasDiverged ? path.length : stack.nextOnStack(done);
        if (next < path.length && stack.concerns(next, call, line == path[next])) {
            stack.passed(next, call);
            next = line == path[next] ? stack.nextOnStack(next + 1) : path.length;
        }
        boolean goesOn = next < path.length;
        notice = "The test has taken another path: here the recorded run went to " + before.sourceFile() + ":"
                + before.line() + ", in " + before.label() + "."
                + (goesOn ? " Type continue to go on to the moment." : "");
        hasDiverged = true;
        done = next;
    }

    @Override
    public synchronized boolean goesOn() {
        return done < path.length;
    }

    private boolean holdsFirstLocals(Frame frame) {
        for (int index = 0; index < frame.variables().size(); index++) {
            Object wanted = firstLocals.get(frame.variables().get(index).name());
            if (wanted != null && !wanted.equals(frame.slots().values()[index])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public synchronized Optional<String> notice() {
        return Optional.ofNullable(notice);
    }
}
