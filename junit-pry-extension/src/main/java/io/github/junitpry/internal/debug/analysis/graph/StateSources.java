package io.github.junitpry.internal.debug.analysis.graph;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.internal.debug.analysis.code.Patterns;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Functions;
import io.github.junitpry.internal.debug.analysis.flow.ObjectId;
import io.github.junitpry.internal.debug.analysis.flow.ObjectSlots;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.library.JdkFamilies;
import io.github.junitpry.internal.debug.analysis.library.LibraryModels;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.recording.CopyPolicy;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.value.InternalAccess;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds what made a part of an object as it was at some time. */
final class StateSources {
    private static final int MOST_ELEMENTS = 8;
    private static final int MOST_FIELDS = 40;

    private final Searches searches;
    private final LibraryModels libraries;
    private final VariableSources variables;
    private final ObjectSlots slots;
    private final Map<List<Object>, Edges> known = new HashMap<>();

    StateSources(Searches searches, LibraryModels libraries, VariableSources variables) {
        this.searches = searches;
        this.libraries = libraries;
        this.variables = variables;
        this.slots = new ObjectSlots(searches.heap());
    }

    Edges of(Object object, Part part, long asOf) {
        List<Object> key = List.of(new ObjectId(object), part, asOf);
        Edges edges = known.get(key);
        if (edges == null) {
            edges = new Edges();
            add(object, part, asOf, edges);
            known.put(key, edges);
        }
        return edges;
    }

    private void add(Object object, Part part, long asOf, Edges edges) {
        ObjectSlots.Held named = part instanceof Part.Named hint && slots.isData(object)
                ? libraries.general().find(object, hint, asOf)
                : null;
        if (named != null) {
            Edges ofSlot = new Edges();
            // A collection that shows as a number shows its size.
            boolean isOfSize =
                    named.value() instanceof Collection<?> && Patterns.matches(((Part.Named) part).text(), "\\d+");
            variables.of(
                    named.slot(), named.value(), asOf, isOfSize ? Part.Whole.SIZE : Part.Whole.CONTENT, asOf, ofSlot);
            if (ofSlot.count() == 0) {
                // A library has stored it, in one of the calls that the object has had.
                libraries.ofState(object, part, asOf, edges);
            }
            if (edges.count() == 0) {
                edges.addAll(ofSlot);
            }
        } else if (part instanceof Part.Member member) {
            ofMember(object, member.key(), member.inner(), asOf, edges);
        } else if (object.getClass().isArray()) {
            ofArray(object, part, asOf, edges);
        } else if (!Functions.isLambda(object)) {
            List<ObjectSlots.Held> own = slots.of(object, asOf, MOST_FIELDS).stream()
                    .filter(this::isOfProject)
                    .limit(MOST_FIELDS)
                    .toList();
            for (ObjectSlots.Held held : own) {
                boolean passesOn = JdkFamilies.holdsElements(object) && JdkFamilies.holdsElements(held.value());
                Edges ofField = new Edges();
                variables.of(held.slot(), held.value(), asOf, passesOn ? part : Part.Whole.CONTENT, asOf, ofField);
                edges.addAsComputation(ofField);
            }
            if (own.isEmpty() || InternalAccess.jdkBaseOf(object.getClass()) != Object.class) {
                libraries.ofState(object, part, asOf, edges);
            }
        }
    }

    private boolean isOfProject(ObjectSlots.Held held) {
        FieldLayouts.Part part =
                searches.heap().layouts().at(held.slot().target(), held.slot().key());
        return part != null
                && !held.name().startsWith("this$")
                && searches.heap().copyPolicy().of(held.slot().target()) != CopyPolicy.Kind.MOCK
                && !searches.timeline()
                        .probes()
                        .methodsOf(part.field().getDeclaringClass().getName())
                        .isEmpty();
    }

    private void ofMember(Object object, int key, Part inner, long asOf, Edges edges) {
        FieldLayouts.Part field =
                object.getClass().isArray() ? null : searches.heap().layouts().at(object, key);
        if (field == null
                ? object.getClass().isArray() && key < Array.getLength(object)
                : searches.heap().copyPolicy().isRecorded(field) || field.isFinal()) {
            Object value = searches.heap().valueAt(object, key, asOf);
            Edges ofSlot = new Edges();
            variables.of(new Slot.OnHeap(object, key, true), value, asOf, inner, asOf, ofSlot);
            // No operation has had an object that was there from the start, as the rows of a table are.
            boolean isUnreached = !ValueIdentity.isImmutable(value)
                    && inner != Part.Whole.VALUE
                    && inner != Part.Whole.CONTENT
                    && ofSlot.list().stream()
                            .noneMatch(edge -> edge.to().operation().value() == value);
            Edges ofValue = isUnreached ? of(requireNonNull(value), inner, asOf) : new Edges();
            edges.addAll(ofValue.count() > 0 ? ofValue : ofSlot);
        } else {
            libraries.ofState(
                    object,
                    field == null
                            ? Part.Whole.CONTENT
                            : new Part.Named(field.field().getName(), ""),
                    asOf,
                    edges);
        }
    }

    private void ofArray(Object array, Part part, long asOf, Edges edges) {
        int length = Array.getLength(array);
        Operation made = searches.statements().creationOf(array);
        boolean isFromLibrary = made != null && searches.callees().isLibraryCall(made);
        boolean isUnchanged =
                searches.log().last(made == null ? 0 : made.end(), asOf, EntryKind.WRITES, null, array) == null;
        if (made != null
                && isFromLibrary
                && isUnchanged
                && part instanceof Part.Text range
                && libraries.ofText(made, range, edges.via(made))) {
            return;
        }
        boolean isOfLength = part == Part.Whole.SIZE
                || part instanceof Part.Missing
                || (part instanceof Part.Text gap && gap.from() == gap.to());
        if (part instanceof Part.Text range) {
            int from = Math.max(0, range.from() - (isOfLength ? 1 : 0));
            int to = Math.min(Math.min(length, from + MOST_ELEMENTS), range.to() + (isOfLength ? 1 : 0));
            IntStream.range(from, to).forEach(index -> ofMember(array, index, Part.Whole.VALUE, asOf, edges));
        } else if (part != Part.Whole.SIZE && !(isFromLibrary && isUnchanged)) {
            Edges ofElements = new Edges();
            IntStream.range(0, length)
                    .filter(index -> index < MOST_ELEMENTS || index >= length - MOST_ELEMENTS / 2)
                    .forEach(index -> ofMember(array, index, Part.Whole.CONTENT, asOf, ofElements));
            // A few elements of a long table say little about it.
            edges.weakIf(length > 2 * MOST_ELEMENTS
                            && made != null
                            && searches.timeline().isInitializer(made.call()))
                    .addAsComputation(ofElements);
        }
        if (made != null && (isOfLength || edges.count() == 0) && isFromLibrary) {
            libraries.ofInputs(made, isOfLength ? Part.Whole.SIZE : Part.Whole.CONTENT, edges.via(made));
        } else if (made != null && (isOfLength || edges.count() == 0)) {
            edges.computedFrom(made);
        }
    }
}
