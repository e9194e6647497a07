package io.github.junitpry.agent.instrument;

import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.probe.ProbePurpose;
import java.lang.instrument.Instrumentation;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts probes into the project's loaded classes, and takes them out again. */
public final class ProbeInstaller {
    /** So many classes are retransformed in about a fifth of a second. */
    public static final int FEW_CLASSES = 64;

    private final Instrumentation instrumentation;
    private final ProbeTransformer transformer;
    private final ProjectCode project;
    private final Retransform retransform;
    private volatile boolean started;

    /** Whether every loaded class has what the transformer gives to new ones. */
    private volatile boolean complete = true;

    /** Set while a thread waits to take probes out, which makes putting more in pointless. */
    private volatile boolean fallingBack;

    public ProbeInstaller(Instrumentation instrumentation, ProbeTransformer transformer, ProjectCode project) {
        this.instrumentation = instrumentation;
        this.transformer = transformer;
        this.project = project;
        this.retransform = new Retransform(instrumentation, transformer::reportUnprobed);
    }

    /** From here on, the JVM hands over every class that it loads. */
    public synchronized void start() {
        if (!started) {
            // The transformer must not be the first to load what it needs for every class.
            MockMask.hide().undo();
            instrumentation.addTransformer(transformer, true);
            started = true;
        }
    }

    /** Gives all of the project's classes at least these probes. Frames that have begun stay as they are. */
    public synchronized void raiseTo(ProbePurpose purpose) {
        choose(purpose.orMore(transformer.projectPurpose()));
        if (!complete) {
            complete = retransform.all(outOfDate(), () -> !fallingBack);
        }
    }

    /** Says whether the project's classes are to be fit for recording, as they are at first. */
    public synchronized void setRecordable(boolean wanted) {
        if (!transformer.setWeaves(wanted) && wanted) {
            retransform.all(transformer.loadedClasses(type -> transformer.purposeOf(type) != null), () -> true);
        }
    }

    /** As {@link #raiseTo} for lines, except where no class may change, as under a served prompt. */
    public void addLineProbes() {
        if (lacksLineProbes()) {
            raiseTo(ProbePurpose.PROJECT);
        }
    }

    /** False where no class may change, as under a served prompt. */
    public boolean isStarted() {
        return started;
    }

    public boolean lacksLineProbes() {
        return started && !(complete && transformer.projectPurpose() == ProbePurpose.PROJECT);
    }

    /** Gives line probes to classes as they load and, unless the loaded ones are few, only to the urgent among those. */
    public synchronized void addLineProbesFirstTo(Predicate<Class<?>> urgent) {
        choose(ProbePurpose.PROJECT);
        if (!complete) {
            List<Class<?>> due = outOfDate();
            boolean areFew = due.size() <= FEW_CLASSES;
            complete =
                    retransform.all(areFew ? due : due.stream().filter(urgent).toList(), () -> true) && areFew;
        }
    }

    /** Gives probes to classes that are not the project's. */
    public synchronized void probeLibrary(Collection<Class<?>> types) {
        retransform.all(
                types.stream()
                        .filter(type -> transformer.isChangeable(type)
                                && !project.contains(type)
                                && transformer.libraryClasses().add(type.getName()))
                        .toList(),
                () -> true);
    }

    /** Whether there are more probes than these, which may be none. */
    public boolean exceeds(@Nullable ProbePurpose purpose) {
        return transformer.projectPurpose() != purpose
                || !transformer.libraryClasses().isEmpty();
    }

    /** Whether so many classes have line probes that a user would notice their going and coming back. */
    public boolean isWidespread() {
        return transformer
                        .loadedClasses(type -> transformer.purposeOf(type) == ProbePurpose.PROJECT)
                        .size()
                > FEW_CLASSES;
    }

    /** Leaves the project's classes with just these probes, or as they were built, and libraries with none. */
    public void fallBackTo(@Nullable ProbePurpose purpose) {
        fallingBack = true;
        synchronized (this) {
            fallingBack = false;
            choose(purpose);
            transformer.libraryClasses().clear();
            complete = retransform.all(outOfDate(), () -> true);
        }
    }

    private void choose(@Nullable ProbePurpose purpose) {
        start();
        if (transformer.projectPurpose() != purpose) {
            complete = false;
            transformer.setProjectPurpose(purpose);
        }
    }

    private List<Class<?>> outOfDate() {
        return transformer.loadedClasses(transformer::isOutOfDate);
    }
}
