package io.github.junitpry.internal.cli;

import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.jupiter.TestPattern;
import io.github.junitpry.internal.run.HeadStart;
import io.github.junitpry.internal.session.Traces;
import io.github.junitpry.internal.text.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the chosen tests on the project's own JUnit, in the JVM that {@code pry run} starts. */
public final class TestMain implements TestExecutionListener {
    private final Map<String, Integer> counts = new TreeMap<>(Comparator.reverseOrder());

    private TestMain() {}

    /** Takes a class's name, and a pattern as {@code junit.pry.tests} has them. */
    public static void main(String[] arguments) {
        HeadStart.begin();
        TestPattern pattern = new TestPattern(arguments[1]);
        Set<String> all = new TreeSet<>();
        PostDiscoveryFilter filter = test -> {
            MethodSource method = test.getSource().orElse(null) instanceof MethodSource source ? source : null;
            all.addAll(method == null ? List.of() : List.of(method.getMethodName()));
            return FilterResult.includedIf(method == null || pattern.matches(method));
        };
        Launcher launcher = LauncherFactory.create();
        TestPlan plan = launcher.discover(LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(arguments[0]))
                .filters(filter)
                .build());
        if (!plan.containsTests()) {
            Main.complain((pattern.line() > 0
                            ? "line " + pattern.line() + " is in no test of " + arguments[0]
                            : "there is no test " + pattern)
                    + ". "
                    + (all.isEmpty() ? "That class has none." : "Its tests are " + String.join(", ", all) + ".")
                    + (pattern.line() > 0 ? " To stop outside a test, name one and add --break." : ""));
            System.exit(Main.TROUBLE);
        }
        TestMain results = new TestMain();
        launcher.execute(plan, results);
        System.out.println(results.counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(joining(", ")));
        System.exit(results.counts.containsKey("failed") ? 1 : 0);
    }

    @Override
    public synchronized void executionSkipped(TestIdentifier test, String reason) {
        report(test, "skipped", Text.of(": " + reason + "\n"));
    }

    @Override
    public synchronized void executionFinished(TestIdentifier test, TestExecutionResult result) {
        Throwable thrown = result.getThrowable().orElse(null);
        if (thrown != null) {
            report(
                    test,
                    result.getStatus() == TestExecutionResult.Status.FAILED ? "failed" : "aborted",
                    Text.of(": ").add(Traces.of(thrown, Integer.MAX_VALUE)));
        } else if (test.isTest()) {
            report(test, "passed", Text.of("\n"));
        }
    }

    private void report(TestIdentifier test, String outcome, Text detail) {
        counts.merge(outcome, 1, Integer::sum);
        System.out.print(Text.of(test.getDisplayName() + " " + outcome).add(detail));
    }
}
