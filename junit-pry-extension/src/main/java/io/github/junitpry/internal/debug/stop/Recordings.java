package io.github.junitpry.internal.debug.stop;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.memory.Memory;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.Log;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.agent.record.Recorder;
import io.github.junitpry.agent.record.TestRun;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.recording.PassingLines;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Controls the JVM's recording, which concurrent tests share. */
public final class Recordings {
    /** The frames of a stop as they were when it began, with the calls that are theirs. */
    public static final class Pause {
        private final List<Frame> frames;
        private final @Nullable Log log;
        private final Map<Frame, @Nullable Object[]> values = new HashMap<>();

        private Pause(List<Frame> frames, @Nullable Log log) {
            this.frames = frames;
            this.log = log;
        }
    }

    private static final String OFFER = "Type try-again --record to run the test again with a recording.";

    private final Agent agent;
    private final Recorder recorder;
    private volatile long limit = Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4);
    private volatile boolean isSwitchedOff;
    private volatile boolean isPrepared;
    private volatile boolean isLimitSet;
    private volatile @Nullable String fault;
    private boolean moreFollow;
    private boolean mayShrink;
    private int users;
    private volatile String since = "";
    private final PassingLines passingLines = new PassingLines();

    Recordings(Agent agent) {
        this.agent = agent;
        this.recorder = agent.recorder();
    }

    public void setLimit(long bytes) {
        isLimitSet = true;
        limit = Math.min(bytes, Runtime.getRuntime().maxMemory() / 2);
    }

    /** The commit at which the tests passed; empty for the default. */
    public String since() {
        return since;
    }

    public void setSince(String commit) {
        since = commit;
    }

    public PassingLines passingLines() {
        return passingLines;
    }

    /** Keeps the lines that a test has run since a position, if it has passed. Call it before its recording ends. */
    public void noteLinesOf(TestRun test, long from) {
        Log log = recorder.log();
        passingLines.ended(test, log == null ? null : log.reader(), from, agent.probes());
    }

    /** Lowers the limit, unless the user has set it. */
    public void preferLimit(long bytes) {
        limit = isLimitSet ? limit : Math.min(limit, bytes);
    }

    /** Nothing is recorded unless it is asked for by name, and until then no class is woven. */
    public void switchOff() {
        isSwitchedOff = true;
        agent.probing().setRecordable(false);
    }

    /** Says that every test is recorded. */
    public synchronized void expectMore() {
        moreFollow = true;
    }

    /** Lets a long test keep only the end of its log, so that a whole suite runs faster. It counts from the next log on. */
    public synchronized void setMayShrink(boolean mayShrink) {
        this.mayShrink = mayShrink;
    }

    public boolean isUnprepared() {
        return !isPrepared && !isSwitchedOff && agent.probing().isStarted();
    }

    /** Does what the first recording would wait for. */
    public void prepareAhead() {
        if (isUnprepared()) {
            prepare();
        }
    }

    private boolean prepare() {
        try {
            agent.barriers().install();
            Memory unused = recorder.memory();
        } catch (IllegalStateException | LinkageError e) {
            fault = String.valueOf(e.getMessage());
        }
        isPrepared = true;
        return fault == null;
    }

    /** Keeps a recording going until the result is run. */
    public synchronized Runnable hold() {
        users++;
        return this::release;
    }

    private synchronized void release() {
        if (--users == 0) {
            recorder.end(moreFollow);
        }
    }

    /** Begins a log unless there is one, and lets it take so many more moments before it gives up. */
    public synchronized void run(long moments) {
        Log log = recorder.log();
        if (log == null && prepare()) {
            agent.probing().setRecordable(true);
            agent.probing().raiseTo(ProbePurpose.PROJECT_RECORDED);
            log = recorder.start(limit);
            if (mayShrink && !isLimitSet) {
                log.allowShrinking();
            }
        }
        if (log != null) {
            log.allow(moments);
        }
    }

    /** Ends the recording, unless another holds it too. */
    public synchronized void endIfAlone() {
        if (users <= 1) {
            recorder.end(moreFollow);
        }
    }

    /** The position of the next entry. */
    public long end() {
        Log log = recorder.log();
        LogReader reader = log == null ? null : log.reader();
        return reader == null ? 0 : reader.end();
    }

    /** False once this JVM has turned out not to allow one. */
    public boolean isPossible() {
        return fault == null;
    }

    public boolean isRunning() {
        return recorder.log() != null;
    }

    /** Call it on a thread that has stopped. */
    public Pause pause(List<Frame> frames) {
        Pause pause = new Pause(frames, recorder.log());
        if (pause.log != null) {
            pause.log.allow(Long.MAX_VALUE);
            frames.stream()
                    .filter(Recordings::isRecordable)
                    .forEach(frame ->
                            pause.values.put(frame, frame.slots().values().clone()));
        }
        return pause;
    }

    private static boolean isRecordable(Frame frame) {
        Probe line = frame.probe();
        return line != null && line.method().recordedFrom() != null;
    }

    /** Logs what the prompt has assigned or, in a log that is new, all that the frames hold. */
    public void resume(Pause pause, long moments) {
        run(moments);
        Log log = recorder.log();
        if (log != null && log != pause.log) {
            takeIn(pause.frames);
        } else if (log != null) {
            callsOf(pause.frames, recorder.currentCall())
                    .forEach((frame, call) -> logLocals(frame, call, pause.values.get(frame)));
        }
    }

    private void takeIn(List<Frame> frames) {
        for (int index = frames.size() - 1; index >= 0; index--) {
            Frame frame = frames.get(index);
            Call call = isRecordable(frame) ? recorder.found(requireNonNull(frame.probe())) : null;
            Probe line = frame.probe();
            if (call != null) {
                logLocals(frame, call, null);
            } else if (line != null && line.method().unrecorded() != ProbedMethod.Unrecorded.NOTHING) {
                recorder.foundUnrecorded(line);
            }
            if (call != null && index == 0) {
                recorder.logCurrentLine(call, requireNonNull(frame.probe()));
            }
        }
    }

    private void logLocals(Frame frame, Call call, @Nullable Object @Nullable [] before) {
        @Nullable Object[] now = frame.slots().values();
        for (int index = 0; index < now.length; index++) {
            if (frame.isKnown(index) && (before == null || before[index] != now[index])) {
                recorder.local(
                        call,
                        before == null ? EntryKind.FOUND : EntryKind.ASSIGNED,
                        frame.variables().get(index).slot(),
                        now[index]);
            }
        }
    }

    /** The call of each frame that has one. {@code innermost} and the frames are of one stack. */
    public Map<Frame, Call> callsOf(List<Frame> frames, @Nullable Call innermost) {
        Map<Frame, Call> calls = new HashMap<>();
        Call call = innermost;
        for (Frame frame : frames) {
            if (call != null && frame.isProject() && isOf(call, frame.location())) {
                calls.put(frame, call);
                call = call.parent();
            }
        }
        return calls;
    }

    public boolean isOf(Call call, Location at) {
        ProbedMethod.Info method =
                agent.probes().get(call.firstProbe()).method().info();
        return method.name().equals(at.methodName())
                && method.className().equals(at.type().getName())
                && method.descriptor().equals(at.descriptor());
    }

    /** Throws a {@link UserException} that says why, if there is no recording. */
    public LogReader reader() {
        Log log = recorder.log();
        LogReader reader = log == null ? null : log.reader();
        if (reader != null) {
            return reader.of(TestRun.current());
        }
        if (fault != null) {
            throw new UserException(
                    UserException.Code.NO_RECORDING,
                    "there is no recording, because " + fault + ".",
                    "Set a breakpoint and type try-again.");
        }
        String reason =
                "nothing has been recorded up to here. A test is recorded from its first stop on, or whole if it has @PryOnFailure.";
        if (log != null) {
            reason = "the recording was dropped, because the test needed the memory. Give the JVM more with -Xmx.";
        } else if (recorder.hasGivenUp()) {
            reason = "the recording gave up, because so many lines ran that it would have kept you waiting.";
        } else if (isSwitchedOff) {
            reason = "nothing is recorded, because junit.pry.record is false.";
        }
        throw new UserException(UserException.Code.NO_RECORDING, reason, OFFER);
    }
}
