package io.github.junitpry.internal.remote.data;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.Json;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.Stop;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.project.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Assigns ids to the frames that were sent to a client. They are valid until the position changes. */
final class FrameTable {
    private final Stop stop;
    private final List<Position.Place> places = new ArrayList<>();
    private final List<SourceFile> archived;

    /** {@code archived} are the sources that have no file of their own. They keep their numbers for a whole connection. */
    FrameTable(Stop stop, List<SourceFile> archived) {
        this.stop = stop;
        this.archived = archived;
    }

    /** The project's frames, and the innermost. Thread 0 is the stopped one. */
    Object stackOf(int threadId, int start, int count) {
        Position.Place stack = threadId == 0 || threadId == RunQueries.idOf(Thread.currentThread())
                ? stop.position().lastOnAFrame()
                : ofOtherThread(threadId);
        List<Frame> frames = stack == null ? List.of() : stack.frames();
        List<Position.Place> shown = IntStream.range(0, frames.size())
                .filter(index -> index == 0 || frames.get(index).isProject())
                .mapToObj(index ->
                        new Position.Place(requireNonNull(stack).name(), frames, index, null, stack.exception()))
                .toList();
        if (stack != null && frames.isEmpty()) {
            shown = List.of(stack);
        }
        List<Position.Place> all = shown;
        return Json.object(
                "selected",
                IntStream.range(0, shown.size())
                        .filter(index -> stack != null && all.get(index).selected() <= stack.selected())
                        .max()
                        .orElse(0),
                "totalFrames",
                shown.size(),
                "stackFrames",
                shown.stream()
                        .skip(start)
                        .limit(count == 0 ? Long.MAX_VALUE : count)
                        .map(this::describe)
                        .toList());
    }

    private Position.@Nullable Place ofOtherThread(int threadId) {
        return stop.threads().list().stream()
                .filter(row -> RunQueries.idOf(row.thread()) == threadId && row.inProject() != null)
                .findFirst()
                .map(row -> stop.threads().placeOf(row.thread(), stop.travel()))
                .orElse(null);
    }

    private Object describe(Position.Place place) {
        places.add(place);
        if (place.frames().isEmpty()) {
            return Json.object("id", places.size(), "name", place.name(), "line", 0, "column", 0);
        }
        Location at = place.frames().get(place.selected()).location();
        SourceFile file = stop.sources().of(at).orElse(null);
        long moment = stop.travel().momentNumber();
        return Json.object(
                "id",
                places.size(),
                "name",
                at.label() + (moment > 0 && place.selected() == 0 ? " @" + moment : ""),
                "line",
                file == null ? 0 : Math.max(0, at.line()),
                "column",
                file == null ? 0 : 1,
                "source",
                file == null ? null : describe(file));
    }

    private Object describe(SourceFile file) {
        String name = String.valueOf(file.name().replaceFirst(".*[/\\\\]", ""));
        if (!file.isInArchive()) {
            return Json.object("name", name, "path", file.path().toAbsolutePath());
        }
        if (!archived.contains(file)) {
            archived.add(file);
        }
        return Json.object("name", name, "sourceReference", archived.indexOf(file) + 1);
    }

    /** 0 is the prompt's selected frame. */
    Position.Place get(int id) {
        if (id > places.size()) {
            throw new UserException("there is no frame " + id + " at this stop. Ask for the stack again.");
        }
        return id == 0 ? stop.position().place() : places.get(id - 1);
    }
}
