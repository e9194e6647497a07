package io.github.junitpry.internal.junit.engine;

import io.github.junitpry.agent.install.Agent;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.HierarchicalTestExecutorService;
import org.junit.platform.engine.support.hierarchical.HierarchicalTestExecutorService.TestTask;
import org.junit.platform.engine.support.hierarchical.Node;

/**
 * Replaces the node that a {@code NodeTestTask} calls to run a class or a test, or runs such a task again. It is the only user of that internal
 * class of the Platform. It changes no bytecode, so the first prompt does not wait for Byte Buddy.
 */
public record NodeTasks(Agent agent) {
    private static final String TASK = "org.junit.platform.engine.support.hierarchical.NodeTestTask";

    /** Gives each task to {@code beforehand} and then to the real executor. */
    private record Intercepting(HierarchicalTestExecutorService real, Consumer<Object> beforehand)
            implements HierarchicalTestExecutorService {
        @Override
        public Future<Void> submit(TestTask task) {
            beforehand.accept(task);
            return real.submit(task);
        }

        @Override
        public void invokeAll(List<? extends TestTask> tasks) {
            tasks.forEach(beforehand);
            real.invokeAll(tasks);
        }

        @Override
        public void close() {
            real.close();
        }
    }

    /** The task that is telling a listener on this thread of its start. Null under an engine that has none. */
    public @Nullable Object current() {
        return agent.debugger().innermostInstanceOf(TASK);
    }

    /** Reruns the children of the container that is starting on this thread. */
    Optional<InPlaceRerun> rerunsInCurrent() {
        return Optional.ofNullable(current()).map(parent -> test -> rerun(test, parent));
    }

    private Optional<TestExecutionResult> rerun(TestNode test, Object parent) throws ReflectiveOperationException {
        Object ended = current();
        Object outer = field(parent, "context").get(parent);
        if (ended == null
                || outer == null
                || !(field(ended, "testDescriptor").get(ended) instanceof TestDescriptor descriptor)
                || !descriptor.getUniqueId().toString().equals(test.id())) {
            return Optional.empty();
        }
        List<TestExecutionResult> results = new ArrayList<>();
        EngineExecutionListener listener = new EngineExecutionListener() {
            @Override
            public void executionFinished(TestDescriptor each, TestExecutionResult result) {
                results.add(result);
            }
        };
        Object shared = field(ended, "taskContext").get(ended);
        Object unheard = agent.access()
                .unlock(shared.getClass().getDeclaredMethod("withListener", EngineExecutionListener.class))
                .invoke(shared, listener);
        Object again = agent.access()
                .unlock(ended.getClass().getDeclaredConstructor(shared.getClass(), TestDescriptor.class))
                .newInstance(unheard, descriptor);
        field(again, "parentContext").set(again, outer);
        ((HierarchicalTestExecutorService.TestTask) again).execute();
        return results.stream()
                .max(Comparator.comparing(result -> result.getThrowable().isPresent()));
    }

    @SuppressWarnings("unchecked")
    public Node<EngineExecutionContext> nodeOf(Object task) throws ReflectiveOperationException {
        return (Node<EngineExecutionContext>) field(task, "node").get(task);
    }

    public void setNode(Object task, Node<EngineExecutionContext> node) throws ReflectiveOperationException {
        field(task, "node").set(task, node);
    }

    /** Hands over the task of each child, dynamic ones too, before it runs. */
    public void interceptChildren(Object task, Consumer<Object> beforehand) throws ReflectiveOperationException {
        Field shared = field(task, "taskContext");
        Object context = shared.get(task);
        // It is a record in JUnit 6, so it is copied rather than changed.
        Constructor<?> constructor = agent.access().unlock(context.getClass().getDeclaredConstructors()[0]);
        List<Object> parts = new ArrayList<>();
        for (Class<?> type : constructor.getParameterTypes()) {
            Object part = partOf(context, type);
            parts.add(
                    part instanceof HierarchicalTestExecutorService executor
                            ? new Intercepting(
                                    executor instanceof Intercepting ours ? ours.real() : executor, beforehand)
                            : part);
        }
        shared.set(task, constructor.newInstance(parts.toArray()));
    }

    private Object partOf(Object context, Class<?> type) throws ReflectiveOperationException {
        for (Field field : context.getClass().getDeclaredFields()) {
            if (field.getType() == type) {
                return agent.access().unlock(field).get(context);
            }
        }
        throw new NoSuchFieldException(type.getName());
    }

    private Field field(Object task, String name) throws NoSuchFieldException {
        return agent.access().unlock(task.getClass().getDeclaredField(name));
    }
}
