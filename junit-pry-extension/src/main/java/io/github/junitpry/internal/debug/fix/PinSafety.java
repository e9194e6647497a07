package io.github.junitpry.internal.debug.fix;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.edit.CodeEffects;
import io.github.junitpry.internal.debug.edit.MarkedStatement;
import io.github.junitpry.internal.debug.stop.Position;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** Rejects a {@code pin} at a line where the expression might not have its current value in every run. */
public record PinSafety(MarkedStatement statement, PinnedExpression expression, Position position) {
    private static final Set<String> RUN_ONCE = Set.of("Test", "TestFactory", "BeforeAll", "AfterAll");
    private static final Set<String> RUN_AFRESH = Set.of("TestTemplate", "BeforeEach");
    private static final Set<String> FACTORIES = Set.of("of", "asList", "valueOf");

    /** {@code inText} gives the line of the file that a line of the running code has become. */
    void check(IntUnaryOperator inText) {
        if (hasPartlyRun(inText)
                && !expression.isUnchangedUnless(statement.effects().written()::contains)
                && !onlyLooks()) {
            throw refusal("the statement on line " + statement.lines().first()
                    + " has partly run, and may have changed it." + " Stop before it, with break "
                    + statement.lines().first() + " and try-again, or after it with next.");
        }
        CodeEffects repeated = statement.repeated();
        if (repeated != null && !expression.isUnchangedUnless(repeated.written()::contains)) {
            throw refusal(
                    "this line is in a loop or a lambda, and the value may differ each time. Pin it after that has ended.");
        }
        if (!expression.isUnchangedUnless(local -> true)) {
            checkMethod(position.frame().location());
        }
    }

    private UserException refusal(String reason) {
        return new UserException("an assertion of " + expression.text() + " might not hold here: " + reason);
    }

    private boolean hasPartlyRun(IntUnaryOperator inText) {
        Probe here = position.frame().probe();
        if (here == null || position.selected() > 0 || position.place().exception() != null || statement.isLoopHead()) {
            return true;
        }
        // The probes of a method are in the order of its code.
        return !here.has(Probe.Role.ENTRY)
                && here.method().probes().stream()
                        .takeWhile(probe -> !probe.equals(here))
                        .filter(probe -> probe.has(Probe.Role.STEP)
                                && !(probe.has(Probe.Role.ENTRY) && probe.line() == here.line()))
                        .reduce((earlier, later) -> later)
                        .filter(last -> statement.lines().contains(inText.applyAsInt(last.line())))
                        .isPresent();
    }

    /** Whether the statement only asserts something of what the expression calls, which is tried for side effects. */
    private boolean onlyLooks() {
        return statement.effects().written().isEmpty()
                && statement.effects().called().stream()
                        .allMatch(name -> FACTORIES.contains(name) || expression.mentions(name));
    }

    private void checkMethod(Location at) {
        Set<String> marks = new HashSet<>();
        Stream.of(at.type().getDeclaredMethods())
                .filter(method -> method.getName().equals(at.enclosingName()))
                .filter(method ->
                        at.isLambda() || Type.getMethodDescriptor(method).equals(at.descriptor()))
                .forEach(method -> addAnnotations(method, marks));
        Stream.<Class<?>>iterate(at.type(), Objects::nonNull, Class::getEnclosingClass)
                .forEach(type -> addAnnotations(type, marks));
        if (marks.contains("ClassTemplate") || Modifier.isAbstract(at.type().getModifiers())) {
            throw refusal(
                    "this class's tests run once for each set of arguments or subclass. Pin it in a plain test, which new-test begins.");
        }
        if (!Collections.disjoint(marks, RUN_ONCE)) {
            return;
        }
        if (Collections.disjoint(marks, RUN_AFRESH)) {
            throw refusal(
                    at.label()
                            + " is no test, and may run again with other values. Go up to the test, and pin it after the call.");
        }
        Stream.concat(statement.parameters().stream(), PinnedExpression.changeableStatics(at.type()))
                .filter(name -> statement.wordsBefore().contains(name) || expression.mentions(name))
                .findFirst()
                .ifPresent(name -> {
                    throw refusal(at.label() + " runs several times, and the value may depend on " + name
                            + ". Pin it in a plain test, which new-test begins.");
                });
    }

    /** By simple name, with those that they carry themselves. */
    private static void addAnnotations(AnnotatedElement element, Set<String> found) {
        for (Annotation annotation : element.getAnnotations()) {
            if (found.add(annotation.annotationType().getSimpleName())) {
                addAnnotations(annotation.annotationType(), found);
            }
        }
    }
}
