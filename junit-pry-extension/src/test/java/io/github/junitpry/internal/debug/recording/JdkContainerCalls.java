package io.github.junitpry.internal.debug.recording;

import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Month;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the JDK's containers, their views, iterators and entries, and calls their public methods with seeded arguments. */
final class JdkContainerCalls {
    /** A way to make a filled container, and the methods that lead from it to a view, an iterator or an entry. */
    record Subject(Supplier<Object> container, List<?> elements, List<Method> steps) {
        Subject then(Method step) {
            return new Subject(
                    container,
                    elements,
                    Stream.concat(steps.stream(), Stream.of(step)).toList());
        }
    }

    private static final List<Class<?>> PARTS =
            List.of(Collection.class, Map.class, Iterator.class, Enumeration.class, Spliterator.class, Map.Entry.class);
    private static final List<Month> MONTHS = List.of(Month.values());
    private static final int SIZE = 8;

    private final long seed;
    private final Map<Class<?>, List<Method>> methods = new HashMap<>();

    JdkContainerCalls(long seed) {
        this.seed = seed;
    }

    List<Subject> containers() throws IOException, ClassNotFoundException {
        List<Supplier<Object>> empty = new ArrayList<>();
        for (String folder : List.of("java/util", "java/util/concurrent")) {
            try (Stream<Path> files =
                    Files.list(FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base", folder))) {
                for (String name : files.map(file -> file.getFileName().toString())
                        .filter(name -> name.matches("\\w+\\.class"))
                        .sorted()
                        .toList()) {
                    Class<?> type =
                            Class.forName(folder.replace('/', '.') + "." + name.replace(".class", ""), false, null);
                    if ((Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type))
                            && Modifier.isPublic(type.getModifiers())
                            && !Modifier.isAbstract(type.getModifiers())) {
                        empty.add(() -> create(type));
                    }
                }
            }
        }
        empty.add(() -> EnumSet.noneOf(Month.class));
        empty.add(() -> new LinkedHashMap<>(4, 1, true));
        empty.add(() -> Collections.synchronizedList(new ArrayList<>()));
        empty.add(() -> Collections.synchronizedNavigableMap(new TreeMap<>()));
        empty.add(() -> Collections.checkedMap(new HashMap<>(), Month.class, Month.class));
        empty.add(() -> Collections.newSetFromMap(new HashMap<>()));
        empty.add(() -> Collections.asLifoQueue(new ArrayDeque<>()));
        List<Supplier<Object>> filled = new ArrayList<>(List.of(
                () -> Arrays.asList(Month.values()),
                () -> List.of(Month.values()),
                () -> Set.of(Month.MAY),
                () -> Set.of(Month.values()),
                () -> Map.of(Month.MAY, Month.JUNE, Month.JULY, Month.MAY),
                () -> Collections.singleton(Month.MAY),
                () -> Collections.unmodifiableMap(new HashMap<>(Map.of(Month.MAY, Month.JUNE)))));
        empty.forEach(each -> filled.add(() -> fill(each.get(), MONTHS)));
        List<Subject> all = new ArrayList<>();
        filled.forEach(each -> all.add(new Subject(each, MONTHS, List.of())));
        // An enum with more than 64 constants has a set of another class.
        List<Character.UnicodeScript> scripts = List.of(Character.UnicodeScript.values());
        all.add(new Subject(() -> fill(EnumSet.noneOf(Character.UnicodeScript.class), scripts), scripts, List.of()));
        return all;
    }

