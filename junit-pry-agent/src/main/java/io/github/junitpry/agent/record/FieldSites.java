package io.github.junitpry.agent.record;

import io.github.junitpry.agent.memory.Memory;
import io.github.junitpry.agent.memory.ValueSorts;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** Numbers the fields that woven code refers to. */
public final class FieldSites {
    /** A field as an instruction names it. It is looked up when it is first written. */
    static final class Site {
        final String owner;
        final String name;
        final int sort;
        final boolean isStatic;
        final boolean inConstructor;

        /** Whether it is in one of the JDK's containers, builders or iterators, and not in a node that holds an element. */
        final boolean isOfContainer;

        private final WeakReference<@Nullable ClassLoader> loader;

        /** 0 until it is known, and -1 if it cannot be. */
        volatile int offset;

        volatile @Nullable WeakReference<Class<?>> holder;

        private Site(@Nullable ClassLoader loader, FieldInsnNode field, boolean inConstructor) {
            this.loader = new WeakReference<>(loader);
            this.owner = field.owner.replace('/', '.');
            this.name = field.name;
            this.sort = ValueSorts.of(field.desc);
            this.isStatic = field.getOpcode() == Opcodes.GETSTATIC || field.getOpcode() == Opcodes.PUTSTATIC;
            this.inConstructor = inConstructor;
            this.isOfContainer = owner.startsWith("java.")
                    && !owner.contains("Node")
                    && !owner.endsWith("Entry")
                    && !owner.contains(".atomic.");
        }

        /** Null if reflection cannot find it, as when the type of another field is missing. */
        @Nullable
        Field field() {
            try {
                return find(Class.forName(owner, false, loader.get()), name);
            } catch (ClassNotFoundException | LinkageError missing) {
                return null;
            }
        }

        void resolve(Memory memory, @Nullable Object target) {
            int found = -1;
            Field field = isStatic ? field() : null;
            if (field != null) {
                holder = new WeakReference<>(field.getDeclaringClass());
                found = memory.offsetOf(field);
            }
            boolean isAtOwner = false;
            for (Class<?> type = target == null ? null : target.getClass();
                    type != null && found < 0;
                    type = type.getSuperclass()) {
                isAtOwner |= type.getName().equals(owner);
                found = isAtOwner ? memory.offsetOf(type, name) : -1;
            }
            offset = found;
        }
    }

    private final Map<@Nullable ClassLoader, Map<String, Integer>> numbers = new WeakHashMap<>();
    private volatile Site[] sites = new Site[256];
    private int count;

    /** The field that a class declares or inherits, as the JVM looks for it. */
    public static @Nullable Field find(Class<?> type, String name) {
        for (Field field : type.getDeclaredFields()) {
            if (field.getName().equals(name)) {
                return field;
            }
        }
        for (Class<?> each : type.getInterfaces()) {
            Field found = find(each, name);
            if (found != null) {
                return found;
            }
        }
        return type.getSuperclass() == null ? null : find(type.getSuperclass(), name);
    }

    public synchronized int numberOf(@Nullable ClassLoader loader, FieldInsnNode field, boolean inConstructor) {
        Map<String, Integer> ofLoader = numbers.get(loader);
        if (ofLoader == null) {
            ofLoader = new HashMap<>();
            numbers.put(loader, ofLoader);
        }
        String key = String.join(inConstructor ? ";" : ".", field.owner, field.name, field.desc);
        Integer known = ofLoader.putIfAbsent(key, count);
        if (known != null) {
            return known;
        }
        Site[] grown = count < sites.length ? sites : Arrays.copyOf(sites, 2 * count);
        grown[count] = new Site(loader, field, inConstructor);
        sites = grown;
        return count++;
    }

    /** Whether a site names this field, by its own class or by one that inherits it. */
    public boolean names(int number, Field field) {
        Site site = get(number);
        return site.name.equals(field.getName()) && field.equals(site.field());
    }

    Site get(int number) {
        return sites[number];
    }
}
