package io.github.junitpry.agent.instrument;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.access.Access;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/**
 * Keeps the bytecode of hot-swapped classes. JDK 17 starts each later retransform from a class's original bytes, so
 * this restores the edit before any other transformer runs.
 */
final class SwappedClasses implements ClassFileTransformer {
    /** {@code mark} is a string in the constant pool, which transformers keep, so it shows what bytes stem from the edit. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Edit(byte[] classFile, String mark) {}

    /** The classes in which Byte Buddy and Mockito keep their own {@code Instrumentation}. */
    private static final Pattern OTHER_AGENTS = Pattern.compile(".*\\.(agent\\.Installer|PremainAttach)");

    private final Instrumentation instrumentation;
    private final Access access;
    private final Map<Class<?>, Edit> byClass = Collections.synchronizedMap(new WeakHashMap<>());
    private final Set<Instrumentation> joined = new HashSet<>();
    private int count;

    SwappedClasses(Instrumentation instrumentation, Access access) {
        this.instrumentation = instrumentation;
        this.access = access;
    }

    /** Returns false, with no class changed, if the JVM refuses any. */
    synchronized boolean apply(Map<Class<?>, byte[]> classFiles) {
        Map<Class<?>, Edit> before = new HashMap<>(byClass);
        String mark = "junit-pry edit " + ++count + ";";
        List<ClassDefinition> definitions = new ArrayList<>();
        classFiles.forEach((type, classFile) -> {
            byte[] marked = marked(classFile, mark);
            byClass.put(type, new Edit(marked, mark));
            definitions.add(new ClassDefinition(type, marked));
        });
        try {
            instrumentation.redefineClasses(definitions.toArray(ClassDefinition[]::new));
        } catch (ClassNotFoundException
                | UnmodifiableClassException
                | UnsupportedOperationException
                | LinkageError refused) {
            byClass.keySet().retainAll(before.keySet());
            byClass.putAll(before);
            return false;
        }
        goBeforeOtherAgents();
        return true;
    }

    private static byte[] marked(byte[] classFile, String mark) {
        ClassReader reader = new ClassReader(classFile);
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(writer, 0);
        writer.newUTF8(mark);
        return writer.toByteArray();
    }

    boolean isEmpty() {
        return byClass.isEmpty();
    }

    byte @Nullable [] of(Class<?> type) {
        Edit edit = byClass.get(type);
        return edit == null ? null : edit.classFile();
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            @Nullable Class<?> loaded,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        Edit edit = loaded == null ? null : byClass.get(loaded);
        return edit == null || new String(classFile, ISO_8859_1).contains(edit.mark()) ? null : edit.classFile();
    }

    /** An agent that came first transforms first. Were the edit put back only after it, a mock would lose its advice. */
    private void goBeforeOtherAgents() {
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            if (!ProjectCode.isOurs(type.getName())
                    && OTHER_AGENTS.matcher(type.getName()).matches()) {
                try {
                    if (read(type, "instrumentation", null) instanceof Instrumentation other
                            && !joined.contains(other)) {
                        goFirstIn(other);
                    }
                } catch (ReflectiveOperationException | RuntimeException unknown) {
                    // The edit still holds, and that agent's own change to the class may not.
                }
            }
        }
    }

    private void goFirstIn(Instrumentation other) throws ReflectiveOperationException {
        // The misspelling is the JDK's.
        Object manager = read(other.getClass(), "mRetransfomableTransformerManager", other);
        List<ClassFileTransformer> present = new ArrayList<>();
        if (manager != null) {
            for (Object entry : (Object[]) requireNonNull(read(manager.getClass(), "mTransformerList", manager))) {
                present.add((ClassFileTransformer) requireNonNull(read(entry.getClass(), "mTransformer", entry)));
            }
        }
        other.addTransformer(this, true);
        joined.add(other);
        for (ClassFileTransformer transformer : present) {
            other.removeTransformer(transformer);
            other.addTransformer(transformer, true);
        }
    }

    private @Nullable Object read(Class<?> owner, String field, @Nullable Object instance)
            throws ReflectiveOperationException {
        return access.unlock(owner.getDeclaredField(field)).get(instance);
    }
}
