package io.github.junitpry.internal.cli.launch;

import io.github.junitpry.agent.record.TestRun;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.junit.due.TestPattern;
import io.github.junitpry.internal.junit.engine.ExperimentOrder;
import io.github.junitpry.internal.junit.engine.InnerLauncher;
import io.github.junitpry.internal.junit.engine.TestName;
import io.github.junitpry.internal.junit.engine.TestNames;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.project.source.ClassFinder;
import io.github.junitpry.internal.project.source.ClassPath;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Finds the other tests of the chosen ones' module, and runs some of them first. */
final class EarlierTests {
    /** As Surefire's defaults, and Spock's habit. */
    private static final Pattern TEST_CLASS = Pattern.compile("(.*\\.)?(Test[^.$]*|[^.$]*(Tests?|TestCase|Spec))");

    private final Selection selection;
    private final InnerLauncher inner;
    private final List<String> classNames;
    private final List<TestPattern> chosen;

    EarlierTests(Selection selection, InnerLauncher inner) {
        this.selection = selection;
        this.inner = inner;
        this.chosen = selection.patterns().stream().map(TestPattern::new).toList();
        Predicate<String> isTest = selection.classes().stream().allMatch(name -> name.matches(".*(IT|ITCase)"))
                ? name -> name.matches("[^$]*(IT|ITCase)")
                : TEST_CLASS.asMatchPredicate();
        this.classNames = ClassPath.of(ClassLoader.getSystemClassLoader()).entries().stream()
                .filter(Files::isDirectory)
                .map(ClassPath::list)
                .filter(names -> names.stream().anyMatch(selection.classes()::contains))
                .flatMap(List::stream)
                .filter(isTest.or(selection.classes()::contains))
                .toList();
    }

    /** The tests of the module that may run again, by their classes, in the order in which they would. */
    List<TestName> all() {
        List<TestNode> tests = new ArrayList<>(testsIn(classNames));
        List<TestNode> behind = behindTheChosen(tests);
        tests.removeAll(behind.stream()
                .filter(test -> isBeside(test, behind) && ExperimentOrder.isSet(test))
                .toList());
        return tests.stream().map(TestNode::name).distinct().toList();
    }

    private boolean isChosen(TestNode test) {
        return chosen.stream().anyMatch(pattern -> pattern.matches(test));
    }

    /** The first chosen test, and all that follow it. */
    private List<TestNode> behindTheChosen(List<TestNode> tests) {
        return tests.stream().dropWhile(test -> !isChosen(test)).toList();
    }

    private static boolean isBeside(TestNode test, List<TestNode> behind) {
        return test.name().container().equals(behind.get(0).name().container());
    }

    private List<TestNode> testsIn(List<String> classes) {
        List<String> loadable = classes.stream()
                .filter(name -> ClassFinder.load(name, Thread.currentThread().getContextClassLoader())
                        .filter(type -> !Modifier.isAbstract(type.getModifiers()))
                        .isPresent())
                .toList();
        TestPlan plan = inner.discover(inner.requestForClasses(loadable));
        return plan.getRoots().stream()
                .flatMap(root -> leavesOf(root, plan))
                .filter(test -> !TestNames.isRunOnce(test.getTags()))
                .map(test -> TestNode.of(test, plan))
                .filter(test -> !test.outwards().isEmpty())
                .toList();
    }

    private static Stream<TestIdentifier> leavesOf(TestIdentifier node, TestPlan plan) {
        return plan.getChildren(node).isEmpty()
                ? Stream.of(node)
                : plan.getChildren(node).stream().flatMap(child -> leavesOf(child, plan));
    }

    /**
     * Runs the tests that a list names. Those that can come before the chosen test in its own class are only returned, so that
     * they can run inside the same class fixtures as it does.
     */
    Set<String> run(String list) {
        List<TestPattern> named = TestPattern.allIn(list);
        List<TestNode> found = testsIn(classNames.stream()
                .filter(name ->
                        selection.classes().contains(name) || named.stream().anyMatch(each -> each.isIn(name)))
                .toList());
        List<TestNode> due = new ArrayList<>();
        for (TestPattern pattern : named) {
            if (!due.addAll(found.stream()
                    .filter(test -> pattern.matches(test) || pattern.mayMatchWithin(test))
                    .toList())) {
                throw new UserException("there is no test " + pattern + " to run first. Run pry flaky again.");
            }
        }
        List<TestNode> behind = behindTheChosen(found);
        Set<String> inOwnClass = due.stream()
                .filter(test -> !isChosen(test)
                        && selection.classes().contains(test.name().container().replaceFirst("\\$.*", ""))
                        && (!behind.contains(test) || (isBeside(test, behind) && ExperimentOrder.canMove(test))))
                .map(TestNode::id)
                .collect(Collectors.toSet());
        due.removeIf(test -> inOwnClass.contains(test.id()));
        if (!due.isEmpty()) {
            // Their calls are then another test's in the recording.
            TestRun earlier = TestRun.begin();
            inner.run(() -> inner.requestFor(due), Thread.currentThread().getContextClassLoader(), List.of());
            earlier.end();
        }
        return inOwnClass;
    }
}
