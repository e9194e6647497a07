package io.github.junitpry.internal.junit.platform;

import io.github.junitpry.internal.junit.due.Annotations;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;

/** Asks a parameterized test's sources again for one invocation, whose old arguments may have been changed or closed. */
final class FreshArguments implements Node.DynamicTestExecutor {
    /** Ends the sources' stream, which may be long. */
    private static final class Found extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Found() {
            super(null, null, false, false);
        }
    }

    private final TestDescriptor old;
    private @Nullable TestDescriptor found;

    private FreshArguments(TestDescriptor old) {
        this.old = old;
    }

    /** The node to run in place of this one, which is the same one unless it has arguments. */
    @SuppressWarnings("unchecked")
    static Node<EngineExecutionContext> of(
            Node<EngineExecutionContext> node, @Nullable WatchedContainer template, JupiterRun jupiter) {
        TestDescriptor old = (TestDescriptor) node;
        EngineExecutionContext context = template == null ? null : template.context();
        if (template == null || context == null || !isParameterized(old)) {
            return node;
        }
        FreshArguments search = new FreshArguments(old);
        JupiterRun.ignoringFailure(() -> template.node.execute(context, search));
        TestDescriptor fresh = search.found;
        if (fresh == null) {
            jupiter.instrumented()
                    .announce("the test's source no longer gives " + old.getDisplayName()
                            + ", so its old arguments are used again.");
            return node;
        }
        if (!withoutIdentities(fresh).equals(withoutIdentities(old))) {
            if (!jupiter.hasEdits()) {
                // The source draws by chance, and other arguments might hide the failure.
                return node;
            }
            jupiter.instrumented().announce("the arguments are now " + fresh.getDisplayName() + ".");
        }
        return (Node<EngineExecutionContext>) fresh;
    }

    static boolean isOfOtherTemplate(TestDescriptor test) {
        return test.getUniqueId().getLastSegment().getType().equals("test-template-invocation")
                && !isParameterized(test);
    }

    /** Other templates, such as those that retry, may keep state that asking again would use up. */
    private static boolean isParameterized(TestDescriptor test) {
        return test.getUniqueId().getLastSegment().getType().equals("test-template-invocation")
                && test.getSource().orElse(null) instanceof MethodSource source
                && Annotations.find(source.getJavaMethod(), "org.junit.jupiter.params.ParameterizedTest")
                        .isPresent();
    }

    private static String withoutIdentities(TestDescriptor test) {
        return test.getDisplayName().replaceAll("@\\p{XDigit}{1,8}\\b|(?<=Lambda)[$/]\\S*|hashCode: \\d+", "");
    }

    @Override
    public void execute(TestDescriptor invocation) {
        if (invocation.getUniqueId().equals(old.getUniqueId())) {
            found = invocation;
            throw new Found();
        }
    }

    @Override
    public Future<?> execute(TestDescriptor invocation, EngineExecutionListener listener) {
        execute(invocation);
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void awaitFinished() {}
}
