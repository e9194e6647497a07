package io.github.junitpry.internal.debug.past;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.recording.RecordedHeap;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.recording.UnrecordedState;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.stop.NextAttempt;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.value.Mocks;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tracks which moment of the recording is selected at one stop, and moves between it and the present. */
public final class TimeTravel {
    /** What is read from the recording, once it is first needed. */
    private record Opened(RecordedHeap heap, Mocks mocks, StopPosition present) {}

    private final Debuggee debuggee;
    private final Position position;
    private final Evaluation evaluation;
    private final Position.Place stopped;
    private List<Position.Place> pathOfPresent;
    private @Nullable Opened opened;
    private @Nullable PastVisit visit;
    private @Nullable List<Event> moveEvents;
    private List<Event> arrival = List.of();
    private long momentNumber;

    public TimeTravel(Debuggee debuggee, Position position, Evaluation evaluation) {
        this.evaluation = evaluation;
        this.debuggee = debuggee;
        this.position = position;
        this.stopped = position.place();
        this.pathOfPresent = position.path();
    }

    private Opened open() {
        Opened known = opened;
        if (known == null || !known.heap().timeline().log().isCurrent()) {
            Timeline timeline = new Timeline(
                    debuggee.recordings().reader(), debuggee.agent().probes());
            Mocks mocks = debuggee.values().mocks();
            known = new Opened(
                    new RecordedHeap(timeline, debuggee.agent(), mocks), mocks, presentAt(stopped, timeline));
            opened = known;
        }
        return known;
    }

    private StopPosition presentAt(Position.Place place, Timeline timeline) {
        return StopPosition.of(
                place,
                timeline,
                debuggee.recordings(),
                debuggee.agent().recorder().currentCall());
    }

    /** Throws a {@link UserException} that says why, if there is no recording. So does all that follows. */
    public RecordedHeap heap() {
        return open().heap();
    }

    /** After {@code cd-cause}, it is where that cause was thrown. */
    public StopPosition present() {
        Position.Place place = visit == null ? position.place() : pathOfPresent.get(pathOfPresent.size() - 1);
        return place.frames().equals(stopped.frames()) ? open().present() : presentAt(place, heap().timeline());
    }

    public boolean isInThePast() {
        return visit != null;
    }

    /** 0 in the present. */
    public long momentNumber() {
        return momentNumber;
    }

    /** The position just before which objects are as the user now sees them. */
    public long time() {
        return visit == null ? heap().timeline().log().end() : visit.moment().position();
    }

    /** The live object that a value at the prompt is a copy of. */
    public @Nullable Object originalOf(@Nullable Object value) {
        return visit == null ? value : visit.snapshot().originalOf(value);
    }

    /** The call of a frame; null if it is not recorded. */
    public @Nullable FramePosition framePositionOf(int frameIndex) {
        Frame frame = position.frames().get(frameIndex);
        Call innermost = visit == null ? present().call() : visit.moment().call();
        Call call = debuggee.recordings().callsOf(position.frames(), innermost).get(frame);
        return call == null
                ? null
                : new FramePosition(
                        call,
                        frame.location().line(),
                        visit == null ? present().position() : visit.moment().position());
    }

    public PastMoves moves() {
        return new PastMoves(this, position, debuggee);
    }

    @Nullable
    LogEntry moment() {
        return visit == null ? null : visit.moment();
    }

    /** Runs work as if the user stood at a moment. */
    boolean testAt(LogEntry moment, Predicate<Frame> test) {
        PastVisit trial = new PastVisit(heap(), open().mocks(), moment);
        debuggee.agent().recorder().travel(trial);
        trial.beginInput();
        try {
            return test.test(heap().timeline()
                    .frameOf(moment.call(), heap().timeline().probe(moment.key()), moment.position(), trial::seen));
        } finally {
            trial.leave();
            debuggee.agent().recorder().travel(visit);
        }
    }

    public void goTo(long number) {
        arriveAt(momentNumbered(number), List.of());
    }

    public LogEntry momentNumbered(long number) {
        LogReader log = heap().timeline().log();
        LogEntry moment = log.momentNumbered(number);
        if (moment == null) {
            long first = log.numberOf(log.start());
            throw new UserException("the recording has no moment " + number + ". It holds those from " + first + " to "
                    + (log.numberOf(log.end()) - 1)
                    + (number < first && number > 0 ? ", and junit.pry.record.memory sets how many." : "."));
        }
        return moment;
    }

    public void returnToPresent() {
        if (visit == null) {
            throw new UserException("this is the present.");
        }
        arriveAt(null, List.of());
    }

    /** Null is the present. */
    void arriveAt(@Nullable LogEntry moment, List<Event> events) {
        List<Event> all = new ArrayList<>(events);
        if (moment == null
                || (moment.position() == present().position() && present().thrown() == null)) {
            all.add(new Event.Notice("Back in the present."));
            end();
        } else {
            RecordedThread before = visit == null
                    ? RecordedThread.here()
                    : visit.moment().call().thread();
            if (moment.call().thread() != before) {
                all.add(new Event.Notice("On thread " + moment.call().thread().name() + "."));
            }
            visit(moment);
        }
        moveEvents = all;
        arrival = all;
    }

    private void visit(LogEntry moment) {
        PastVisit next = new PastVisit(heap(), open().mocks(), moment);
        List<Frame> frames = next.frames();
        if (visit == null) {
            pathOfPresent = position.path();
        } else {
            visit.leave();
        }
        visit = next;
        next.beginInput();
        momentNumber = heap().timeline().log().numberOf(moment.position());
        debuggee.agent().recorder().travel(next);
        position.replace(List.of(new Position.Place(frames.get(0).location().label(), frames, 0, null, null)));
    }

    /** The events to show before the listing, if the position has moved since the last call. */
    public Optional<List<Event>> takeMoveEvents() {
        List<Event> events = moveEvents;
        moveEvents = null;
        return Optional.ofNullable(events);
    }

    /** What the last move came to, such as a breakpoint; nothing if the position has not moved since the last call. */
    public List<Event> takeArrival() {
        List<Event> events = arrival;
        arrival = List.of();
        return events;
    }

    public void beginInput() {
        if (visit != null) {
            visit.beginInput();
        }
    }

    /** Undoes what an input has changed in the past. */
    public void endInput() {
        if (visit != null) {
            visit.endInput(position.depth() > 0);
        }
    }

    /** In the past, what has to be said of an input that used something which is not recorded. */
    public Optional<String> noteOn(String input, @Nullable Object result) {
        return visit == null
                ? Optional.empty()
                : new UnrecordedState(heap(), visit.snapshot())
                        .noteOn(
                                input,
                                result,
                                position.scope(),
                                name -> evaluation.names().classNamed(name));
    }

    /** The route that another attempt follows to reach the selected moment. */
    public NextAttempt.Route routeToHere() {
        Timeline timeline = heap().timeline();
        Call call = present().call();
        LogEntry here = visit != null
                ? visit.moment()
                : call == null ? null : timeline.momentOf(call, present().position());
        if (here == null) {
            throw new UserException("this stop is on no recorded line. Type back first.");
        }
        return new RecordedRoute(timeline, here, debuggee.agent().recorder());
    }

    /** Leaves the past, with nothing to show for it. */
    public void end() {
        if (visit != null) {
            visit.leave();
            visit = null;
            momentNumber = 0;
            debuggee.agent().recorder().travel(null);
            position.replace(pathOfPresent);
        }
    }
}
