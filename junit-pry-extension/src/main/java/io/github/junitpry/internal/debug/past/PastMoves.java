package io.github.junitpry.internal.debug.past;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.RecordedThread;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.breakpoint.PlaceBreakpoint;
import io.github.junitpry.internal.debug.recording.PastValues;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.recording.UnrecordedNote;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.Event;
import io.github.junitpry.internal.debug.stop.ForwardMoves;
import io.github.junitpry.internal.debug.stop.GeneratedMethods;
import io.github.junitpry.internal.debug.stop.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Implements the stepping commands on a recording. Forward moves stop at the present. */
public final class PastMoves implements ForwardMoves {
    private final TimeTravel travel;
    private final Position position;
    private final Debuggee debuggee;
    private final Timeline timeline;
    private final PastSteps steps;

    PastMoves(TimeTravel travel, Position position, Debuggee debuggee) {
        this.travel = travel;
        this.position = position;
        this.debuggee = debuggee;
        this.timeline = travel.heap().timeline();
        this.steps = new PastSteps(timeline, new GeneratedMethods(debuggee.sources()));
    }

    private FramePosition selected() {
        return requireNonNull(travel.framePositionOf(position.selected()));
    }

    private void forward(
            FramePosition start, int times, Function<FramePosition, @Nullable LogEntry> step, List<Event> events) {
        long end = travel.present().position();
        LogEntry moment = step.apply(start);
        for (int done = 1; done < times && moment != null && moment.position() < end; done++) {
            moment = step.apply(FramePosition.at(moment, timeline));
        }
        arriveAt(moment != null && moment.position() < end ? moment : null, events);
    }

    /** Names the methods that the move passes over because they are too large to record. Null is the present. */
    private void arriveAt(@Nullable LogEntry moment, List<Event> events) {
        long from = startOfSearch();
        long to = moment == null ? travel.present().position() : moment.position();
        List<Event> all = new ArrayList<>(events);
        UnrecordedNote.ofMethods(timeline.unrecordedMethodsBetween(Math.min(from, to), Math.max(from, to)))
                .ifPresent(note -> all.add(new Event.Notice(note)));
        travel.arriveAt(moment, all);
    }

    @Override
    public void next(int times) {
        forward(selected(), times, steps::next, List.of());
    }

    @Override
    public void step(int times, boolean intoLibraries) {
        forward(
                requireNonNull(travel.framePositionOf(0)),
                times,
                steps::step,
                intoLibraries ? List.of(new Event.Notice("The lines of libraries are not recorded.")) : List.of());
    }

    @Override
    public void until(int line) {
        forward(selected(), 1, from -> steps.until(from, line), List.of());
    }

    @Override
    public void finish() {
        Call call = selected().call();
        LogEntry end = call.isOpen()
                ? null
                : timeline.log().first(call.end(), call.end() + 1, EntryKind.RETURN.mask(), call, null);
        List<Event> events = new ArrayList<>();
        if (end != null) {
            String type = position.frame().location().returnDescriptor();
            PastValues pastValues = new PastValues(travel.heap(), debuggee.values());
            events.add(new Event.Returned(
                    type.equals("V") ? null : pastValues.of(Frame.fromSlot(end.value(), type), end.position())));
            pastValues.note().ifPresent(note -> events.add(new Event.Notice(note)));
        }
        forward(selected(), 1, steps::finish, events);
    }

    @Override
    public void resume() {
        List<Event> hits = new ArrayList<>();
        long end = travel.present().position();
        Predicate<LogEntry> stops = breaking(hits);
        forward(
                selected(),
                1,
                from -> timeline.momentAfter(from.position(), moment -> moment.position() >= end || stops.test(moment)),
                hits);
    }

    public void back(int times) {
        LogEntry first = null;
        FramePosition from = travel.isInThePast() || !position.place().frames().isEmpty()
                ? travel.framePositionOf(position.selected())
                : null;
        if (from != null) {
            first = steps.back(from);
        } else {
            // From a library's frame, the line before is the one that called it.
            Call call = travel.present().call();
            first = call == null
                    ? steps.stepBack(RecordedThread.here(), travel.present().position())
                    : timeline.momentOf(call, travel.present().position());
        }
        backward(first, times, moment -> steps.back(FramePosition.at(moment, timeline)));
    }

    public void stepBack(int times) {
        LogEntry here = travel.moment();
        Call call = here != null ? here.call() : travel.present().call();
        RecordedThread thread = call == null ? RecordedThread.here() : call.thread();
        backward(steps.stepBack(thread, startOfSearch()), times, moment -> steps.stepBack(thread, moment.position()));
    }

