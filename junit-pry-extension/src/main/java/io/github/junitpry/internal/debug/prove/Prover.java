package io.github.junitpry.internal.debug.prove;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.base.text.Bisection;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.graph.Slice;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.explain.SourceLines;
import io.github.junitpry.internal.debug.reload.Reloader;
import io.github.junitpry.internal.debug.stop.Retries;
import io.github.junitpry.internal.project.source.ClassPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Looks for a change to undo, and else for a condition to turn, after which a failed test passes. */
public final class Prover {
    public static final Duration LIMIT = Duration.ofSeconds(28);

    private static final int SUSPECTS_TRIED_ALONE = 3;
    private static final int MOST_TURNS = 5;

    /** What the recording shows of a failure.  */
    public record Evidence(Explanation why, Slice slice, Searches searches, SourceLines lines) {}

    /** Hears of each run as it begins. */
    public interface Progress {
        Progress NONE = new Progress() {};

        default void undoing(int changes) {}

        default void turning(String file, int line) {}
    }

    private final Reloader reloader;
    private final Retries test;
    private final Evidence evidence;
    private final Progress progress;
    private final Trials trials;
    private final List<Proof.Fix> fixes = new ArrayList<>();
    private int changes;
    private int conditions;

    public Prover(Reloader reloader, Retries test, Evidence evidence, Progress progress) {
        this.reloader = reloader;
        this.test = test;
        this.evidence = evidence;
        this.progress = progress;
        this.trials = new Trials(test, LIMIT);
    }

    public Proof prove() throws IOException {
        Proof.Ending ending;
        try {
            ending = search();
        } catch (Trials.Ended ended) {
            ending = ended.why;
        }
        return new Proof(fixes, ending, trials.runs(), changes, conditions);
    }

    private Proof.Ending search() throws IOException {
        Path tests = ClassPath.locationOf(test.testClass());
        List<SuspectBranch> branches = SuspectBranch.in(
                evidence.slice(),
                evidence.searches(),
                evidence.lines(),
                type -> type.getNestHost() == test.testClass().getNestHost()
                        || (String.valueOf(tests).matches("(?i).*test[^/\\\\]*")
                                && Objects.equals(tests, ClassPath.locationOf(type))));
        List<Jump> jumps = branches.stream().map(SuspectBranch::jump).distinct().toList();
        Turner unchanged = new Turner(-1, 0);
        Retries.Result control = runOnce(Map.of(), jumps, unchanged);
        if (control != Retries.Result.FAILED) {
            return control == Retries.Result.PASSED ? Proof.Ending.PASSES_UNCHANGED : Proof.Ending.CANNOT_RUN;
        }
        undoChanges();
        for (SuspectBranch branch : fixes.isEmpty() ? branches : List.<SuspectBranch>of()) {
            if (fixes.size() < MOST_TURNS) {
                turn(branch, jumps, unchanged.directionsOf(jumps.indexOf(branch.jump())));
            }
        }
        return Proof.Ending.COMPLETE;
    }

    /** Each run has new classes, so that no run's static state decides another's. */
    private Retries.Result runOnce(Map<Path, String> texts, List<Jump> jumps, Turner turner) throws IOException {
        return reloader.withTrial(test.testClass(), texts, latest -> {
            try (TrialLoader loader = new TrialLoader(latest, jumps)) {
                loader.decideBy(turner);
                try {
                    return trials.run(loader);
                } finally {
                    // A thread that the run has left behind ends too.
                    loader.stop();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private void undoChanges() throws IOException {
        Hunks hunks = new Hunks(evidence.lines().changes());
        changes = hunks.all().size();
        Map<List<Hunks.Hunk>, Boolean> known = new HashMap<>();
        Bisection.Trial<Hunks.Hunk, IOException> passes = some -> {
            if (!known.containsKey(some)) {
                known.put(some, !some.isEmpty() && passesWithout(some, hunks));
            }
            return requireNonNull(known.get(some));
        };
        Stream<List<Hunks.Hunk>> suspects = evidence.why().suspects().stream()
                .flatMap(suspect -> hunks.all().stream()
                        .filter(hunk -> hunk.isAt(suspect.row().line())))
                .distinct()
                .limit(SUSPECTS_TRIED_ALONE)
                .map(List::of);
        // Undoing everything may also undo what the test needs, such as a new method.
        List<List<Hunks.Hunk>> starts = Stream.of(
                        suspects,
                        Stream.of(
                                hunks.all().stream()
                                        .filter(hunk -> !hunk.isInATest())
                                        .toList(),
                                hunks.all()),
                        hunks.all().stream().map(List::of))
                .flatMap(each -> each)
                .toList();
        for (List<Hunks.Hunk> start : starts) {
            if (passes.hasEffect(start)) {
                fixes.add(undone(start));
                fixes.set(0, undone(Bisection.fewest(start, passes)));
                return;
            }
        }
    }

    private static Proof.Undone undone(List<Hunks.Hunk> some) {
        return new Proof.Undone(some.stream().map(Hunks.Hunk::described).toList());
    }

    private boolean passesWithout(List<Hunks.Hunk> some, Hunks hunks) throws IOException {
        progress.undoing(some.size());
        try {
            return runOnce(hunks.undoing(some), List.of(), new Turner(-1, 0)) == Retries.Result.PASSED;
        } catch (UserException doesNotCompile) {
            return false;
        }
    }

    private void turn(SuspectBranch branch, List<Jump> jumps, List<Boolean> unchanged) throws IOException {
        int offset = branch.offsetIn(unchanged);
        int execution = branch.index()
                + (offset >= 0 ? offset : unchanged.size() - branch.directions().size());
        if (execution < 0) {
            return;
        }
        progress.turning(branch.file(), branch.jump().line());
        conditions++;
        if (runOnce(Map.of(), jumps, new Turner(jumps.indexOf(branch.jump()), execution)) == Retries.Result.PASSED) {
            fixes.add(new Proof.Turned(
                    branch.file(),
                    branch.jump().line(),
                    offset >= 0 ? branch.moment() : 0,
                    execution + 1,
                    branch.isWhole() ? unchanged.get(execution) : null));
        }
    }
}
