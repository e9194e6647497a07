package io.github.junitpry.internal.junit.platform;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.agent.probe.ProbePurpose;
import io.github.junitpry.internal.base.settings.SettingKey;
import io.github.junitpry.internal.base.thread.ThreadIsolation;
import io.github.junitpry.internal.junit.due.Annotations;
import io.github.junitpry.internal.junit.due.DueStops;
import io.github.junitpry.internal.junit.due.StopAnnotation;
import io.github.junitpry.internal.junit.engine.NodeTasks;
import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.junit.run.InstrumentedRun;
import io.github.junitpry.internal.junit.run.ProbeDemand;
import io.github.junitpry.internal.junit.run.Run;
import io.github.junitpry.internal.junit.run.RunningTest;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;

/**
 * The operations that watched nodes need from the run. An error in any of them loses a stop, but never fails a test.
 */
record JupiterRun(JUnitFramework framework, Run run, InstrumentedRun instrumented) {
    interface Step {
        void run() throws Exception;
    }

    /** Watches the container that is starting on this thread, and all below it, unless that is done. */
    void watchCurrentTask(String uniqueId) {
        Object task = new NodeTasks(instrumented.agent()).current();
        if (task != null && TestNames.isJupiters(uniqueId)) {
            watch(task, null, uniqueId);
        }
    }

    private void watch(Object task, @Nullable WatchedContainer parent, @Nullable String expectedId) {
        try {
            NodeTasks tasks = new NodeTasks(instrumented.agent());
            Node<EngineExecutionContext> node = tasks.nodeOf(task);
            if (node instanceof TestDescriptor test
                    && !(node instanceof FreshRun.Reported)
                    && (expectedId == null
                            || expectedId.equals(test.getUniqueId().toString()))) {
                WatchedContainer watched = parent != null && (test.isTest() || TestNames.isFactory(test.getUniqueId()))
                        ? new WatchedTest(node, parent, this)
                        : new WatchedContainer(node, parent, this);
                if (!test.isTest()) {
                    tasks.interceptChildren(task, child -> watch(child, watched, null));
                }
                tasks.setNode(task, watched);
            }
        } catch (ReflectiveOperationException | RuntimeException | LinkageError unknown) {
            sayUnknown(unknown);
        }
    }

    private void sayUnknown(Throwable cause) {
        run.say("this version of JUnit is not known (" + cause + "), so failures do not stop and try-again is off.");
    }

    @Nullable
    ExtensionContext extensionContextOf(EngineExecutionContext context) {
        try {
            return new JupiterContext(context, instrumented.agent().access()).extensionContext();
        } catch (ReflectiveOperationException | RuntimeException unknown) {
            sayUnknown(unknown);
            return null;
        }
    }

    /** Returns the context to run the attempt in. {@code failed} is null unless failures are to stop. */
    EngineExecutionContext beforeAttempt(
            RunningTest test, EngineExecutionContext context, @Nullable Consumer<Throwable> failed) {
        return run.masked(() -> {
            try {
                JupiterContext jupiter =
                        new JupiterContext(context, instrumented.agent().access());
                ExtensionContext extension = jupiter.extensionContext();
                extension.getTestInstances().ifPresent(instances -> test.setInstances(instances.getAllInstances()));
                Optional<Method> method = extension.getTestMethod();
                if (method.isPresent()
                        && StopAnnotation.of(method.get(), StopAnnotation.classesOf(extension))
                                .isPresent()) {
                    jupiter.register(PryExtension.takingOver(extension));
                }
                return failed == null ? context : jupiter.reportingTo(failed);
            } catch (ReflectiveOperationException | RuntimeException | LinkageError unknown) {
                sayUnknown(unknown);
                return context;
            }
        });
    }

    boolean isAborted() {
        return framework.isAborted();
    }

    /** Whether a failure in a test or container is to stop. */
    boolean stopsOnFailure(TestDescriptor node) {
        return run.isOn()
                && (watchesAll()
                        || Boolean.TRUE.equals(JUnitFramework.guardedOrNull(
                                run, () -> StopAnnotation.onFailure(TestNames.elementsOf(node)))));
    }

    /** Whether it is to stop, to be explained or to leave a page. */
    boolean isWatched(TestDescriptor node) {
        return run.inspectsFailures() || stopsOnFailure(node);
    }

    private boolean watchesAll() {
        return run.settings().is(SettingKey.ON_FAILURE, "true");
    }

    /** Puts in the probes that a test needs, or takes out those that it does not. They stay until the result is run. */
    @Nullable
    Runnable prepareProbesFor(TestDescriptor test, @Nullable ExtensionContext parent) {
        return JUnitFramework.guardedOrNull(run, () -> {
            ProbeDemand probes = instrumented.probes();
            DueStops.Need need = run.isOn() ? framework.due().needOf(test) : DueStops.Need.NOTHING;
            boolean needsThrows = !watchesAll() && stopsOnFailure(test);
            if (need == DueStops.Need.NOTHING && !needsThrows) {
                probes.relax(run.isOn() && framework.due().areToCome());
                return null;
            }
            Runnable end = probes.hold();
            if (need == DueStops.Need.ANYWHERE) {
                probes.prepareStopAnywhere();
            } else if (needsThrows) {
                instrumented.agent().probing().raiseTo(ProbePurpose.PROJECT);
            }
            if (need == DueStops.Need.OWN_CLASS) {
                probes.prepareStopIn(requireNonNull(TestNames.classOf(test)));
                if (hasTimeout(test, parent)) {
                    probes.stopClocks();
                }
            }
            return end;
        });
    }

