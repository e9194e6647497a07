package io.github.junitpry.internal.debug.recording;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.internal.base.text.Tokens;
import io.github.junitpry.internal.debug.value.InternalAccess;
import io.github.junitpry.internal.java.proxy.Proxies;
import io.github.junitpry.internal.java.scope.Scope;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds objects whose past state is not recorded, so that only their current state can be shown.
 *
 * @param snapshot the one that made the copies that are asked about; null for live objects
 */
public record UnrecordedState(RecordedHeap heap, @Nullable Snapshot snapshot) {
    /** An object, and whether it is a part of one of the JDK's, which hands its arrays to no one. */
    private record Reached(Object object, boolean isInternal) {}

    private static final int MOST_OBJECTS = 200_000;

    /** The JDK's static ways to files, settings and the clock. */
    private static final Set<String> EXTERNAL_READERS =
            Set.of("Files", "File", "getProperty", "getProperties", "currentTimeMillis", "nanoTime", "now");

    public UnrecordedState(RecordedHeap heap) {
        this(heap, null);
    }

    /** What is not recorded among some values and all that they lead to. */
    public Set<Unrecorded> in(List<Object> values) {
        Set<Unrecorded> missing = new LinkedHashSet<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Reached> due = new ArrayDeque<>();
        values.forEach(value -> due.add(new Reached(value, false)));
        while (!due.isEmpty() && seen.size() < MOST_OBJECTS) {
            Reached next = due.removeFirst();
            Object each = next.object();
            CopyPolicy.Kind kind = heap.copyPolicy().of(each);
            if (kind == CopyPolicy.Kind.CONSTANT || !seen.add(each)) {
                continue;
            }
            if (kind != CopyPolicy.Kind.RECORDED || isLock(each.getClass())) {
                missing.add(describe(each, kind));
            } else if (each.getClass().isArray()) {
                if (snapshot != null && snapshot.mayLackWrites(each, next.isInternal())) {
                    missing.add(new Unrecorded.SharedArray(each.getClass()));
                }
                heap.layouts().references(each).forEach(element -> due.add(new Reached(element, false)));
            } else {
                addFields(each, due);
            }
        }
        if (!due.isEmpty()) {
            missing.add(new Unrecorded.Unchecked());
        }
        return missing;
    }

    /** A container's own lock says nothing about its elements, so it is left out. */
    private void addFields(Object holder, Deque<Reached> due) {
        for (FieldLayouts.Part part : heap.layouts().of(holder.getClass())) {
            boolean isInternal = InternalAccess.isJdk(part.field().getDeclaringClass());
            Object value = part.isReference() ? heap.layouts().read(holder, part) : null;
            if (value != null && !(isInternal && isLock(part.field().getType()))) {
                due.add(new Reached(value, isInternal && part.field().getType().isArray()));
            }
        }
    }

    private static boolean isLock(Class<?> type) {
        return !type.isArray() && type.getPackageName().equals("java.util.concurrent.locks");
    }

    private Unrecorded describe(Object object, CopyPolicy.Kind kind) {
        Class<?> type = Proxies.classBehind(object.getClass());
        if (kind == CopyPolicy.Kind.MOCK) {
            return new Unrecorded.Mock(type);
        }
        if (object instanceof Path) {
            return new Unrecorded.FileContent();
        }
        if (object instanceof ThreadLocal<?>) {
            return new Unrecorded.Instance(ThreadLocal.class);
        }
        Class<?> base = kind == CopyPolicy.Kind.UNRECORDED ? heap.copyPolicy().libraryBaseOf(object.getClass()) : null;
        return base == null ? new Unrecorded.Instance(type) : new Unrecorded.InheritedFields(type, base);
    }

    /** The methods that have run since a time, and whose writes cannot be undone. */
    public List<Unrecorded.LargeMethod> unloggedWritersSince(long time) {
        return heap.timeline().unrecordedMethodsBetween(time, Long.MAX_VALUE).stream()
                .filter(method -> method.unrecorded() == ProbedMethod.Unrecorded.LINES_AND_WRITES)
                .map(Unrecorded.LargeMethod::new)
                .toList();
    }

    /** What is not recorded of an input's result, and of what the variables and fields that it names lead to. */
    public Set<Unrecorded> in(
            String input, @Nullable Object result, Scope scope, Function<String, Optional<Class<?>>> classNamed) {
        Tokens tokens = Tokens.of(input);
        Set<Unrecorded> missing = new LinkedHashSet<>();
        for (int i = 0; i < tokens.size() && missing.isEmpty(); i++) {
            String word = tokens.get(i).text();
            if (EXTERNAL_READERS.contains(word)
                    && (tokens.get(i + 1).is(".") || tokens.get(i + 1).is("("))
                    && scope.cell(word) == null) {
                missing.add(new Unrecorded.ExternalState(word));
            }
        }
        List<Object> used = new ArrayList<>(Stream.ofNullable(result).toList());
        used.addAll(new NamedValues(heap, scope, classNamed).in(tokens));
        missing.addAll(in(used));
        if (snapshot != null) {
            missing.addAll(unloggedWritersSince(snapshot.time()));
        }
        return missing;
    }

    public Optional<String> noteOn(
            String input, @Nullable Object result, Scope scope, Function<String, Optional<Class<?>>> classNamed) {
        return UnrecordedNote.of(in(input, result, scope, classNamed));
    }
}
