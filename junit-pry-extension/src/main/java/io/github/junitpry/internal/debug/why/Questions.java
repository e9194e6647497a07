package io.github.junitpry.internal.debug.why;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.agent.record.Strand;
import io.github.junitpry.internal.base.text.Mistake;
import io.github.junitpry.internal.debug.past.Exhibits;
import io.github.junitpry.internal.debug.past.Heap;
import io.github.junitpry.internal.debug.past.Standpoint;
import io.github.junitpry.internal.debug.past.Timeline;
import io.github.junitpry.internal.debug.past.Travel;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.Position;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can be asked of the recording at one stop. With no recording, each throws a {@link Mistake} that says why. */
public final class Questions {
    private static final int LINKS_SHOWN = 24;
    private static final int INPUTS_SHOWN = 6;

    private final Debuggee debuggee;
    private final Travel travel;
    private final Position position;
    private final Evaluation evaluation;
    private @Nullable Replays replays;

    /** The values that earlier answers have named, latest first. They can be asked about from anywhere. */
    private final Deque<Traced> mentioned = new ArrayDeque<>();

    private long endOfLastTrail;

    public Questions(Debuggee debuggee, Travel travel, Position position, Evaluation evaluation) {
        this.debuggee = debuggee;
        this.travel = travel;
        this.position = position;
        this.evaluation = evaluation;
    }

    private Replays replays() {
        if (replays == null || replays.heap() != travel.heap()) {
            replays = new Replays(travel.heap());
        }
        return replays;
    }

    private Subjects subjects() {
        return new Subjects(travel, position, evaluation, debuggee.values().proxies());
    }

    private Account newAccount() {
        return newAccount(new Exhibits(travel.heap(), debuggee.values()));
    }

    private Account newAccount(Exhibits exhibits) {
        Call stopped = travel.present().call();
        return new Account(travel.heap(), debuggee, stopped == null ? Strand.here() : stopped.strand(), exhibits);
    }

    /** An empty expression asks about the failure. */
    public List<Told> why(String expression, boolean all) {
        Account account = newAccount();
        Traced subject = expression.isEmpty() ? failure() : find(expression);
        if (subject == null) {
            throw new Mistake(
                    "why follows a variable, a field, an element, a collection's get, or an input that its last answer named."
                            + " Ask about a part of " + expression + ", or use story for a call.");
        }
        Trail trail = new Trail(replays(), subject);
        account.add(new Told.Subject(account.named(
                subject.origin() instanceof Traced.Literal && !(subject.value() instanceof Throwable)
                        ? "the value"
                        : subject.text(),
                subject.typed(),
                subject.time())));
        mentioned.addFirst(subject);
        endOfLastTrail = 0;
        Timeline timeline = travel.heap().timeline();
        Folding.fold(
                trail.links(),
                all ? Account.ALL : LINKS_SHOWN,
                link -> Optional.ofNullable(timeline.momentOf(link.call(), link.position()))
                        .map(LogEntry::key),
                link -> addLine(account, link.call(), link.position()),
                count -> account.aside("... " + count + " more" + (all ? "" : " (why -a shows them)")));
        addInputs(account, trail.inputs());
        trail.ending().ifPresent(account::aside);
        trail.choice().ifPresent(choice -> {
            account.aside("It came to that line by way of:");
            addLine(account, choice.moment().call(), choice.moment().position());
            addInputs(account, choice.inputs());
        });
        trail.guard().ifPresent(guard -> {
            account.aside("A branch on the way:");
            addChoice(account, guard);
        });
        if (expression.isEmpty()) {
            addComparison(account);
            noteOtherFailures(account, subject);
        }
        List<Replays.Choice> others =
                trail.stay().map(replays()::choicesOfCallsWith).orElse(List.of());
        if (!others.isEmpty()) {
            account.aside("Later calls were handed its object. Their last branches were:");
        }
        for (Replays.Choice choice : others) {
            addChoice(account, choice);
        }
        offerChanges(account, subject, trail);
        return account.finish();
    }

    private void addChoice(Account account, Replays.Choice choice) {
        account.add(account.lineAt(choice.moment().call(), choice.moment().position(), List.of()));
        addInputs(account, choice.inputs());
    }

