package io.github.junitpry.internal.debug.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.probe.Variable;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.answer.AnswerRow;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.past.StopPosition;
import io.github.junitpry.internal.debug.recording.PastValues;
import io.github.junitpry.internal.debug.recording.Timeline;
import io.github.junitpry.internal.debug.value.ValueNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a {@link PageData}, from the stop backwards for as long as its limits allow. */
public final class PageDataBuilder {
    public static final int MOST_MOMENTS = 2000;
    private static final int MOST_BYTES = 2_000_000;

    /** These keep the time that a page takes to about that of starting a test. */
    private static final int MOST_OBJECTS = 150_000;

    private static final int OBJECTS_OF_A_VALUE = 2000;
    private static final int MOST_VARIABLES = 40;
    private static final int DEEPEST = 200;

    /** An object's text holds from one position to another, unless something was written in between. */
    private record Shown(String text, long position) {}

    private final Stop stop;
    private final Function<ValueNode, String> draw;
    private final List<String> notes = new ArrayList<>();
    private final List<PageData.Invoked> calls = new ArrayList<>();
    private final Map<Call, Integer> callNumbers = new HashMap<>();
    private final NavigableMap<Long, PageData.Step> steps = new TreeMap<>();
    private final IdentityHashMap<Object, Shown> shown = new IdentityHashMap<>();
    private final Set<String> texts = new HashSet<>();
    private final Map<List<Object>, Long> moments = new HashMap<>();
    private long bytes;

    public PageDataBuilder(Stop stop, Function<ValueNode, String> draw) {
        this.stop = stop;
        this.draw = draw;
    }

    public PageData write() {
        try {
            StopPosition present = stop.travel().present();
            if (present.call() != null) {
                return ofRecording(present, requireNonNull(present.call()));
            }
        } catch (UserException none) {
            notes.add("Only the frames of the failure are here: " + none.reason());
        }
        return ofFrames();
    }

    private PageData ofFrames() {
        List<Frame> frames = stop.position().path().get(0).frames().stream()
                .filter(Frame::isProject)
                .limit(DEEPEST)
                .toList();
        List<PageData.Step> outermostFirst = new ArrayList<>();
        calls.clear();
        for (int depth = 0; depth < frames.size(); depth++) {
            Frame frame = frames.get(frames.size() - 1 - depth);
            calls.add(new PageData.Invoked(
                    new AnswerRow.Invocation(
                            0, 0, frame.location().label(), List.of(), null, false, null, false, false),
                    depth - 1,
                    0));
            outermostFirst.add(new PageData.Step(
                    0,
                    frame.location(),
                    depth,
                    stop.values().localsOf(frame).entrySet().stream()
                            .limit(MOST_VARIABLES)
                            .map(local -> new PageData.Value(local.getKey(), draw.apply(local.getValue()), 0))
                            .toList(),
                    depth == frames.size() - 1));
        }
        return new PageData(outermostFirst, calls, null, notes, Set.of());
    }

    private PageData ofRecording(StopPosition present, Call stopped) {
        Timeline timeline = stop.travel().heap().timeline();
        LogReader log = timeline.log();
        Explanation why = present.thrown() == null ? null : why();
        PastValues pastValues = new PastValues(stop.travel().heap(), stop.values(), OBJECTS_OF_A_VALUE);
        LogEntry line = timeline.momentOf(stopped, present.position());
        Probe place = timeline.probe(line == null ? stopped.firstProbe() : line.key());
        if (line == null || line.position() < present.position()) {
            add(stopped, place, present.position(), 0, true, pastValues);
        }
        for (Explanation.Row row : why == null ? List.<Explanation.Row>of() : why.rows()) {
            LogEntry cited =
                    row.line().moment() > 0 ? log.momentNumbered(row.line().moment()) : null;
            if (cited != null) {
                add(
                        cited.call(),
                        timeline.probe(cited.key()),
                        cited.position(),
                        log.numberOf(cited.position()),
                        false,
                        pastValues);
            }
        }
        LogEntry moment = timeline.momentBefore(present.position() + 1, any -> true);
        long oldest = 0;
        long later = -1;
        for (int count = 0;
                moment != null
                        && count < MOST_MOMENTS
                        && bytes < MOST_BYTES
                        && pastValues.objectsCopied() < MOST_OBJECTS;
                count++) {
            // Asking for a number counts through a whole chunk of the log.
            boolean isAdjacent =
                    later >= 0 && log.first(moment.position() + 1, later, EntryKind.MOMENT.mask(), null, null) == null;
            oldest = isAdjacent ? oldest - 1 : log.numberOf(moment.position());
            later = moment.position();
            add(
                    moment.call(),
                    timeline.probe(moment.key()),
                    moment.position(),
                    oldest,
                    moment.position() == present.position(),
                    pastValues);
            moment = timeline.momentBefore(moment.position(), any -> true);
        }
        if (moment != null || log.start() > 0) {
            notes.add("The moments before @" + oldest + " are left out"
                    + (why == null ? "" : ", but for those of the trail") + ". A page keeps the last " + MOST_MOMENTS
                    + ", or fewer if their values are large.");
        }
        return new PageData(List.copyOf(steps.values()), calls, why, notes, pastValues.unrecorded());
    }