    private static Object create(Class<?> type) {
        try {
            for (Constructor<?> constructor : type.getConstructors()) {
                if (constructor.getParameterCount() == 0) {
                    return constructor.newInstance();
                }
            }
            return type == EnumMap.class
                    ? new EnumMap<>(Month.class)
                    : type.getConstructor(int.class).newInstance(2 * SIZE);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type.getName(), e);
        }
    }

    @SuppressWarnings("unchecked")
    private static Object fill(Object container, List<?> elements) {
        try {
            for (Object element : elements.subList(0, SIZE)) {
                if (container instanceof Map<?, ?>) {
                    ((Map<Object, Object>) container).put(element, element);
                } else {
                    ((Collection<Object>) container).add(element);
                }
            }
        } catch (ClassCastException | IllegalStateException takesNoSuchElements) {
            // A DelayQueue and a SynchronousQueue stay empty.
        }
        return container;
    }

    /** The container itself, and one way to each class of object that can be had from it. */
    List<Subject> partsOf(Subject container) {
        List<Subject> found = new ArrayList<>();
        Set<Class<?>> seen = new HashSet<>();
        Deque<Subject> due = new ArrayDeque<>(List.of(container));
        while (!due.isEmpty()) {
            Subject next = due.removeFirst();
            List<Object> chain = build(next);
            Object last = chain.get(chain.size() - 1);
            if (chain.size() > next.steps().size() && seen.add(last.getClass())) {
                found.add(next);
                methodsOf(last).stream()
                        .filter(method -> PARTS.stream().anyMatch(part -> part.isAssignableFrom(method.getReturnType()))
                                || method.getName().equals("next"))
                        .forEach(method -> due.add(next.then(method)));
            }
        }
        return found;
    }

    /** A new container, and what each step gives. It ends early at a step that gives no part. */
    List<Object> build(Subject subject) {
        List<Object> chain = new ArrayList<>(List.of(subject.container().get()));
        for (Method step : subject.steps()) {
            // Ascending arguments make a range, and a view in descending order takes the others.
            Object receiver = chain.get(chain.size() - 1);
            Object part = call(receiver, step, rangeFor(step, subject, 1, SIZE - 2));
            part = part != null ? part : call(receiver, step, rangeFor(step, subject, SIZE - 2, 1));
            if (part == null || part instanceof Enum<?>) {
                break;
            }
            // Only then can it remove or set.
            if (part instanceof Iterator<?> iterator && iterator.hasNext()) {
                iterator.next();
            }
            chain.add(part);
        }
        return chain;
    }

    private @Nullable Object[] rangeFor(Method step, Subject subject, int from, int to) {
        @Nullable Object[] arguments = argumentsFor(step, subject, 0);
        int next = step.getName().startsWith("head") ? to : from;
        for (int i = 0; i < arguments.length; i++) {
            Class<?> type = step.getParameterTypes()[i];
            if (type == int.class || type == Object.class) {
                arguments[i] = type == int.class
                        ? Integer.valueOf(next)
                        : subject.elements().get(next);
                next = to;
            }
        }
        return arguments;
    }

    /** Every public instance method, as a public type declares it. */
    List<Method> methodsOf(Object object) {
        return methods.computeIfAbsent(object.getClass(), type -> {
            Map<String, Method> found = new TreeMap<>();
            addMethods(type, found);
            return List.copyOf(found.values());
        });
    }

    private static void addMethods(@Nullable Class<?> type, Map<String, Method> found) {
        if (type == null || type == Object.class) {
            return;
        }
        for (Method method : type.getDeclaredMethods()) {
            if (Modifier.isPublic(type.getModifiers() & method.getModifiers())
                    && !Modifier.isStatic(method.getModifiers())) {
                found.putIfAbsent(method.getName() + Arrays.toString(method.getParameterTypes()), method);
            }
        }
        addMethods(type.getSuperclass(), found);
        Stream.of(type.getInterfaces()).forEach(each -> addMethods(each, found));
    }

    @Nullable
    Object[] argumentsFor(Method method, Subject subject, int round) {
        Random random = new Random(
                new Random(seed + round).nextLong() + method.getName().hashCode());
        return Stream.of(method.getParameterTypes())
                .map(type -> argument(type, subject.elements(), random))
                .toArray();
    }

    private static @Nullable Object argument(Class<?> type, List<?> elements, Random random) {
        Supplier<Object> element = () -> elements.get(random.nextInt(SIZE + 2));
        if (type == Object.class) {
            return element.get();
        } else if (type == int.class) {
            return random.nextInt(SIZE / 2);
        } else if (type == boolean.class) {
            return random.nextBoolean();
        } else if (type == long.class) {
            // As a threshold it keeps a bulk operation on this thread.
            return Long.MAX_VALUE;
        } else if (type.isPrimitive()) {
            return Array.get(Array.newInstance(type, 1), 0);
        } else if (type == TimeUnit.class) {
            return TimeUnit.NANOSECONDS;
        } else if (type == String.class) {
            return "key";
        } else if (type == Object[].class) {
            return new Object[2 * SIZE];
        } else if (type == Collection.class) {
            // The entries are for the views that hold such.
            Object key = element.get();
            return new ArrayList<>(random.nextBoolean() ? List.of(key, element.get()) : List.of(Map.entry(key, key)));
        } else if (type == Map.class) {
            return Map.of(element.get(), element.get());
        } else if (type == Comparator.class) {
            return Comparator.reverseOrder();
        } else if (type.getPackageName().equals("java.util.function")) {
            return Proxy.newProxyInstance(
                    null,
                    new Class<?>[] {type},
                    (proxy, method, arguments) -> method.getReturnType() == void.class
                            ? null
                            : argument(method.getReturnType(), elements, random));
        }
        return null;
    }

    /** Null if it throws, which may be after it has changed something. */
    @Nullable
    Object call(Object receiver, Method method, @Nullable Object[] arguments) {
        if (receiver instanceof BlockingQueue<?> queue
                && (queue.isEmpty() || method.getName().endsWith("ransfer"))) {
            // It would wait for another thread.
            Thread.currentThread().interrupt();
        }
        try {
            return method.invoke(receiver, arguments);
        } catch (ReflectiveOperationException refused) {
            return null;
        } finally {
            Thread.interrupted();
        }
    }
}
