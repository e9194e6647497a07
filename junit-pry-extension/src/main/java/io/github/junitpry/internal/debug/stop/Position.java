package io.github.junitpry.internal.debug.stop;

import io.github.junitpry.agent.frame.ClassNames;
import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.java.context.GeneratedNames;
import io.github.junitpry.internal.java.javac.JavaType;
import io.github.junitpry.internal.java.proxy.Proxies;
import io.github.junitpry.internal.java.scope.FrameScope;
import io.github.junitpry.internal.java.scope.ObjectScope;
import io.github.junitpry.internal.java.scope.Scope;
import io.github.junitpry.internal.java.scope.ScopeServices;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The selected position: a frame of the stop, and any objects entered from there with {@code cd}. */
public final class Position {
    /** One step of {@code cd}. A cause has frames and an exception of its own; an object keeps those of the step before. */
    public record Place(
            String name,
            List<Frame> frames,
            int selected,
            @Nullable Scope object,
            @Nullable Throwable exception) {}

    private final ScopeServices tools;
    private List<Place> path;
    private List<Place> previous;

    public Position(Place root, ScopeServices tools) {
        this.tools = tools;
        this.path = List.of(root);
        this.previous = path;
    }

    /** Outermost first. */
    public List<Place> path() {
        return path;
    }

    public Place place() {
        return path.get(path.size() - 1);
    }

    /** The last place that is no object, or else the first. */
    public Place lastOnAFrame() {
        return path.stream()
                .filter(place -> place.object() == null)
                .reduce((outer, inner) -> inner)
                .orElse(path.get(0));
    }

    /** Does work as if the user stood at a place. */
    public <T> T visiting(Place place, Supplier<T> work) {
        List<Place> before = path;
        path = List.of(place);
        try {
            return work.get();
        } finally {
            path = before;
        }
    }

    public int depth() {
        return path.size() - 1;
    }

    public List<Frame> frames() {
        if (place().frames().isEmpty()) {
            throw new UserException("this prompt is on an object, not on a stopped thread, so it has no frames.");
        }
        return place().frames();
    }

    public int selected() {
        return place().selected();
    }

    public Frame frame() {
        return frames().get(selected());
    }

    /** False only where it is known that the selected frame's method has no code on the line. */
    public boolean hasCodeOn(int line) {
        Probe here = frame().probe();
        return here == null
                || here.method().probes().stream()
                        .anyMatch(probe -> probe.has(Probe.Role.BREAK) && probe.line() == line);
    }

    /** Null on an object that belongs to no stop. */
    public @Nullable Location location() {
        return place().frames().isEmpty() ? null : frame().location();
    }

    /** The indexes of the project's frames, and of the innermost and the selected one. */
    public List<Integer> visible(boolean withLibraries) {
        List<Frame> frames = frames();
        return IntStream.range(0, frames.size())
                .filter(index -> withLibraries
                        || index == 0
                        || index == selected()
                        || frames.get(index).isProject())
                .boxed()
                .toList();
    }

    /** Selects the frame so many visible ones outward, or inward if negative, or the last one that way. */
    public void selectBy(int by, boolean withLibraries) {
        List<Integer> visible = visible(withLibraries);
        int from = visible.indexOf(selected());
        int to = Math.max(0, Math.min(visible.size() - 1, from + by));
        if (to == from) {
            throw new UserException(
                    by < 0
                            ? "this is the innermost frame."
                            : "this is the outermost frame"
                                    + (withLibraries ? "." : " of the project. up -a goes on into libraries."));
        }
        select(visible.get(to));
    }

    public Scope scope() {
        return scopeOf(place());
    }

    public Scope scopeOf(Place place) {
        Scope object = place.object();
        return object != null
                ? object
                : new FrameScope(
                        place.frames().subList(place.selected(), place.frames().size()), tools);
    }

    /** Selects another frame, and leaves the objects that were entered from the old one. */
    public void select(int index) {
        List<Place> kept = new ArrayList<>(
                path.stream().filter(place -> place.object() == null).toList());
        Place last = kept.remove(kept.size() - 1);
        kept.add(new Place(last.name(), last.frames(), index, null, last.exception()));
        moveTo(kept);
    }

    public void enter(String name, Object value, JavaType type) {
        enter(new Place(name, place().frames(), selected(), new ObjectScope(value, type, tools), place().exception()));
    }

    public void enter(Place place) {
        moveTo(Stream.concat(path.stream(), Stream.of(place)).toList());
    }

    public void leave(int levels) {
        moveTo(path.subList(0, Math.max(1, path.size() - levels)));
    }

    public void goBack() {
        moveTo(previous);
    }

    /** Moves to another time, from which there is no {@link #goBack}. */
    public void replace(List<Place> whole) {
        path = whole;
        previous = whole;
    }

    private void moveTo(List<Place> next) {
        previous = path;
        path = next;
    }

    /** The class of {@code this}, as the prompt names it. */
    public String className() {
        Scope scope = scope();
        // Asking a recorded frame for its instance would copy all that it leads to.
        boolean isRecorded = place().object() == null && frame().isRecorded();
        Object self = isRecorded ? null : scope.instanceOf(scope.type());
        Class<?> type = self == null ? scope.type() : Proxies.classBehind(self.getClass());
        type = type.isHidden() || type.getName().contains("$$") ? scope.type() : type;
        Location at = scope.location();
        return at != null && at.isKotlin() && type.isAnonymousClass()
                ? at.label().replaceFirst("#.*", "")
                : shownName(ClassNames.simple(type));
    }

    private static String shownName(String name) {
        return name.contains("$") ? GeneratedNames.hide(name) : name;
    }
}
