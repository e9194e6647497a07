package io.github.junitpry.internal.debug.value;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.instrument.ProjectCode;
import io.github.junitpry.internal.base.thread.ThreadIsolation;
import io.github.junitpry.internal.debug.value.ValueNode.Branch;
import io.github.junitpry.internal.debug.value.ValueNode.Child;
import io.github.junitpry.internal.debug.value.ValueNode.Children;
import io.github.junitpry.internal.debug.value.ValueNode.Kind;
import io.github.junitpry.internal.debug.value.ValueNode.Leaf;
import io.github.junitpry.internal.debug.value.ValueNode.Shape;
import io.github.junitpry.internal.java.context.GeneratedNames;
import io.github.junitpry.internal.java.proxy.Proxies;
import io.github.junitpry.internal.java.proxy.Target;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.math.BigInteger;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Makes {@link ValueNode}s of live values. It never calls a mock. */
public final class ValueTree {
    /** Why a value is shown. */
    public enum Reading {
        /** The user asked for it, so its own {@code toString} or iterator may run. */
        ASKED,
        /** Only fields are read, and the JDK's own values asked. No other code runs, and no lock is taken. */
        IN_PASSING
    }

    /** Turning more bits than these into digits takes too long. */
    private static final int MAX_BITS = 40_000;

    private final Reading reading;
    private final ProjectCode project;
    private final Mocks mocks;
    private final Proxies proxies;
    private final InternalAccess internals;
    private final JdkContainers containers;
    private final JdkValues values;

    public ValueTree(Reading reading, Access access, ProjectCode project) {
        this.reading = reading;
        this.project = project;
        this.mocks = new Mocks(access);
        this.proxies = new Proxies(access);
        this.internals = new InternalAccess(access);
        this.containers = new JdkContainers(internals);
        this.values = new JdkValues(internals);
    }

    /** A value that cannot be read is a note that says so. */
    public ValueNode of(@Nullable Object value) {
        if (value == null || value instanceof Boolean) {
            return new Leaf(Kind.KEYWORD, String.valueOf(value));
        }
        if (value instanceof String || value instanceof Character) {
            return new Leaf(value instanceof String ? Kind.STRING : Kind.CHARACTER, value.toString());
        }
        try {
            return ofObject(value);
        } catch (Exception | LinkageError | AssertionError | VirtualMachineError e) {
            return unreadable(value, e);
        }
    }

    public static Leaf unreadable(Object value, Throwable thrown) {
        String message = thrown.getMessage() == null
                ? ""
                : ": " + thrown.getMessage().lines().findFirst().orElse("");
        return new Leaf(
                Kind.NOTE,
                TypeNames.of(value.getClass()) + " (printing it threw "
                        + thrown.getClass().getName() + message + ")");
    }

    private ValueNode ofObject(Object value) throws NoSuchMethodException {
        String mock = mocks.describe(value);
        if (mock != null) {
            return new Leaf(Kind.NOTE, mock);
        }
        Target target = InternalAccess.isJdk(value.getClass()) ? null : proxies.targetOf(value);
        if (target instanceof Target.Absent absent) {
            return new Leaf(Kind.NOTE, absent.description());
        }
        if (target instanceof Target.Loaded loaded) {
            boolean isInterfaceOfLibrary = Proxy.isProxyClass(value.getClass())
                    && !project.contains(loaded.value().getClass());
            return isInterfaceOfLibrary ? new Leaf(Kind.NOTE, TypeNames.of(value.getClass())) : of(loaded.value());
        }
        if (value.getClass().isArray()) {
            return container(value, Contents.ofArray(value, Array.getLength(value)));
        }
        if (value.getClass() == BigInteger.class && ((BigInteger) value).bitLength() > MAX_BITS) {
            return new Leaf(Kind.NOTE, "BigInteger (cut short: " + ((BigInteger) value).bitLength() + " bits)");
        }
        CharSequence text = values.textOf(value);
        if (text != null) {
            return text(value, text);
        }
        ValueNode node = reading == Reading.ASKED && hasUsersText(value) ? null : ofJdkStructure(value);
        node = node == null && reading == Reading.ASKED ? byItsOwnCode(value) : node;
        return node != null ? node : byItsFields(value);
    }

    private boolean hasUsersText(Object value) throws NoSuchMethodException {
        Class<?> owner = value.getClass().getMethod("toString").getDeclaringClass();
        return project.contains(owner) || GeneratedNames.isGenerated(owner.getName());
    }

    private @Nullable ValueNode ofJdkStructure(Object value) {
        if (value instanceof Collection<?> || value instanceof Map<?, ?>) {
            Object wrapped = containers.wrappedBy(value);
            // A library's subclass may hold its elements elsewhere.
            boolean isTrusted = reading == Reading.IN_PASSING || InternalAccess.isJdk(value.getClass());
            Contents contents = wrapped != null || !isTrusted
                    ? null
                    : containers.contentsOf(value, each -> mocks.describe(each) != null);
            return wrapped != null ? of(wrapped) : contents == null ? null : container(value, contents);
        }
        if (value instanceof Optional<?> optional) {
            return optional.isEmpty() ? text(value, "Optional.empty") : holder(value, "Optional", optional.get());
        }
        if (value.getClass() == AtomicReference.class) {
            return holder(value, "", ((AtomicReference<?>) value).get());
        }
        // The JDK's wrappers of entries pass calls on to one that may be anyone's.
        boolean isPlainEntry = InternalAccess.isJdk(value.getClass())
                && !value.getClass().getName().startsWith("java.util.Collections$");
        return isPlainEntry && value instanceof Map.Entry<?, ?> entry
                ? entry(entry, entry.getKey(), entry.getValue())
                : null;
    }