    private @Nullable Explanation why() {
        try {
            return stop.questions().why("", false);
        } catch (UserException cannotTell) {
            notes.add("There is no explanation: " + cannotTell.reason());
            return null;
        }
    }

    private void add(Call call, Probe line, long position, long moment, boolean isTheStop, PastValues pastValues) {
        if (steps.containsKey(position)) {
            return;
        }
        Timeline timeline = stop.travel().heap().timeline();
        List<PageData.Value> values = new ArrayList<>();
        for (Variable variable : line.variables().stream()
                .filter(each -> each.isListed() || each.isThis())
                .limit(MOST_VARIABLES)
                .toList()) {
            Object value = Frame.fromSlot(timeline.local(call, variable.slot(), position), variable.descriptor());
            values.add(new PageData.Value(
                    variable.name(),
                    textOf(value, position, pastValues),
                    variable.isThis() ? 0 : momentThatSet(variable, call, position)));
            bytes += variable.name().length() + 20;
        }
        steps.put(
                position,
                new PageData.Step(moment, timeline.locationOf(line), numberOf(call, 0, pastValues), values, isTheStop));
    }

    private String textOf(@Nullable Object value, long position, PastValues pastValues) {
        Shown known = shown.get(value);
        boolean holds = known != null
                && known.position() >= position
                && stop.travel().heap().timeline().log().first(position, known.position(), EntryKind.UNDONE, null, null)
                        == null;
        String text = known != null && holds ? known.text() : draw.apply(pastValues.of(value, position));
        if (texts.add(text)) {
            bytes += Json.of(text).getBytes(UTF_8).length;
        }
        shown.put(value, new Shown(text, position));
        return text;
    }

    /** An argument is set by the caller's line. */
    private long momentThatSet(Variable variable, Call call, long position) {
        LogEntry store = stop.travel().heap().timeline().storeOf(call, variable.slot(), position);
        if (store == null || store.kind() == EntryKind.STORE) {
            return store == null ? 0 : momentAt(call, store.position());
        }
        return store.kind() == EntryKind.ARGUMENT ? momentAt(call.parent(), call.start()) : 0;
    }

    private long momentAt(@Nullable Call call, long position) {
        Timeline timeline = stop.travel().heap().timeline();
        return call == null
                ? 0
                : moments.computeIfAbsent(List.of(call, position), key -> {
                    LogEntry moment = timeline.momentOf(call, position);
                    return moment == null ? 0 : timeline.log().numberOf(moment.position());
                });
    }

    /** Of a deep recursion, only the innermost callers are given. */
    private int numberOf(Call call, int depth, PastValues pastValues) {
        Integer known = callNumbers.get(call);
        if (known != null) {
            return known;
        }
        Call parent = call.parent();
        int caller = parent == null || (depth > DEEPEST && !callNumbers.containsKey(parent))
                ? -1
                : numberOf(parent, depth + 1, pastValues);
        AnswerRow.Invocation invocation = stop.questions().describe(call, pastValues);
        bytes += 200 + 100L * invocation.arguments().size();
        calls.add(new PageData.Invoked(invocation, caller, momentAt(parent, call.start())));
        callNumbers.put(call, calls.size() - 1);
        return calls.size() - 1;
    }
}
