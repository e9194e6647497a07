package io.github.junitpry.agent.instrument;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.probe.Notices;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.probe.Purpose;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.invoke.MethodHandle;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/** Instruments classes as they load, and retransforms those that loaded before they were wanted. */
public final class ProbeTransformer implements ClassFileTransformer {

    private final Instrumentation instrumentation;
    private final ClassInstrumenter instrumenter;
    private final ProjectCode project;
    private final ProbeTable table;
    private final String bridge;
    private final Notices notices;
    private final Set<String> libraryClasses = ConcurrentHashMap.newKeySet();
    private final Map<Class<?>, byte[]> redefined = Collections.synchronizedMap(new WeakHashMap<>());
    private final List<Redirect> redirects = new CopyOnWriteArrayList<>();
    /** What the project's classes get; null until probing starts. */
    private volatile @Nullable Purpose probing;

    public ProbeTransformer(
            Instrumentation instrumentation, ProjectCode project, ProbeTable table, String bridge, Notices notices) {
        this.instrumentation = instrumentation;
        this.instrumenter = new ClassInstrumenter(bridge, table);
        this.project = project;
        this.table = table;
        this.bridge = bridge;
        this.notices = notices;
    }

    /** Whether a class can take probes at all. The JDK's cannot: the probes themselves run on them. */
    public static boolean canProbe(@Nullable ClassLoader loader, String className) {
        return loader != null && loader != ClassLoader.getPlatformClassLoader() && !ProjectCode.isOurs(className);
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            @Nullable Class<?> loaded,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        if (loader == null || internalName == null) {
            return null;
        }
        String className = internalName.replace('/', '.');
        try {
            if (!canProbe(loader, className)) {
                return null;
            }
            byte[] redirected = isRedirected(className) ? redirect(className, classFile) : null;
            boolean isProject = project.contains(className, domain);
            if (!isProject && !libraryClasses.contains(className)) {
                return redirected;
            }
            Purpose purpose = isProject ? requireNonNull(probing) : Purpose.LIBRARY;
            ClassInstrumenter.Result result =
                    instrumenter.instrument(requireNonNullElse(redirected, classFile), loader, purpose, loaded != null);
            result.degraded()
                    .forEach(method ->
                            notices.once(method.className() + "#" + method.methodName() + ": " + method.loss() + "."));
            table.add(result.methods());
            return result.bytes();
        } catch (RuntimeException | LinkageError e) {
            // The JVM would swallow this.
            reportUnprobed(className, e);
            return null;
        }
    }

    private byte[] redirect(String className, byte[] classFile) {
        ClassNode type = ClassFiles.parse(classFile, 0);
        for (int id = 0; id < redirects.size(); id++) {
            if (redirects.get(id).callers().contains(className)) {
                redirects.get(id).applyTo(type, bridge, id);
            }
        }
        ClassWriter writer = new ClassWriter(new ClassReader(classFile), 0);
        type.accept(writer);
        return writer.toByteArray();
    }

    /** They take effect with {@link #startProbing}. */
    public void add(List<Redirect> more) {
        redirects.addAll(more);
    }

    public MethodHandle replacement(int redirectId) throws ReflectiveOperationException {
        return redirects.get(redirectId).replacement();
    }

    /** Changes classes from now on, and those that are loaded and not yet as they should be. */
    public synchronized void startProbing(Purpose purpose) {
        Purpose before = probing;
        probing = before == Purpose.PROJECT ? before : purpose;
        if (before == null) {
            // No sooner: from here on, the JVM hands over every class that it loads.
            instrumentation.addTransformer(this, true);
        }
        new Retransform(instrumentation, this::reportUnprobed)
                .all(loadedClasses(
                        type -> isRedirected(type.getName()) || (project.contains(type) && lacksProbes(type))));
    }

    /** Makes a run that has only watched for failures ready to stop at lines. Frames that have begun stay as they are. */
    public synchronized void addLineProbes() {
        if (probing == Purpose.PROJECT_THROWS) {
            startProbing(Purpose.PROJECT);
        }
    }

    private boolean isRedirected(String className) {
        for (Redirect redirect : redirects) {
            if (redirect.callers().contains(className)) {
                return true;
            }
        }
        return false;
    }

    private boolean lacksProbes(Class<?> type) {
        return table.methodsOf(type.getName()).stream().noneMatch(method -> method.purpose() == probing);
    }

    /** Gives probes to classes that are not the project's. */
    public void probeLibrary(Collection<Class<?>> types) {
        new Retransform(instrumentation, this::reportUnprobed)
                .all(types.stream()
                        .filter(type ->
                                isChangeable(type) && !project.contains(type) && libraryClasses.add(type.getName()))
                        .toList());
    }

    /** Swaps in new code for all of these classes. Returns false, with none changed, if the JVM refuses any. */
    public synchronized boolean redefine(Map<Class<?>, byte[]> classFiles) {
        try {
            instrumentation.redefineClasses(classFiles.entrySet().stream()
                    .map(each -> new ClassDefinition(each.getKey(), each.getValue()))
                    .toArray(ClassDefinition[]::new));
            redefined.putAll(classFiles);
            return true;
        } catch (ClassNotFoundException
                | UnmodifiableClassException
                | UnsupportedOperationException
                | LinkageError refused) {
            return false;
        }
    }

    /** The class file that a class now runs, less its probes. */
    public byte @Nullable [] classFileOf(Class<?> type) {
        byte[] swapped = redefined.get(type);
        return swapped != null ? swapped : ClassFiles.read(type.getClassLoader(), type.getName());
    }

    public List<Class<?>> loadedClasses(Predicate<Class<?>> wanted) {
        List<Class<?>> found = new ArrayList<>();
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            if (isChangeable(type) && wanted.test(type)) {
                found.add(type);
            }
        }
        return found;
    }

    private boolean isChangeable(Class<?> type) {
        return canProbe(type.getClassLoader(), type.getName()) && instrumentation.isModifiableClass(type);
    }

    private void reportUnprobed(String className, Throwable cause) {
        notices.once(className + " cannot take probes (" + cause + "), so it runs without stops.");
    }
}
