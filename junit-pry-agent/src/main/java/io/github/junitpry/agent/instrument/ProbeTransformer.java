package io.github.junitpry.agent.instrument;

import static java.util.Objects.requireNonNullElse;

import io.github.junitpry.agent.access.Access;
import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.plan.ClassFiles;
import io.github.junitpry.agent.probe.AgentWarnings;
import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.agent.probe.ProbeTable;
import io.github.junitpry.agent.weave.RecorderCalls;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The class file transformer that adds the currently wanted probes to each class that is loaded or retransformed, and
 * tracks which probes each class has.
 */
public final class ProbeTransformer implements ClassFileTransformer {
    private final Instrumentation instrumentation;
    private final ClassInstrumenter instrumenter;
    private final ProjectCode project;
    private final ProbeTable table;
    private final AgentWarnings notices;
    private final SwappedClasses edits;
    private final Set<String> libraryClasses = ConcurrentHashMap.newKeySet();

    /** By loader and name. A class whose probes were taken out again stays, with no purpose. */
    private final Map<ClassLoader, Map<String, Optional<ProbePurpose>>> applied =
            Collections.synchronizedMap(new WeakHashMap<>());

    private volatile @Nullable ProbePurpose projectPurpose;
    private final RecorderCalls recorderCalls;
    private volatile boolean weaves = true;

    public ProbeTransformer(
            Instrumentation instrumentation,
            Access access,
            ProjectCode project,
            ProbeTable table,
            String bridge,
            RecorderCalls recorderCalls,
            AgentWarnings notices) {
        this.recorderCalls = recorderCalls;
        this.instrumentation = instrumentation;
        this.instrumenter = new ClassInstrumenter(bridge, table);
        this.project = project;
        this.table = table;
        this.notices = notices;
        this.edits = new SwappedClasses(instrumentation, access);
    }

    /** Whether a class can take probes at all. The JDK's cannot: the probes themselves run on them. */
    public static boolean canProbe(@Nullable ClassLoader loader, String className) {
        return loader != null
                && loader != ClassLoader.getPlatformClassLoader()
                && !(loader instanceof UnprobedLoader)
                && !ProjectCode.isOurs(className);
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
        if (!canProbe(loader, className)) {
            return null;
        }
        MockMask.noteLoading(internalName);
        if (loaded == null && projectPurpose == null && libraryClasses.isEmpty()) {
            return null;
        }
        MockMask mask = MockMask.hide();
        try {
            byte[] edited = edits.transform(loader, internalName, loaded, domain, classFile);
            byte[] probed = probe(loader, className, domain, requireNonNullElse(edited, classFile), loaded != null);
            return probed != null ? probed : edited;
        } catch (RuntimeException | LinkageError e) {
            // The JVM would swallow this.
            reportUnprobed(className, e);
            return null;
        } finally {
            mask.undo();
        }
    }

    private byte @Nullable [] probe(
            ClassLoader loader,
            String className,
            @Nullable ProtectionDomain domain,
            byte[] classFile,
            boolean isLoaded) {
        ProbePurpose purpose = wanted(className, domain);
        Map<String, Optional<ProbePurpose>> ofLoader = appliedIn(loader);
        if (purpose == null) {
            return ofLoader.replace(className, Optional.empty()) == null
                    ? null
                    : ParameterNames.restore(classFile, loader);
        }
        // Noted first, so that a class that cannot take probes is not tried again and again.
        ofLoader.put(className, Optional.of(purpose));
        ClassInstrumenter.Result result =
                instrumenter.instrument(classFile, loader, purpose, weaves ? recorderCalls : null, isLoaded);
        result.degraded()
                .forEach(method ->
                        notices.once(method.className() + "#" + method.methodName() + ": " + method.loss() + "."));
        table.add(result.methods());
        return result.bytes();
    }

    private @Nullable ProbePurpose wanted(String className, @Nullable ProtectionDomain domain) {
        if (project.contains(className, domain)) {
            return projectPurpose;
        }
        return libraryClasses.contains(className) ? ProbePurpose.LIBRARY : null;
    }

    private Map<String, Optional<ProbePurpose>> appliedIn(ClassLoader loader) {
        return applied.computeIfAbsent(loader, key -> new ConcurrentHashMap<>());
    }

    /** The probes that a class has now; null if it runs as it was built. */
    public @Nullable ProbePurpose purposeOf(Class<?> type) {
        Map<String, Optional<ProbePurpose>> ofLoader = applied.get(type.getClassLoader());
        return ofLoader == null
                ? null
                : ofLoader.getOrDefault(type.getName(), Optional.empty()).orElse(null);
    }

    boolean isOutOfDate(Class<?> type) {
        ProbePurpose has = purposeOf(type);
        return (has != null || projectPurpose != null) && has != wanted(type.getName(), type.getProtectionDomain());
    }

    @Nullable
    ProbePurpose projectPurpose() {
        return projectPurpose;
    }

    void setProjectPurpose(@Nullable ProbePurpose purpose) {
        projectPurpose = purpose;
    }

    /** Returns whether it did before. */
    boolean setWeaves(boolean wanted) {
        boolean before = weaves;
        weaves = wanted;
        return before;
    }

    /** The names of the classes outside the project that are to have probes. */
    Set<String> libraryClasses() {
        return libraryClasses;
    }

    /** Swaps in new code for all of these classes. Returns false, with none changed, if the JVM refuses any. */
    public boolean redefine(Map<Class<?>, byte[]> classFiles) {
        return edits.apply(classFiles);
    }

    public boolean hasEdits() {
        return !edits.isEmpty();
    }

    /** The class file that a class now runs, less its probes. */
    public byte @Nullable [] classFileOf(Class<?> type) {
        byte[] swapped = edits.of(type);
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

    boolean isChangeable(Class<?> type) {
        return canProbe(type.getClassLoader(), type.getName()) && instrumentation.isModifiableClass(type);
    }

    void reportUnprobed(String className, Throwable cause) {
        notices.once(className + " cannot take probes (" + cause + "), so it runs without stops.");
    }
}