    /** An assertion is only as right as the {@code equals} that it calls. */
    private void addComparison(Account account) {
        LogEntry verdict = new Culprits(replays())
                .comparisonBefore(requireNonNull(travel.present().thrown()));
        if (verdict != null) {
            account.aside("The project's own equals gave " + Frame.fromSlot(verdict.value(), "Z") + ":");
            replays().guardOf(verdict.call(), verdict.position()).ifPresent(guard -> addChoice(account, guard));
            account.add(account.lineAt(verdict.call(), verdict.position(), List.of()));
        }
    }

    private void noteOtherFailures(Account account, Traced subject) {
        Object thrown = requireNonNull(travel.present().thrown()).value();
        int count = Culprits.gatheredIn(thrown).size();
        if (count > 1 && subject.value() != thrown) {
            account.aside("That is the first of " + count + " failed assertions.");
        }
    }

    private Traced failure() {
        LogEntry thrown = travel.present().thrown();
        if (thrown == null) {
            throw new Mistake("no recorded line has thrown here, so name a value, as in why total.");
        }
        return new Culprits(replays()).of(thrown);
    }

    private void addLine(Account account, Call call, long at) {
        Told.Line line = account.lineAt(call, at, List.of());
        account.add(line);
        endOfLastTrail = line.moment() > 0 ? line.moment() : endOfLastTrail;
    }

    private void addInputs(Account account, List<Traced> inputs) {
        List<Traced> shown = inputs.stream().limit(INPUTS_SHOWN).toList();
        if (!shown.isEmpty()) {
            account.add(new Told.Inputs(shown.stream()
                    .map(each -> account.named(each.text(), each.typed(), each.time()))
                    .toList()));
        }
        shown.forEach(mentioned::addFirst);
    }

    /** Where an object came from says little if it has changed since. */
    private void offerChanges(Account account, Traced subject, Trail trail) {
        LogReader log = travel.heap().timeline().log();
        Stream.concat(Stream.of(subject), trail.inputs().stream().limit(INPUTS_SHOWN))
                .filter(each -> each.value() != null
                        && !each.text().equals("this")
                        && log.last(0, each.time(), EntryKind.UNDONE, null, each.value()) != null)
                .findFirst()
                .ifPresent(each -> account.aside("changes " + each.text() + " lists what was done to that object."));
    }

    /** What is in scope comes first, and then what an answer has named. */
    private @Nullable Traced find(String expression) {
        Traced named = mentioned.stream()
                .filter(each -> each.text().replace(" ", "").equals(expression.replace(" ", "")))
                .findFirst()
                .orElse(null);
        try {
            Traced inScope = subjects().named(expression);
            if (inScope == null && named == null && expression.matches("[\\w$]+")) {
                // This reports a name that is not in scope in the usual words.
                Class<?> unused = evaluation.evaluator().typeOf(expression);
            }
            return inScope != null ? inScope : named;
        } catch (Mistake notHere) {
            if (named == null) {
                throw notHere;
            }
            return named;
        }
    }

    public long endOfLastTrail() {
        if (endOfLastTrail == 0) {
            Heap unused = travel.heap();
            throw new Mistake(
                    "goto alone goes to the last row of the last why, and there is none. Give a moment, as in goto 41.");
        }
        return endOfLastTrail;
    }

    public List<Told> changes(String expression, boolean all) {
        Account account = newAccount();
        Traced subject = find(expression);
        if (subject == null) {
            Object value = subjects().valueOf(expression);
            subject = new Traced(
                    value, "Ljava/lang/Object;", expression, new Traced.Computed(List.of()), null, travel.time());
        }
        new Changes(replays(), subject, account).tell(all);
        return account.finish();
    }

    /** An empty name asks for the tree of all calls. */
    public List<Told> story(String method, boolean all) {
        Account account = newAccount();
        Story story = new Story(travel.heap().timeline(), account, all);
        if (method.isEmpty()) {
            story.tellTree();
        } else {
            story.tellCallsOf(method);
        }
        return account.finish();
    }

    /** One call, as a story tells it. */
    public Told.Invocation describe(Call call, Exhibits exhibits) {
        return new Story(travel.heap().timeline(), newAccount(exhibits), false).invocationOf(call, 0, "");
    }

    /** Those of the selected frame. */
    public List<Told> lines(boolean all) {
        Account account = newAccount();
        Standpoint at = travel.standpointOf(position.selected());
        if (at == null) {
            throw new Mistake("this frame is not recorded. Type up, or try-again --record.");
        }
        new LineStory(replays(), account, at.call()).tell(all);
        return account.finish();
    }
}