    private long startOfSearch() {
        return travel.isInThePast() ? travel.time() : travel.present().position();
    }

    private void backward(@Nullable LogEntry first, int times, Function<LogEntry, @Nullable LogEntry> step) {
        if (first == null) {
            throw new UserException(atTheStart());
        }
        LogEntry moment = first;
        for (int done = 1; done < times; done++) {
            LogEntry earlier = step.apply(moment);
            if (earlier == null) {
                arriveAt(moment, List.of(new Event.Notice("Note: " + atTheStart())));
                return;
            }
            moment = earlier;
        }
        arriveAt(moment, List.of());
    }

    private String atTheStart() {
        if (timeline.log().start() > 0) {
            return "the line before this has been dropped from the recording. back -s and goto reach what is kept, and junit.pry.record.memory sets how much.";
        }
        boolean beganAtAStop = timeline.log().first(0, Long.MAX_VALUE, EntryKind.FOUND.mask(), null, null) != null;
        return "the recording has no line before this one."
                + (beganAtAStop ? " Type try-again --record for all of the test." : "")
                + UnrecordedNote.ofMethods(timeline.unrecordedMethodsBetween(0, startOfSearch() + 1))
                        .map(note -> " " + note)
                        .orElse("");
    }

    /** To the last moment at which a breakpoint would have stopped, else to the first of all. */
    public void backToBreakpoint() {
        List<Event> events = new ArrayList<>();
        LogEntry moment = debuggee.breakpoints().atLines().isEmpty()
                        && debuggee.breakpoints().atEvents().isEmpty()
                ? null
                : timeline.momentBefore(startOfSearch(), breaking(events));
        if (moment == null) {
            moment = timeline.momentAfter(-1, any -> true);
            events.add(new Event.Notice("This is the start of the recording."));
        }
        if (moment == null) {
            throw new UserException(atTheStart());
        }
        arriveAt(moment, events);
    }

    /** It counts no hit, and a breakpoint that is set for one hit stays. */
    private Predicate<LogEntry> breaking(List<Event> hits) {
        Map<Integer, PlaceBreakpoint> breakpoints = debuggee.breakpoints().atLines();
        Map<Probe, List<Integer>> covering = new HashMap<>();
        Map<Integer, long[]> counted = new HashMap<>();
        breakpoints.forEach((number, each) -> {
            if (each.hasHitCount()) {
                counted.put(number, each.stopsAmong(hitsOf(each)));
            }
        });
        Map<Integer, RecordedHits> atEvents = new TreeMap<>();
        debuggee.breakpoints()
                .atEvents()
                .forEach((number, each) -> atEvents.put(number, new RecordedHits(travel.heap(), each)));
        return moment -> {
            Probe probe = timeline.probe(moment.key());
            List<Integer> numbers = covering.computeIfAbsent(
                    probe,
                    key -> breakpoints.entrySet().stream()
                            .filter(each -> covers(each.getValue(), probe))
                            .map(Map.Entry::getKey)
                            .toList());
            for (int number : numbers) {
                debuggee.engine().cancellation().check();
                long[] stops = counted.get(number);
                if (stops != null
                        ? Arrays.binarySearch(stops, moment.position()) >= 0
                        : wouldStop(requireNonNull(breakpoints.get(number)), moment)) {
                    hits.add(new Event.Hit(number, debuggee.breakpoints().describe(number)));
                }
            }
            atEvents.forEach((number, recorded) -> recorded.at(moment, debuggee.values())
                    .ifPresent(event -> {
                        hits.add(new Event.Hit(number, debuggee.breakpoints().describe(number)));
                        hits.add(event);
                    }));
            return !hits.isEmpty();
        };
    }

    private static boolean covers(PlaceBreakpoint breakpoint, Probe probe) {
        return breakpoint.coversClass(probe.method().info().className()) && breakpoint.covers(probe);
    }

    private boolean wouldStop(PlaceBreakpoint breakpoint, LogEntry moment) {
        return travel.testAt(moment, frame -> breakpoint.wouldStopAt(timeline.probe(moment.key()), frame));
    }

    /** The positions of all recorded moments at which its condition holds. */
    private long[] hitsOf(PlaceBreakpoint breakpoint) {
        LongStream.Builder found = LongStream.builder();
        Map<Probe, Boolean> covered = new HashMap<>();
        LogEntry unused = timeline.momentAfter(-1, moment -> {
            debuggee.engine().cancellation().check();
            if (covered.computeIfAbsent(timeline.probe(moment.key()), probe -> covers(breakpoint, probe))
                    && wouldStop(breakpoint, moment)) {
                found.add(moment.position());
            }
            return false;
        });
        return found.build().toArray();
    }
}
