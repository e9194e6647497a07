package io.github.junitpry.internal.junit.platform;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.internal.junit.engine.TestNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.objectweb.asm.Type;
import org.opentest4j.TestAbortedException;

/** The results of a run on reloaded classes, to be reported as those of the build's own test nodes. */
final class FreshRun implements TestExecutionListener {
    /** What became of one test or container. */
    private static final class Result {
        final TestIdentifier test;
        final List<Result> dynamicChildren = new ArrayList<>();

        @Nullable
        String skipReason;

        @Nullable
        Throwable failure;

        Result(TestIdentifier test) {
            this.test = test;
        }
    }

    /** A dynamic test or an invocation that only the fresh classes registered. */
    static final class Reported extends AbstractTestDescriptor implements Node<EngineExecutionContext> {
        private final @Nullable Result result;

        /** Stands for a test that has yet to run. */
        Reported(UniqueId id, String name) {
            super(id, name);
            this.result = null;
        }

        private Reported(TestDescriptor parent, Result result) {
            super(
                    parent.getUniqueId()
                            .append(UniqueId.parse(result.test.getUniqueId()).getLastSegment()),
                    result.test.getDisplayName(),
                    result.test.getSource().orElse(null));
            this.result = result;
            setParent(parent);
        }

        @Override
        public Type getType() {
            return result == null ? Type.TEST : result.test.getType();
        }

        @Override
        public String getLegacyReportingName() {
            return result == null ? getDisplayName() : result.test.getLegacyReportingName();
        }

        @Override
        public SkipResult shouldBeSkipped(EngineExecutionContext context) {
            return skipResultOf(result);
        }

        @Override
        public EngineExecutionContext execute(EngineExecutionContext context, DynamicTestExecutor dynamicTests) {
            Result known = requireNonNull(result);
            known.dynamicChildren.forEach(child -> dynamicTests.execute(new Reported(this, child)));
            rethrow(known.failure);
            return context;
        }

        @Override
        public ExecutionMode getExecutionMode() {
            return ExecutionMode.SAME_THREAD;
        }
    }

    private static final String GONE = "it is not there after the edit. Run the build again.";

    private final String rootKey;
    private final @Nullable String templateKey;
    private final Map<String, Result> results = new LinkedHashMap<>();
    private final Set<String> thrown = new HashSet<>();

    /** Of the classes around the node that was asked for, or of the launcher. */
    private @Nullable Throwable outerFailure;

    /** {@code template} is given if each of its invocations is to count as the root. */
    FreshRun(UniqueId root, @Nullable UniqueId template) {
        this.templateKey = template == null ? null : TestNames.keyOf(template) + "/";
        this.rootKey = TestNames.keyOf(root);
    }

    @Override
    public synchronized void dynamicTestRegistered(TestIdentifier test) {
        Result parent = results.get(TestNames.keyOf(test.getParentId().orElse("")));
        if (parent != null) {
            parent.dynamicChildren.add(resultOf(test));
        }
    }

    @Override
    public synchronized void executionStarted(TestIdentifier test) {
        resultOf(test);
    }

    @Override
    public synchronized void executionSkipped(TestIdentifier test, String reason) {
        resultOf(test).skipReason = reason;
    }

    @Override
    public synchronized void executionFinished(TestIdentifier test, TestExecutionResult result) {
        Throwable failure = result.getThrowable().orElse(null);
        if (keyOf(test).startsWith(rootKey)) {
            resultOf(test).failure = failure;
        } else if (failure != null) {
            failedOutside(failure);
        }
    }

    synchronized void failedOutside(Throwable failure) {
        outerFailure = outerFailure != null ? outerFailure : failure;
    }

    private Result resultOf(TestIdentifier test) {
        return results.computeIfAbsent(keyOf(test), key -> new Result(test));
    }

    private String keyOf(TestIdentifier test) {
        String key = TestNames.keyOf(test.getUniqueId());
        return templateKey != null && key.startsWith(templateKey) ? rootKey : key;
    }

    /** Whether the fresh classes had that node, or failed before they came to it. */
    synchronized boolean hasRun(TestDescriptor node) {
        return resultOf(node) != null || outerFailure != null;
    }

    private @Nullable Result resultOf(TestDescriptor node) {
        return results.get(TestNames.keyOf(node.getUniqueId()));
    }

    synchronized Node.SkipResult skipResultOf(TestDescriptor node) {
        Result own = resultOf(node);
        if (own != null) {
            return skipResultOf(own);
        }
        Optional<String> ofContainer = results.entrySet().stream()
                .filter(each -> TestNames.keyOf(node.getUniqueId()).startsWith(each.getKey()))
                .flatMap(each -> Stream.ofNullable(each.getValue().skipReason))
                .findFirst();
        return ofContainer.isEmpty() && isRoot(node) && outerFailure != null
                ? Node.SkipResult.doNotSkip()
                : Node.SkipResult.skip(ofContainer.orElse(GONE));
    }

    private static Node.SkipResult skipResultOf(@Nullable Result result) {
        return result == null || result.skipReason == null
                ? Node.SkipResult.doNotSkip()
                : Node.SkipResult.skip(result.skipReason);
    }

    private boolean isRoot(TestDescriptor node) {
        return TestNames.keyOf(node.getUniqueId()).equals(rootKey);
    }

    void reportDynamicChildren(TestDescriptor node, Node.DynamicTestExecutor dynamicTests) {
        List<Result> children;
        synchronized (this) {
            Result own = resultOf(node);
            children = own == null ? List.of() : List.copyOf(own.dynamicChildren);
        }
        // Those of an earlier attempt have been reported under the same ids.
        children.stream()
                .map(child -> new Reported(node, child))
                .filter(child -> node.getChildren().stream()
                        .noneMatch(known -> known.getUniqueId().equals(child.getUniqueId())))
                .forEach(dynamicTests::execute);
    }

    /** Why a node that has started did not pass; null if it did. */
    synchronized @Nullable Throwable failureOf(TestDescriptor node) {
        Result own = resultOf(node);
        if (own != null && own.failure != null) {
            return own.failure;
        }
        if (isRoot(node) && outerFailure != null) {
            return outerFailure;
        }
        Node.SkipResult skip = skipResultOf(node);
        if (own == null && skip.getReason().orElse("").equals(GONE)) {
            return new IllegalStateException(node.getDisplayName() + " did not run: " + GONE);
        }
        return skip.isSkipped() ? new TestAbortedException(skip.getReason().orElse("")) : null;
    }

    /** As when {@code @BeforeAll} failed: the tests below did not run, and are not to be reported. */
    synchronized void throwFailureBeforeChildren(TestDescriptor node) {
        if (!node.getChildren().isEmpty() && node.getChildren().stream().allMatch(child -> resultOf(child) == null)) {
            throwFailure(node);
        }
    }

    synchronized void throwFailure(TestDescriptor node) {
        if (thrown.add(node.getUniqueId().toString())) {
            rethrow(failureOf(node));
        }
    }

    private static void rethrow(@Nullable Throwable failure) {
        if (failure != null) {
            JupiterRun.<RuntimeException>rethrow(failure);
        }
    }
}
