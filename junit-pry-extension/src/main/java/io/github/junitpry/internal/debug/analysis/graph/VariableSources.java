package io.github.junitpry.internal.debug.analysis.graph;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.agent.record.Call;
import io.github.junitpry.agent.record.EntryKind;
import io.github.junitpry.agent.record.LogEntry;
import io.github.junitpry.internal.debug.analysis.code.Effect;
import io.github.junitpry.internal.debug.analysis.code.MethodCode;
import io.github.junitpry.internal.debug.analysis.flow.Edge;
import io.github.junitpry.internal.debug.analysis.flow.Edges;
import io.github.junitpry.internal.debug.analysis.flow.Gap;
import io.github.junitpry.internal.debug.analysis.flow.HeapWrites;
import io.github.junitpry.internal.debug.analysis.flow.Node;
import io.github.junitpry.internal.debug.analysis.flow.ObjectId;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.flow.SkippedCode;
import io.github.junitpry.internal.debug.analysis.library.JdkFamilies;
import io.github.junitpry.internal.debug.analysis.library.LibraryModels;
import io.github.junitpry.internal.debug.analysis.replay.Operation;
import io.github.junitpry.internal.debug.analysis.replay.Slot;
import io.github.junitpry.internal.debug.analysis.replay.Statements;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.value.InternalAccess;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.LocalVariableNode;

/** Finds what wrote the value of a local, a field or an element, and the branches that kept it from being written again. */
final class VariableSources {
    private final Searches searches;
    private final Statements statements;
    private final LibraryModels libraries;
    private final DroppedResults dropped;

    VariableSources(Searches searches, LibraryModels libraries) {
        this.searches = searches;
        this.statements = searches.statements();
        this.libraries = libraries;
        this.dropped = new DroppedResults(searches);
    }

    void of(Slot slot, @Nullable Object value, long time, Part part, long asOf, Edges edges) {
        if (slot instanceof Slot.Local local) {
            ofLocal(local, value, time, part, asOf, edges);
        } else if (slot instanceof Slot.OnHeap field && field.isRecorded()) {
            ofHeap(field, value, time, part, asOf, edges);
        } else {
            edges.gap(Gap.Kind.LIBRARY_FIELD);
        }
    }

    @Nullable
    LogEntry writeBefore(Slot slot, long position) {
        return slot instanceof Slot.Local local
                ? searches.log()
                        .lastStore(local.call(), local.index(), local.call().start(), position)
                : searches.log().lastWrite(((Slot.OnHeap) slot).target(), ((Slot.OnHeap) slot).key(), position);
    }

    private Gap.Kind beforeTheLog() {
        return searches.log().start() > 0 ? Gap.Kind.DROPPED : Gap.Kind.BEFORE_RECORDING;
    }

    private void ofLocal(Slot.Local local, @Nullable Object value, long time, Part part, long asOf, Edges edges) {
        Call call = local.call();
        LogEntry store = searches.timeline().storeOf(call, local.index(), time);
        if (store == null || store.kind() == EntryKind.FOUND) {
            edges.gap(beforeTheLog());
            return;
        }
        if (store.kind() == EntryKind.ASSIGNED
                || !(ValueIdentity.same(value, store.value()) || Frame.isUnknown(value))) {
            edges.gap(Gap.Kind.SET_AT_PROMPT);
            return;
        }
        if (store.kind() == EntryKind.STORE) {
            addWrite(store, value, part, asOf, edges);
        } else {
            ofParameter(call, local.index(), value, part, asOf, edges);
        }
        dropped.add(local, value, store.position(), time, edges);
        Effect assignment = Effect.ofLocal(local.index());
        if (searches.skipped().canSkip(statements.codeOf(call), assignment)) {
            SkippedCode.add(
                    searches.skipped()
                            .branches(
                                    store.position(),
                                    time,
                                    call,
                                    assignment,
                                    (effect, in) -> effect.equals(assignment),
                                    branch -> true),
                    edges);
        }
    }

    private void addWrite(LogEntry entry, @Nullable Object value, Part part, long asOf, Edges edges) {
        Operation write = statements.operationOf(entry);
        if (write != null
                && (write.is(value) || !write.isKnown())
                && (write.lastInput().is(value) || !write.lastInput().isKnown())) {
            edges.copy(write, part, asOf);
        } else {
            edges.gap(
                    searches.timeline().momentOf(entry.call(), entry.position()) == null
                            ? beforeTheLog()
                            : Gap.Kind.NOT_REPLAYED);
        }
    }