    /** Whether a timeout begins before a test's first line. */
    private static boolean hasTimeout(TestDescriptor test, @Nullable ExtensionContext around) {
        return TestNames.elementsOf(test).stream()
                        .anyMatch(element -> Annotations.find(element, "org.junit.jupiter.api.Timeout")
                                .isPresent())
                || around == null
                || Stream.of("", "testable.method.", "test.method.", "testtemplate.method.", "testfactory.method.")
                        .anyMatch(kind -> around.getConfigurationParameter(
                                        "junit.jupiter.execution.timeout." + kind + "default")
                                .isPresent());
    }

    /** Records an attempt of a test, if that is wanted, until the result is run. */
    @Nullable
    Runnable record(TestDescriptor test) {
        return JUnitFramework.guardedOrNull(
                run,
                () -> instrumented
                        .recording()
                        .beginAttempt(
                                Thread.currentThread(),
                                test.getSource().orElse(null) instanceof MethodSource source
                                        ? source.getClassName()
                                        : "",
                                stopsOnFailure(test),
                                () -> !watchesAll() || StopAnnotation.onFailure(TestNames.elementsOf(test))));
    }

    /** Null unless a failure in the container's own code is to stop. Else it is watched until the result is run. */
    @Nullable
    Runnable watchFixtureOf(TestDescriptor container) {
        return JUnitFramework.guardedOrNull(run, () -> {
            if (!isWatched(container)) {
                return null;
            }
            Runnable endOfWatching = instrumented.watchThrows();
            if (watchesAll() || run.inspectsFailures()) {
                return endOfWatching;
            }
            Runnable endOfProbes = instrumented.probes().hold();
            instrumented.agent().probing().raiseTo(ProbePurpose.PROJECT);
            return () -> {
                endOfWatching.run();
                endOfProbes.run();
            };
        });
    }

    void fixtureFailed(TestDescriptor container, Throwable failure) {
        String id = TestNames.keyOf(container.getUniqueId());
        failed(container, run.tests().begin(id, container.getDisplayName()), failure);
        JUnitFramework.guarded(run, () -> run.tests().end(id));
    }

    void failed(TestDescriptor node, RunningTest test, Throwable failure) {
        // An invocation's own name, such as "[2] tea", says which of them it is.
        boolean hasOwnName = !node.getDisplayName().startsWith(test.label().replaceFirst(".*#", ""))
                && !test.label().endsWith(node.getDisplayName());
        String title = test.label() + (hasOwnName ? " " + node.getDisplayName() : "");
        boolean stops = stopsOnFailure(node);
        JUnitFramework.guarded(
                run,
                () -> instrumented.failures().handle(test, TestNames.keyOf(node.getUniqueId()), title, failure, stops));
    }

    void rearm(RunningTest test, TestDescriptor descriptor) {
        if (!TestNames.isDynamic(descriptor.getUniqueId())
                && descriptor.getSource().orElse(null) instanceof MethodSource) {
            JUnitFramework.guarded(run, () -> framework.armChosen(run, test, TestNode.of(descriptor)));
        }
    }

    boolean hasEdits() {
        return instrumented.agent().transformer().hasEdits();
    }

    boolean isStale(TestDescriptor node) {
        ClassLoader fresh = instrumented.debuggee().reloader().freshLoader();
        Class<?> type = fresh == null ? null : TestNames.classOf(node);
        // A test class from a library's jar is the same in every loader.
        return type != null
                && type.getClassLoader() != fresh
                && instrumented.agent().project().contains(type);
    }

    FreshRun runAfresh(TestDescriptor node, @Nullable ExtensionContext around) {
        ClassLoader loader = requireNonNull(instrumented.debuggee().reloader().freshLoader());
        instrumented.dropStaleContexts();
        FreshLauncher launcher = new FreshLauncher(framework.innerLauncher(), around);
        FreshRun results = launcher.run(node, loader, List.of(new PryListener(run)));
        // A template that keeps state, such as one that retries, gives a later invocation only after the earlier ones.
        return results.hasRun(node) || !FreshArguments.isOfOtherTemplate(node)
                ? results
                : launcher.runTemplateOf(node, loader, List.of(new PryListener(run)));
    }

    /** Runs another method of a test's class, with no stop. Returns why it did not pass. */
    Optional<Throwable> runSibling(TestDescriptor test, String methodName, ClassLoader loader) {
        UniqueId owner = test.getUniqueId();
        while (!TestNames.isClass(owner)) {
            owner = owner.removeLastSegment();
        }
        TestDescriptor sibling = new FreshRun.Reported(owner.append("method", methodName + "()"), methodName);
        return ThreadIsolation.asAnotherTest(
                () -> Optional.ofNullable(new FreshLauncher(framework.innerLauncher(), null)
                        .run(sibling, loader, List.of())
                        .failureOf(sibling)));
    }

    /** For the teardown of what does not count, where Jupiter throws its result. */
    static void ignoringFailure(Step step) {
        try {
            step.run();
        } catch (Throwable itsResult) {
            // See above.
        }
    }

    @SuppressWarnings("unchecked")
    static <T extends Throwable> void rethrow(Throwable checkedOrNot) throws T {
        throw (T) checkedOrNot;
    }
}
