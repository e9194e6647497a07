package io.github.junitpry.internal.debug.difference;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.probe.ProbedMethod;
import io.github.junitpry.internal.debug.analysis.flow.ObjectId;
import io.github.junitpry.internal.debug.analysis.flow.Part;
import io.github.junitpry.internal.debug.analysis.flow.Searches;
import io.github.junitpry.internal.debug.analysis.replay.ValueIdentity;
import io.github.junitpry.internal.debug.answer.Difference;
import io.github.junitpry.internal.debug.recording.FieldLayouts;
import io.github.junitpry.internal.debug.value.InternalAccess;
import io.github.junitpry.internal.debug.value.Literals;
import io.github.junitpry.internal.project.source.Diffs;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Compares two objects by what they hold, and finds the first and smallest difference. It works on copies. */
final class Comparison {
    private static final int DEEPEST = 40;
    private static final int LONGEST_DIFF = 1000;
    private static final int MOST_STEPS = 2_000_000;

    private final Searches searches;
    private final Elements elements;
    private final UnaryOperator<@Nullable Object> originals;
    private final Set<List<ObjectId>> open = new HashSet<>();
    private int steps;

    /** {@code originals} gives the live object that a copy stands for. */
    Comparison(Searches searches, Elements elements, UnaryOperator<@Nullable Object> originals) {
        this.searches = searches;
        this.elements = elements;
        this.originals = originals;
    }

    /** Null if they hold the same. */
    @Nullable
    Mismatch of(@Nullable Object expected, @Nullable Object actual) {
        if (ValueIdentity.equal(expected, actual)) {
            return null;
        }
        if (expected instanceof String wanted && actual instanceof String found) {
            return TextComparison.of(wanted, found);
        }
        if (expected == null
                || actual == null
                || ValueIdentity.isImmutable(expected)
                || ValueIdentity.isImmutable(actual)) {
            return unequal(expected, actual);
        }
        List<ObjectId> pair = List.of(new ObjectId(expected), new ObjectId(actual));
        if (open.size() > DEEPEST || ++steps > MOST_STEPS || !open.add(pair)) {
            return null;
        }
        try {
            return ofObjects(expected, actual);
        } finally {
            open.remove(pair);
        }
    }

    private static Mismatch unequal(@Nullable Object expected, @Nullable Object actual) {
        return Mismatch.here(Difference.Kind.UNEQUAL, actual, expected, Part.Whole.CONTENT);
    }

    private @Nullable Mismatch ofObjects(Object expected, Object actual) {
        if (expected instanceof Optional<?> wanted && actual instanceof Optional<?> found) {
            if (wanted.isEmpty() || found.isEmpty()) {
                return Mismatch.here(
                        Difference.Kind.UNEQUAL,
                        actual,
                        expected,
                        found.isEmpty() ? new Part.Missing(null) : Part.Whole.CONTENT);
            }
            return inElement(of(wanted.get(), found.get()), ".get()", found.get(), null);
        }
        List<@Nullable Object> wanted = elements.of(expected);
        List<@Nullable Object> found = elements.of(actual);
        if (wanted != null && found != null && (expected instanceof Map<?, ?>) == (actual instanceof Map<?, ?>)) {
            return actual instanceof Map<?, ?>
                    ? ofEntries(wanted, actual, true)
                    : actual instanceof Set<?> ? inAnyOrder(wanted, actual) : inOrder(wanted, actual);
        }
        return expected.getClass() == actual.getClass() ? ofFields(expected, actual) : unequal(expected, actual);
    }

    private @Nullable Mismatch ofFields(Object expected, Object actual) {
        FieldLayouts layouts = searches.heap().layouts();
        boolean isOfJdk = InternalAccess.isJdk(actual.getClass());
        Predicate<String> counts = readByEquals(actual.getClass());
        if (!searches.heap().copyPolicy().of(actual).isCopied()) {
            return unequal(expected, actual);
        }
        for (FieldLayouts.Part part : layouts.of(actual.getClass())) {
            Field field = part.field();
            boolean isCompared = !field.isSynthetic()
                    && (isOfJdk || (!Modifier.isTransient(field.getModifiers()) && counts.test(field.getName())));
            Mismatch inner = isCompared ? of(layouts.read(expected, part), layouts.read(actual, part)) : null;
            if (inner != null) {
                return isOfJdk
                        ? unequal(expected, actual)
                        : inner.within("." + field.getName(), new Part.Member(part.offset(), inner.part()));
            }
        }
        return null;
    }

