package io.github.junitpry.internal.debug.recording;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.memory.Memory;
import io.github.junitpry.agent.memory.ValueSorts;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and writes the instance fields of classes by their offsets. Values are boxed by their declared types. */
public final class FieldLayouts {
    /** A field, and its key in the log. */
    public record Part(Field field, int offset, int sort) {
        public boolean isReference() {
            return sort == ValueSorts.REFERENCE;
        }

        public boolean isFinal() {
            return Modifier.isFinal(field.getModifiers());
        }
    }

    private final Memory memory;
    private final Map<Class<?>, Optional<List<Part>>> byClass = new ConcurrentHashMap<>();
    private final Map<Class<?>, List<Part>> staticsByClass = new ConcurrentHashMap<>();

    public FieldLayouts(Memory memory) {
        this.memory = memory;
    }

    /** False if the type of one of its fields is missing. */
    public boolean isKnown(Class<?> type) {
        return find(type).isPresent();
    }

    /** Those that it inherits too. */
    public List<Part> of(Class<?> type) {
        return find(type).orElse(List.of());
    }

    private Optional<List<Part>> find(Class<?> type) {
        return byClass.computeIfAbsent(type, key -> {
            List<Part> parts = new ArrayList<>();
            try {
                for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                    parts.addAll(
                            0,
                            Stream.of(each.getDeclaredFields())
                                    .filter(field -> !Modifier.isStatic(field.getModifiers()))
                                    .map(this::partOf)
                                    .toList());
                }
                return Optional.of(parts);
            } catch (LinkageError missing) {
                return Optional.empty();
            }
        });
    }

    /** The target of a static field is its class. */
    public Part partOf(Field field) {
        return new Part(field, memory.offsetOf(field), ValueSorts.of(field.getType()));
    }

    /** The field that a key of the log names in a target which is no array. */
    public @Nullable Part at(Object target, int offset) {
        List<Part> parts = target instanceof Class<?> holder ? staticsOf(holder) : of(target.getClass());
        for (Part part : parts) {
            if (part.offset() == offset) {
                return part;
            }
        }
        return null;
    }

    public List<Part> staticsOf(Class<?> type) {
        return staticsByClass.computeIfAbsent(type, this::findStatics);
    }

    private List<Part> findStatics(Class<?> type) {
        try {
            return Stream.of(type.getDeclaredFields())
                    .filter(field -> Modifier.isStatic(field.getModifiers()))
                    .map(this::partOf)
                    .toList();
        } catch (LinkageError missing) {
            return List.of();
        }
    }

    public @Nullable Object read(Object target, Part part) {
        return part.isReference()
                ? memory.reference(target, part.offset())
                : ValueSorts.box(part.sort(), memory.bits(target, part.offset(), part.sort()));
    }

    public void write(Object target, Part part, @Nullable Object value) {
        if (part.isReference()) {
            memory.setReference(target, part.offset(), value);
        } else {
            memory.setBits(target, part.offset(), part.sort(), ValueSorts.bitsOf(requireNonNull(value)));
        }
    }

    /** The objects that an object or array refers to now. */
    public List<Object> references(Object holder) {
        Stream<@Nullable Object> all = holder instanceof Object[] elements
                ? Arrays.stream(elements)
                : of(holder.getClass()).stream().filter(Part::isReference).map(part -> read(holder, part));
        return all.filter(Objects::nonNull).toList();
    }

    /** An object of the same class and length, with nothing in it. */
    public Object blankOf(Object model) {
        try {
            return model.getClass().isArray()
                    ? Array.newInstance(model.getClass().getComponentType(), Array.getLength(model))
                    : memory.allocate(model.getClass());
        } catch (InstantiationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Makes one object hold just what another of its class and length holds. */
    public void copy(Object from, Object to) {
        if (from.getClass().isArray()) {
            System.arraycopy(from, 0, to, 0, Array.getLength(from));
        } else {
            of(from.getClass()).forEach(part -> write(to, part, read(from, part)));
        }
    }

    /** So that a map that is keyed by identity still finds the copy. */
    public void copyIdentityHash(Object from, Object fresh) {
        memory.copyIdentityHash(from, fresh);
    }
}