    private void ofParameter(Call call, int slot, @Nullable Object value, Part part, long asOf, Edges edges) {
        Operation passed = slot == 1 ? searches.callees().returnThatResumed(call, value) : null;
        passed = passed != null ? passed : searches.callees().operandFor(call, slot);
        MethodCode code = statements.codeOf(call);
        Operation site = statements.callSiteOf(call);
        if (passed != null
                && passed.kind() == Operation.Kind.ALLOCATE
                && site != null
                && site.isConstructor()
                && slot == 0) {
            edges.copy(site, part, asOf);
        } else if (passed != null && (passed.is(value) || !passed.isKnown())) {
            edges.copy(passed, part, asOf);
        } else if (site == null
                && call.parent() != null
                && searches.timeline().momentOf(requireNonNull(call.parent()), call.start()) == null) {
            edges.gap(beforeTheLog());
        } else if (!ofCaptured(call, code.operandOf(slot), value, part, asOf, edges)) {
            LocalVariableNode parameter = code.variable(slot, 0);
            int before = edges.count();
            libraries.ofParameter(
                    call, code.operandOf(slot), value, parameter == null ? "" : parameter.name, part, asOf, edges);
            if (edges.count() == before) {
                edges.gap(
                        Gap.Kind.PASSED_BY_LIBRARY,
                        searches.timeline()
                                .locationOf(searches.timeline().probe(call.firstProbe()))
                                .label());
            }
        }
    }

    /** A lambda that is called directly is known by its object. Of several that captured the value, the latest is assumed. */
    private boolean ofCaptured(Call call, int operand, @Nullable Object value, Part part, long asOf, Edges edges) {
        Operation site = statements.callSiteOf(call);
        Object called = site != null && searches.callees().isMadeBy(call, site) ? site.receiverObject() : null;
        List<Operation> lambdas = (called != null
                        ? Stream.ofNullable(statements.creationOf(called))
                        : searches.functions().creationsFor(call).stream())
                .filter(made -> made.kind() == Operation.Kind.LAMBDA
                        && operand < made.inputs().size()
                        && made.input(operand).is(value))
                .toList();
        if (lambdas.isEmpty()) {
            return false;
        }
        Operation latest = lambdas.get(lambdas.size() - 1);
        edges.assumedIf(lambdas.size() > 1, requireNonNullElse(site, latest)).copy(latest.input(operand), part, asOf);
        return true;
    }

    private void ofHeap(Slot.OnHeap read, @Nullable Object value, long time, Part part, long asOf, Edges edges) {
        HeapWrites.Source source = new HeapWrites(searches.statements()).of(read, time);
        Slot.OnHeap slot = source.slot();
        LogEntry write = source.write();
        FieldLayouts.Part field = slot.target().getClass().isArray()
                ? null
                : searches.heap().layouts().at(slot.target(), slot.key());
        String name = field == null ? "" : field.field().getName();
        long since = write != null ? write.position() : 0;
        if (write == null) {
            Operation made = slot.target() instanceof Class<?> ? null : statements.creationOf(slot.target());
            since = made == null ? 0 : made.start();
            ofUnwritten(made, slot, name, value, part, asOf, edges);
        } else if (write.kind() == EntryKind.WRITE) {
            addWrite(write, value, part, asOf, edges);
        } else {
            Operation call = statements.operationOf(write);
            if (call != null && call.kind() == Operation.Kind.CALL) {
                ofLibraryWrite(call, slot, name, value, part, asOf, edges);
            } else {
                edges.gap(write.call().isPrompt() ? Gap.Kind.SET_AT_PROMPT : Gap.Kind.NO_RECORDED_WRITE);
            }
        }
        if (field != null
                && !field.isFinal()
                && !InternalAccess.isJdk(field.field().getDeclaringClass())) {
            addSkippedWrites(slot.target(), name, since, time, edges);
            dropped.add(read, value, field.field().getDeclaringClass(), since, time, edges);
        } else if (write == null
                && since > 0
                && slot.target().getClass().isArray()
                && (value == null || ValueIdentity.same(value, 0))) {
            addSkippedStores(slot.target(), since, time, edges);
        }
    }

