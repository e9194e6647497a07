package io.github.junitpry.internal.debug.look;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.Variable;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.project.source.ClassFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A read-only view of the frames of a thread other than the stopped one. */
record OtherThread(Thread thread, ClassFinder classes, Debuggee debuggee) {
    /** Those of a thread that waits for the prompt. Nothing can be assigned in the copies. */
    List<Frame> copiesOf(List<Frame> stopped) {
        return stopped.stream()
                .filter(Frame::isProject)
                .map(frame -> readOnly(
                        frame.location(),
                        frame.variables(),
                        frame.slots().values().clone()))
                .toList();
    }

    /** The project's. The JVM gives no locals of another thread, so they are the recording's, where it has them. */
    List<Frame> running(Supplier<@Nullable Timeline> recording) {
        List<Frame> frames = new ArrayList<>();
        for (StackTraceElement at : thread.getStackTrace()) {
            classes.load(at.getClassName())
                    .filter(debuggee.agent().project()::contains)
                    .ifPresent(type -> frames.add(readOnly(
                            new Location(type, at.getMethodName(), "", at.getFileName(), at.getLineNumber()),
                            List.of(),
                            new Object[0])));
        }
        Timeline timeline = recording.get();
        Call call = timeline == null ? null : innermostCall(timeline);
        for (int index = 0; timeline != null && call != null && index < frames.size(); index++) {
            LogEntry moment = timeline.momentOf(call, timeline.log().end());
            Location at = frames.get(index).location();
            Probe line = moment == null ? null : timeline.probe(moment.key());
            if (line != null
                    && line.line() == at.line()
                    && line.method().info().name().equals(at.methodName())) {
                frames.set(index, recorded(call, line, timeline));
                call = call.parent();
            }
        }
        return frames;
    }

    private @Nullable Call innermostCall(Timeline timeline) {
        LogEntry last = timeline.momentBefore(
                timeline.log().end(), moment -> moment.call().thread().isOf(thread));
        Call call = last == null ? null : last.call();
        while (call != null && !call.isOpen()) {
            call = call.parent();
        }
        return call;
    }

    private static Frame recorded(Call call, Probe line, Timeline timeline) {
        return readOnly(
                timeline.locationOf(line),
                line.variables(),
                line.variables().stream()
                        .map(each ->
                                timeline.local(call, each.slot(), timeline.log().end()))
                        .toArray());
    }

    private static Frame readOnly(Location at, List<Variable> variables, @Nullable Object[] values) {
        return Frame.detached(
                at,
                variables.stream()
                        .map(each -> new Variable(each.name(), each.descriptor(), each.signature(), each.slot(), false))
                        .toList(),
                values,
                true);
    }
}
