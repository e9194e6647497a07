package io.github.junitpry.internal.debug.value;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.frame.Frame;
import io.github.junitpry.agent.record.PastView;
import io.github.junitpry.agent.record.RecordedThread;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.AbstractList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the parts of a value with the places that hold them. It runs none of the value's code. */
public record ValueMembers(Values values) {
    /** The first {@code most} of them, in the order of the branch's children. */
    public List<Member> of(ValueNode.Branch branch, int most) {
        Object holder = branch.value();
        return switch (branch.shape()) {
            case FIELDS, COMPONENTS, INTERNALS ->
                InternalAccess.fieldsOf(holder.getClass()).stream()
                        .map(field ->
                                member(new Member.InField(field), internals().read(holder, field)))
                        .toList();
            case ELEMENTS, ENTRIES -> items(holder, most);
            case HOLDER ->
                List.of(
                        holder instanceof Optional<?> optional
                                ? member(new Member.Held("value", Optional.class, "get"), optional.orElse(null))
                                : member(
                                        new Member.Held("value", AtomicReference.class, "get"),
                                        ((AtomicReference<?>) holder).get()));
            case ENTRY ->
                List.of(
                        member(new Member.Held("key", Map.Entry.class, "getKey"), ((Map.Entry<?, ?>) holder).getKey()),
                        member(
                                new Member.Held("value", Map.Entry.class, "getValue"),
                                ((Map.Entry<?, ?>) holder).getValue()));
        };
    }

    private List<Member> items(Object container, int most) {
        List<@Nullable Object> items = requireNonNullElse(values.itemsOf(container, most), List.of());
        boolean canBeLookedUp = !(container instanceof IdentityHashMap<?, ?>)
                && !(container instanceof LinkedHashMap<?, ?>
                        && Boolean.TRUE.equals(internals().read(container, LinkedHashMap.class, "accessOrder")));
        // A client asks for one page of a large container, so only that page's nodes are made.
        return new AbstractList<>() {
            @Override
            public Member get(int index) {
                return container instanceof Map<?, ?> && items.get(index) instanceof Map.Entry<?, ?> entry
                        ? member(new Member.AtKey(index, entry.getKey(), canBeLookedUp), entry.getValue())
                        : member(new Member.AtIndex(index), items.get(index));
            }

            @Override
            public int size() {
                return items.size();
            }
        };
    }

    /** The static fields of a class, of its superclasses in the project, and of the classes around it. */
    public List<Field> staticFieldsOf(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                .flatMap(level -> Stream.<Class<?>>iterate(
                        level,
                        each -> each == level
                                || (each != null && values.project().contains(each)),
                        Class::getSuperclass))
                .distinct()
                .flatMap(ValueMembers::declaredFields)
                .filter(field -> Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                .toList();
    }

    private static Stream<Field> declaredFields(Class<?> type) {
        try {
            return Stream.of(type.getDeclaredFields());
        } catch (LinkageError aTypeIsMissing) {
            return Stream.empty();
        }
    }

    /** It initializes the field's class, so ask {@link #isInitialized} first. */
    public Member ofStatic(Field field) {
        PastView past = RecordedThread.pastOfPrompt();
        return member(
                new Member.InField(field),
                past != null ? past.readStatic(field) : internals().read(null, field));
    }

    /** Whether the thread of these frames can read a class's static fields without running its initializer. */
    public boolean isInitialized(Class<?> type, List<Frame> frames) {
        return values.access().isInitialized(type)
                || frames.stream()
                        .map(Frame::location)
                        .anyMatch(at -> at.type() == type && at.methodName().equals("<clinit>"));
    }

    private Member member(Member.Place place, @Nullable Object value) {
        return new Member(place, value, values.inPassing(value));
    }

    private InternalAccess internals() {
        return new InternalAccess(values.access());
    }
}