    /** The fields that the project's own {@code equals} names, itself or by their getters; all if it names none. */
    private Predicate<String> readByEquals(Class<?> type) {
        Set<String> names = new HashSet<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            for (ProbedMethod method : searches.timeline().probes().methodsOf(each.getName())) {
                if (method.info().name().equals("equals") && method.recordedFrom() != null) {
                    for (AbstractInsnNode node :
                            searches.statements().methods().codeOf(method).method().instructions) {
                        String name = node instanceof FieldInsnNode field
                                ? field.name
                                : node instanceof MethodInsnNode call ? call.name.replaceFirst("^(get|is)", "") : "";
                        names.add(name.toLowerCase(Locale.ROOT));
                    }
                }
            }
        }
        Predicate<String> isNamed = name -> names.contains(name.toLowerCase(Locale.ROOT));
        return searches.heap().layouts().of(type).stream()
                        .anyMatch(part -> isNamed.test(part.field().getName()))
                ? isNamed
                : name -> true;
    }

    private boolean isAlike(@Nullable Object one, @Nullable Object other) {
        return one instanceof String ? one.equals(other) : of(one, other) == null;
    }

    private @Nullable Mismatch inElement(
            @Nullable Mismatch inner, String step, @Nullable Object element, @Nullable ObjectId key) {
        return inner == null ? null : inner.within(step, new Part.Element(idOf(element), key, inner.part()));
    }

    private ObjectId idOf(@Nullable Object copy) {
        return new ObjectId(originals.apply(copy));
    }

    private Part partAt(Object container, List<@Nullable Object> found, int index, Part inner) {
        return container.getClass().isArray()
                ? new Part.Member(index, inner)
                : new Part.Element(idOf(found.get(index)), new ObjectId(index), inner);
    }

    private Mismatch missing(@Nullable Object wanted, Object container) {
        return Mismatch.here(Difference.Kind.MISSING, container, wanted, new Part.Missing(idOf(wanted)));
    }

    private Mismatch extra(Object container, List<@Nullable Object> found, int index) {
        return Mismatch.here(
                Difference.Kind.EXTRA, found.get(index), null, partAt(container, found, index, Part.Whole.VALUE));
    }

    @Nullable
    Mismatch inOrder(List<@Nullable Object> wanted, Object container) {
        List<@Nullable Object> found = requireNonNull(elements.of(container));
        int first = 0;
        while (first < wanted.size() && first < found.size() && isAlike(wanted.get(first), found.get(first))) {
            first++;
        }
        if (first == wanted.size() || first == found.size()) {
            return first < found.size()
                    ? extra(container, found, first)
                    : first < wanted.size() ? missing(wanted.get(first), container) : null;
        }
        if (Math.max(wanted.size(), found.size()) - first <= LONGEST_DIFF) {
            if (wanted.size() == found.size()
                    && !container.getClass().isArray()
                    && inAnyOrder(wanted, container) == null) {
                return Mismatch.here(Difference.Kind.ORDER, container, wanted, Part.Whole.ORDER);
            }
            Diffs.Change change = wanted.size() == found.size()
                    ? null
                    : Diffs.changes(
                                    wanted.subList(first, wanted.size()),
                                    found.subList(first, found.size()),
                                    this::isAlike)
                            .get(0);
            if (change != null && change.newFrom() == change.newTo()) {
                return container instanceof byte[] || container instanceof char[]
                        ? Mismatch.here(
                                Difference.Kind.MISSING, container, wanted.get(first), new Part.Text(first, first, ""))
                        : missing(wanted.get(first + change.oldFrom()), container);
            }
            if (change != null && change.oldFrom() == change.oldTo()) {
                return extra(container, found, first + change.newFrom());
            }
        }
        Mismatch inner = requireNonNullElse(
                of(wanted.get(first), found.get(first)), unequal(wanted.get(first), found.get(first)));
        return inner.within("[" + first + "]", partAt(container, found, first, inner.part()));
    }

    @Nullable
    Mismatch inAnyOrder(List<@Nullable Object> wanted, Object container) {
        List<@Nullable Object> found = requireNonNull(elements.of(container));
        BitSet matched = new BitSet();
        List<@Nullable Object> lacking = new ArrayList<>();
        for (Object each : wanted) {
            int index = indexOf(each, found, matched);
            if (index < 0) {
                lacking.add(each);
            } else {
                matched.set(index);
            }
        }
        int spare = matched.nextClearBit(0);
        if (lacking.isEmpty() || spare >= found.size()) {
            return !lacking.isEmpty()
                    ? missing(lacking.get(0), container)
                    : spare < found.size() ? extra(container, found, spare) : null;
        }
        Mismatch inner = of(lacking.get(0), found.get(spare));
        return inner == null || found.size() < wanted.size()
                ? missing(lacking.get(0), container)
                : inner.within("[" + spare + "]", partAt(container, found, spare, inner.part()));
    }

    private int indexOf(@Nullable Object wanted, List<@Nullable Object> found, BitSet taken) {
        for (int index = taken.nextClearBit(0);
                index < found.size() && ++steps < MOST_STEPS;
                index = taken.nextClearBit(index + 1)) {
            if (isAlike(wanted, found.get(index))) {
                return index;
            }
        }
        return -1;
    }

    /** The first of some elements or keys that a container lacks, or with {@code isWanted} false, that it has. */
    @Nullable
    Mismatch ofPresence(List<@Nullable Object> some, Object container, boolean isWanted) {
        List<@Nullable Object> found = keysOf(requireNonNull(elements.of(container)), container);
        for (Object each : some) {
            int index = indexOf(each, found, new BitSet());
            if (isWanted && index < 0) {
                return missing(each, container);
            }
            if (!isWanted && index >= 0) {
                return extra(container, found, index);
            }
        }
        return null;
    }

    private static List<@Nullable Object> keysOf(List<@Nullable Object> items, Object container) {
        List<@Nullable Object> keys = new ArrayList<>();
        items.forEach(item -> keys.add(
                container instanceof Map<?, ?> && item instanceof Map.Entry<?, ?> entry ? entry.getKey() : item));
        return keys;
    }

    /** Keys come first: a value is often wrong only because a part of it went under another key. */
    @Nullable
    Mismatch ofEntries(List<@Nullable Object> wanted, Object map, boolean isExact) {
        List<@Nullable Object> found = requireNonNull(elements.of(map));
        List<@Nullable Object> keys = keysOf(found, map);
        BitSet matched = new BitSet();
        Mismatch ofValue = null;
        for (Object item : wanted) {
            Map.Entry<?, ?> entry = (Map.Entry<?, ?>) requireNonNull(item);
            int index = indexOf(entry.getKey(), keys, matched);
            if (index < 0) {
                return missing(entry.getKey(), map);
            }
            matched.set(index);
            Object key = keys.get(index);
            Object value = ((Map.Entry<?, ?>) requireNonNull(found.get(index))).getValue();
            String step = ".get("
                    + (key instanceof String text
                            ? Literals.quote(text, '"')
                            : key instanceof Enum<?> constant
                                    ? constant.name()
                                    : ValueIdentity.isImmutable(key) ? key : "...")
                    + ")";
            ofValue = ofValue != null ? ofValue : inElement(of(entry.getValue(), value), step, value, idOf(key));
        }
        int spare = matched.nextClearBit(0);
        return isExact && spare < keys.size()
                ? Mismatch.here(
                        Difference.Kind.EXTRA,
                        keys.get(spare),
                        null,
                        new Part.Element(idOf(keys.get(spare)), null, Part.Whole.VALUE))
                : ofValue;
    }
}