    /** For an element that nothing has written, the end of a loop counts too. */
    private void addSkippedStores(Object array, long from, long to, Edges edges) {
        searches.skipped()
                .branches(
                        from,
                        to,
                        null,
                        Effect.Kind.WRITES_ELEMENT,
                        (effect, in) -> effect.kind() == Effect.Kind.WRITES_ELEMENT,
                        branch -> searches.skipped().canReach(branch, array))
                .forEach(branch -> edges.add(Edge.Kind.ABSENCE, Node.valueOf(branch)));
    }

    private void addSkippedWrites(Object target, String name, long from, long to, Edges edges) {
        BiPredicate<Effect, ProbedMethod> writesIt = (effect, in) ->
                effect.kind() == Effect.Kind.WRITES_FIELD && effect.name().equals(name);
        Predicate<Operation> hadIt =
                each -> target instanceof Class<?> || searches.skipped().canReach(each, target);
        SkippedCode.add(searches.skipped().branches(from, to, null, name, writesIt, hadIt), edges);
        searches.skipped().throwsPast(from, to, writesIt).stream()
                .filter(hadIt)
                .forEach(failed -> edges.add(Edge.Kind.ABSENCE, Node.valueOf(failed)));
    }

    private void ofLibraryWrite(
            Operation call, Slot.OnHeap slot, String name, @Nullable Object value, Part part, long asOf, Edges edges) {
        if (JdkFamilies.isJdk(call)
                && (slot.target() instanceof Object[] || JdkFamilies.holdsElements(slot.target()))) {
            libraries
                    .elements()
                    .putBy(
                            call,
                            new Part.Element(new ObjectId(value), null, part),
                            name.equals("key"),
                            true,
                            asOf,
                            edges);
        } else if (JdkFamilies.isJdk(call)
                && call.calls("set(Int|Long|Boolean|Double)?|fill|<init>|(getAnd|lazy|compareAnd)Set")
                && !call.arguments().isEmpty()
                && call.lastInput().is(value)) {
            edges.via(call).copy(call.lastInput(), part, asOf);
        } else if (call.methodName().equals("getChars")
                && call.arguments().size() == 4
                && call.input(1).value() instanceof Integer from
                && call.lastInput().value() instanceof Integer to) {
            edges.via(call)
                    .copy(
                            call.input(0),
                            new Part.Text(from + slot.key() - to, from + slot.key() - to + 1, ""),
                            call.start());
            call.arguments().stream()
                    .filter(each -> each.value() instanceof Integer)
                    .forEach(edges.via(call)::chosenBy);
        } else {
            libraries
                    .general()
                    .ofValue(
                            call,
                            slot.target().getClass().isArray() && ValueIdentity.isBox(value) ? null : value,
                            name,
                            part,
                            asOf,
                            edges);
        }
    }

    /** Nothing has written it since its object was made. */
    private void ofUnwritten(
            @Nullable Operation made,
            Slot.OnHeap slot,
            String name,
            @Nullable Object value,
            Part part,
            long asOf,
            Edges edges) {
        boolean isDefault = value == null || ValueIdentity.same(value, 0);
        // A call that hands back a constant, or what it was given, has not filled it.
        boolean isOlder = made != null
                && !made.isConstructor()
                && (slot.target() instanceof Enum<?>
                        || made.operands().stream().anyMatch(each -> each.value() == slot.target()));
        if (made == null || isOlder) {
            edges.gap(searches.log().start() > 0 ? Gap.Kind.DROPPED : Gap.Kind.NO_RECORDED_WRITE);
        } else if (isDefault && (made.kind() == Operation.Kind.ALLOCATE || made.isConstructor())) {
            edges.add(Edge.Kind.COPY, Node.runOf(made));
            edges.gap(Gap.Kind.NEVER_WRITTEN);
        } else if (made.isConstructor() && searches.callees().of(made) != null) {
            // A constructor stores what an inner class captures before its object can be logged.
            List<Operation> alike =
                    made.arguments().stream().filter(each -> each.is(value)).toList();
            alike.forEach(each -> edges.assumedIf(alike.size() > 1, made).copy(each, part, asOf));
        } else if (made.kind() != Operation.Kind.CALL || !searches.callees().isLibraryCall(made)) {
            edges.gap(Gap.Kind.NO_RECORDED_WRITE);
        } else if (!(slot.target() instanceof char[] || slot.target() instanceof byte[])) {
            ofLibraryWrite(made, slot, name, value, part, asOf, edges);
        } else if (!libraries.ofText(made, new Part.Text(slot.key(), slot.key() + 1, ""), edges.via(made))) {
            libraries.ofInputs(made, Part.Whole.CONTENT, edges.via(made));
        }
    }
}
