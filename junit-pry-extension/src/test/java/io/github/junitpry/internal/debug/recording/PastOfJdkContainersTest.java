package io.github.junitpry.internal.debug.recording;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitpry.agent.access.CodeOwner;
import io.github.junitpry.agent.access.MockMask;
import io.github.junitpry.agent.install.Agent;
import io.github.junitpry.agent.record.LogReader;
import io.github.junitpry.internal.debug.recording.JdkContainerCalls.Subject;
import io.github.junitpry.internal.debug.value.Mocks;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Calls every method of the JDK's containers and their parts, and compares the past with a copy that was taken before. */
class PastOfJdkContainersTest {
    private static final long SEED = Long.getLong("it.seed", 1);
    private static final int ROUNDS = 3;

    private final JdkContainerCalls calls = new JdkContainerCalls(SEED);
    private final Set<String> wrong = new TreeSet<>();
    private final Set<String> noted = new TreeSet<>();
    private int changes;

    @Test
    void thePastIsRightOrHasANote() throws Exception {
        Agent agent = Agent.installWithoutProbes();
        agent.barriers().install();
        // Only the calls that are compared count as the test's work.
        MockMask mask = MockMask.hide();
        try {
            for (Subject container : calls.containers()) {
                LogReader log = requireNonNull(agent.recorder().start(64L << 20).reader());
                RecordedHeap heap =
                        new RecordedHeap(new Timeline(log, agent.probes()), agent, new Mocks(agent.access()));
                calls.partsOf(container).forEach(part -> callEachMethod(heap, part));
            }
        } finally {
            agent.recorder().end(false);
            mask.undo();
        }
        assertThat(wrong).as("with -Dit.seed=%d", SEED).isEmpty();
        assertThat(changes).isGreaterThan(2000);
        assertThat(noted)
                .as("the containers whose past is only a note")
                .containsExactly("DelayQueue", "LinkedTransferQueue", "SynchronousQueue", "WeakHashMap");
    }

    private void callEachMethod(RecordedHeap heap, Subject subject) {
        List<Object> sample = calls.build(subject);
        if (subject.steps().isEmpty() && !new UnrecordedState(heap).in(sample).isEmpty()) {
            noted.add(sample.get(0).getClass().getSimpleName());
        }
        for (Method method : calls.methodsOf(sample.get(sample.size() - 1))) {
            for (int round = 0; round < (method.getParameterCount() == 0 ? 1 : ROUNDS); round++) {
                compare(heap, subject, method, calls.argumentsFor(method, subject, round));
            }
        }
    }

    private void compare(RecordedHeap heap, Subject subject, Method method, @Nullable Object[] arguments) {
        Object[] chain = calls.build(subject).toArray();
        Object receiver = chain[chain.length - 1];
        List<@Nullable Object> before = contentsOf(heap, chain);
        long time = heap.timeline().log().end();

        CodeOwner.Owner owner = CodeOwner.here().handTo(CodeOwner.Owner.TEST);
        Object unused = calls.call(receiver, method, arguments);
        CodeOwner.here().handTo(owner);

        if (before.equals(contentsOf(heap, chain))) {
            return;
        }
        changes++;
        Snapshot snapshot = new Snapshot(heap, time, Long.MAX_VALUE, mock -> {});
        Object[] past = (Object[]) requireNonNull(snapshot.copyOf(chain));
        if (!before.equals(contentsOf(heap, past))) {
            wrong.add(receiver.getClass().getName() + "#" + method.getName());
        }
    }

    /** All that some objects lead to, field by field, up to the objects that get a note. */
    private static List<@Nullable Object> contentsOf(RecordedHeap heap, Object root) {
        List<@Nullable Object> contents = new ArrayList<>();
        addContents(heap, root, new IdentityHashMap<>(), contents);
        return contents;
    }

    private static void addContents(
            RecordedHeap heap, @Nullable Object value, Map<Object, Integer> numbers, List<@Nullable Object> contents) {
        CopyPolicy.Kind kind = value == null || value instanceof Enum<?>
                ? CopyPolicy.Kind.CONSTANT
                : heap.copyPolicy().of(value);
        if (value == null || kind == CopyPolicy.Kind.CONSTANT) {
            contents.add(value instanceof Iterable<?> || value instanceof Map<?, ?> ? value.getClass() : value);
        } else if (numbers.putIfAbsent(value, numbers.size()) != null) {
            contents.add("#" + numbers.get(value));
        } else if (kind != CopyPolicy.Kind.RECORDED) {
            contents.add(value.getClass());
        } else if (value.getClass().isArray()) {
            for (int index = 0; index < Array.getLength(value); index++) {
                addContents(heap, Array.get(value, index), numbers, contents);
            }
        } else {
            for (FieldLayouts.Part part : heap.layouts().of(value.getClass())) {
                addContents(heap, heap.layouts().read(value, part), numbers, contents);
            }
        }
    }
}
