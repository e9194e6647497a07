package io.github.junitpry.internal.junit.engine;

import io.github.junitpry.agent.install.Agent;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.runner.Description;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;
import org.junit.runner.notification.RunNotifier;
import org.junit.runners.ParentRunner;

/** Has the runner that is on the stack run one of its children again. It is loaded only for JUnit 4. */
record JUnit4Rerun(Agent agent) implements InPlaceRerun {
    private static final class Outcome extends RunListener {
        TestExecutionResult result = TestExecutionResult.successful();

        @Override
        public void testFailure(Failure failure) {
            result = result.getThrowable().isEmpty() ? TestExecutionResult.failed(failure.getException()) : result;
        }

        @Override
        public void testAssumptionFailure(Failure failure) {
            result = TestExecutionResult.aborted(failure.getException());
        }
    }

    @Override
    public Optional<TestExecutionResult> run(TestNode test) throws ReflectiveOperationException {
        Object runner = agent.debugger().innermostInstanceOf(ParentRunner.class.getName());
        String wanted = UniqueId.parse(test.id()).getLastSegment().getValue();
        for (Object child : runner == null
                ? List.of()
                : (Collection<?>) method("getFilteredChildren").invoke(runner)) {
            Description described =
                    (Description) method("describeChild", Object.class).invoke(runner, child);
            if (described.isTest() && described.getDisplayName().equals(wanted)) {
                Outcome outcome = new Outcome();
                RunNotifier notifier = new RunNotifier();
                notifier.addListener(outcome);
                method("runChild", Object.class, RunNotifier.class).invoke(runner, child, notifier);
                return Optional.of(outcome.result);
            }
        }
        return Optional.empty();
    }

    private Method method(String name, Class<?>... parameters) throws NoSuchMethodException {
        return agent.access().unlock(ParentRunner.class.getDeclaredMethod(name, parameters));
    }
}