    private @Nullable ValueNode byItsOwnCode(Object value) throws NoSuchMethodException {
        Method toString = value.getClass().getMethod("toString");
        if (!hasUsersText(value)) {
            if (value instanceof Collection<?> items) {
                return container(
                        value, new Contents(asTheTest(() -> items), () -> ThreadIsolation.asTheTest(items::size)));
            }
            if (value instanceof Map<?, ?> map) {
                Contents entries = new Contents(asTheTest(map::entrySet), () -> ThreadIsolation.asTheTest(map::size));
                return container(value, entries.mapped(entry -> copyOf((Map.Entry<?, ?>) entry)));
            }
            if (value instanceof Map.Entry<?, ?> entry) {
                return of(copyOf(entry));
            }
        }
        // A record's generated toString would not keep to our limits.
        boolean isGenerated = value.getClass().isRecord() && Modifier.isFinal(toString.getModifiers());
        return toString.getDeclaringClass() == Object.class || isGenerated
                ? null
                : text(
                        value,
                        String.valueOf(ThreadIsolation.<@Nullable String, RuntimeException>asTheTest(value::toString)));
    }

    private static Object copyOf(Map.Entry<?, ?> entry) {
        return ThreadIsolation.asTheTest(() -> new AbstractMap.SimpleEntry<>(entry.getKey(), entry.getValue()));
    }

    private static Iterable<@Nullable Object> asTheTest(Supplier<Collection<?>> items) {
        return () -> new Iterator<>() {
            private final Iterator<?> own =
                    ThreadIsolation.asTheTest(() -> items.get().iterator());

            @Override
            public boolean hasNext() {
                return ThreadIsolation.asTheTest(own::hasNext);
            }

            @Override
            public @Nullable Object next() {
                return ThreadIsolation.<@Nullable Object, RuntimeException>asTheTest(own::next);
            }
        };
    }

    private ValueNode byItsFields(Object value) {
        Class<?> type = value.getClass();
        if (value instanceof Enum<?> constant) {
            return text(value, constant.name());
        }
        if (value instanceof Throwable exception) {
            return text(value, values.textOf(exception));
        }
        if (value instanceof Thread thread) {
            return text(value, TypeNames.of(type) + "[" + thread.getName() + "]");
        }
        if (value instanceof BaseStream<?, ?>) {
            return new Leaf(Kind.NOTE, "a stream (not consumed)");
        }
        boolean isInternal =
                type.isHidden() || Proxy.isProxyClass(type) || (InternalAccess.isJdk(type) && type != Object.class);
        List<Child> fields = InternalAccess.fieldsOf(type).stream()
                .map(field -> new Child(field.getName(), () -> of(internals.read(value, field))))
                .toList();
        return new Branch(
                isInternal ? Shape.INTERNALS : type.isRecord() ? Shape.COMPONENTS : Shape.FIELDS,
                TypeNames.of(type),
                value,
                children(fields, fields::size));
    }

    private static Leaf text(Object value, CharSequence text) {
        return new Leaf(value instanceof Number ? Kind.NUMBER : Kind.TEXT, text);
    }

    private Branch holder(Object value, String name, @Nullable Object held) {
        return new Branch(Shape.HOLDER, name, value, children(List.of(new Child("value", () -> of(held))), () -> 1));
    }

    private Branch entry(Object entry, @Nullable Object key, @Nullable Object value) {
        return new Branch(
                Shape.ENTRY,
                "Entry",
                entry,
                children(List.of(new Child("key", () -> of(key)), new Child("value", () -> of(value))), () -> 2));
    }

    private Branch container(Object value, Contents contents) {
        Iterable<Child> numbered = () -> new Iterator<>() {
            private final Iterator<? extends @Nullable Object> items =
                    contents.items().iterator();
            private int index;

            @Override
            public boolean hasNext() {
                return items.hasNext();
            }

            @Override
            public Child next() {
                Object item = items.next();
                // Some maps use one entry object for all their entries, so it is read at once.
                ValueNode pair = value instanceof Map<?, ?> && item instanceof Map.Entry<?, ?> each
                        ? entry(new Object(), each.getKey(), each.getValue())
                        : null;
                return new Child(String.valueOf(index++), () -> pair != null ? pair : of(item));
            }
        };
        return new Branch(
                value instanceof Map<?, ?> ? Shape.ENTRIES : Shape.ELEMENTS,
                TypeNames.of(value.getClass()),
                value,
                children(numbered, contents.size()));
    }

    private static Children children(Iterable<Child> all, IntSupplier size) {
        return new Children() {
            @Override
            public Iterator<Child> iterator() {
                return all.iterator();
            }

            @Override
            public int count() {
                return size.getAsInt();
            }
        };
    }
}
