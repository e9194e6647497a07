package io.github.junitpry.internal.debug.look;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.failure.Causes;
import io.github.junitpry.internal.debug.failure.ThrowLog;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.debug.value.StackTraces;
import io.github.junitpry.internal.project.source.ClassFinder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Looks up the last exception, where it was thrown, and its causes. */
public record Exceptions(Evaluation evaluation, Position position, ThrowLog log, ProjectCode project) {
    public Throwable last() {
        Throwable exception = evaluation.specials().exception();
        if (exception == null) {
            throw new UserException("nothing has been thrown in this test yet, so _ex_ is null.");
        }
        return exception;
    }

    /** {@code index} counts the frames of {@link StackTraces#frames}; negative chooses the project's innermost. */
    public Location throwSite(int index) {
        ClassFinder finder = evaluation.classes();
        List<Location> frames = StackTraces.frames(last()).stream()
                .flatMap(frame -> finder.load(frame.getClassName()).stream()
                        .map(type -> new Location(
                                type, frame.getMethodName(), "", frame.getFileName(), frame.getLineNumber())))
                .toList();
        return frames.stream()
                .skip(Math.max(0, index))
                .min(Comparator.comparing(frame -> index < 0 && !project.contains(frame.type())))
                .orElseThrow(() -> new UserException("_ex_ has no such frame"
                        + (frames.isEmpty() ? ": the input itself threw it." : ". wtf? lists them.")));
    }

    /** The causes of the selected exception, else of the last one. There is at least one. */
    public List<Throwable> causes() {
        Throwable shown = position.place().exception();
        Throwable failure = shown != null ? shown : last();
        List<Throwable> causes = new ArrayList<>(Causes.of(failure, log));
        causes.addAll(log.byThread().behind(failure));
        if (causes.isEmpty()) {
            throw new UserException("this exception has no cause.");
        }
        return causes;
    }

    /** The thread that threw it, if it is no cause but was thrown elsewhere during the test. */
    public Optional<String> otherThreadOf(Throwable cause) {
        return log.byThread().otherThreadOf(cause);
    }

    /** The frames that a cause passed through, to be entered. */
    public Position.Place placeOf(Throwable cause) {
        List<Frame> frames = log.originOf(cause);
        if (frames.isEmpty()) {
            throw new UserException(
                    "no frames were kept for " + StackTraces.headline(cause)
                            + ". They are kept for the project's lines, under @PryOnFailure or after catch. wtf? shows its trace.");
        }
        return new Position.Place(cause.getClass().getSimpleName(), frames, 0, null, cause);
    }

    /** Says so if the place's exception leads further. */
    public Optional<String> hintAt(Position.Place place) {
        return Causes.hint(requireNonNull(place.exception()), place.frames(), log);
    }
}
