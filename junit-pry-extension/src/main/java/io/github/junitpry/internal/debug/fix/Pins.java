package io.github.junitpry.internal.debug.fix;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.edit.JavaInsertions;
import io.github.junitpry.internal.debug.edit.MarkedStatement;
import io.github.junitpry.internal.debug.edit.SourceEdit;
import io.github.junitpry.internal.debug.edit.ValueSource;
import io.github.junitpry.internal.debug.look.CodeLookup;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.InputChanges;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.java.context.Outcome;
import io.github.junitpry.internal.java.link.MockitoProgress;
import io.github.junitpry.internal.project.source.Diffs;
import io.github.junitpry.internal.project.source.SourceFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a value into an assertion in the test, or refuses where that might not hold. */
public record Pins(Evaluation evaluation, Position position, CodeLookup code, InputChanges changes, Debuggee debuggee) {
    private static final String ASSERTJ = "org.assertj.core.api.Assertions";
    private static final String JUPITER = "org.junit.jupiter.api.Assertions";

    private static final Pattern IDENTITY_HASH = Pattern.compile("\\b\\p{Lu}[\\w$]*@[0-9a-f]{6,8}\\b(?!\\.\\w)");
    private static final Pattern VERIFIES = Pattern.compile("(?<!void )\\bverify\\w*\\s*\\(|\\.should\\w*\\(");

    /** Returns what it wrote. */
    public SourceEdit pin(String expression) throws IOException {
        Location at = position.frame().location();
        SourceFile shown = code.sourceAt(at);
        if (shown.path().toString().replace('\\', '/').matches(".*/src/main/(?!.*/src/).*")) {
            throw new UserException(
                    "an assertion belongs in a test, and this is " + shown.name() + ". Go up to the test first.");
        }
        SourceEdit edit = debuggee.sourceWriter().open(shown, at.type(), evaluation.home());
        IntUnaryOperator inText = line -> Diffs.movedLine(line, shown.content().text(), edit.before());
        MarkedStatement marked =
                MarkedStatement.find(edit.before(), inText.applyAsInt(at.line()), at, evaluation.javac());
        PinnedExpression pinned = new PinnedExpression(
                expression,
                position.scope(),
                evaluation.names(),
                debuggee.agent().project());
        checkExpression(pinned);
        MockitoProgress mockito = MockitoProgress.seenFrom(evaluation.home());
        int mockCalls = mockito.mockCalls();
        new PinSafety(marked, pinned, position).check(inText);
        Object value = valueWithoutEffect(expression);
        if (mockito.mockCalls() != mockCalls && VERIFIES.matcher(edit.before()).find()) {
            throw new UserException(
                    expression
                            + " has called a mock, which this file's verifications would count, so nothing was written. Type try-again to undo that call, and pin a value that the test has already.");
        }
        if (value instanceof String text && IDENTITY_HASH.matcher(text).find()) {
            throw new UserException(
                    expression
                            + " holds an object's identity hash, which differs in each run, so nothing was written. Pin a field of it.");
        }
        String literal = literalFor(value);
        if (!Objects.deepEquals(value, valueWithoutEffect(expression))) {
            throw new UserException(
                    expression
                            + " gave another value the second time, so an assertion would not hold. Pin a part that stays the same.");
        }
        boolean hasAssertJ = evaluation.classes().load(ASSERTJ).isPresent();
        String method = hasAssertJ
                ? "assertThat"
                : value == null ? "assertNull" : value.getClass().isArray() ? "assertArrayEquals" : "assertEquals";
        String assertion = hasAssertJ
                ? "assertThat(" + expression + ")."
                        + (value == null
                                ? "isNull()"
                                : literal.endsWith(".NaN") ? "isNaN()" : "isEqualTo(" + literal + ")")
                : method + "(" + (value == null ? "" : literal + ", ") + expression + ")";
        List<String> imports = new ArrayList<>(evaluation.names().importsFor(expression + " " + literal));
        imports.add("static " + (hasAssertJ ? ASSERTJ : JUPITER) + "." + method);
        JavaInsertions insertions = new JavaInsertions(edit, evaluation.javac());
        insertions.statementAbove(marked, assertion + ";");
        insertions.imports(imports, at.type().getPackageName());
        debuggee.sourceWriter().save(edit, evaluation.home());
        return edit;
    }

    private void checkExpression(PinnedExpression pinned) {
        if (position.place().object() != null) {
            throw new UserException(
                    "inside cd, names do not mean what they mean in the test. Leave it with cd /, and pin from there.");
        }
        pinned.simpleNames()
                .filter(evaluation.names()::isDeclaredAtPrompt)
                .findFirst()
                .ifPresent(name -> {
                    throw new UserException(
                            name
                                    + " was declared at the prompt, which the file cannot use, so nothing was written. Pin what it stands for.");
                });
        if (pinned.assigns()) {
            throw new UserException(pinned.text()
                    + " assigns, so its assertion would change the test. Pin an expression that only reads.");
        }
        // What does not compile is told first.
        evaluation.evaluator().typeOf(pinned.text());
        changes.behind(pinned.text(), position).ifPresent(input -> {
            throw new UserException(
                    "an assertion of " + pinned.text() + " might not hold here: the input "
                            + input.lines().findFirst().orElse("")
                            + " has changed the test's state, and the next run will lack it. Type try-again, and pin it there.");
        });
    }

    private @Nullable Object valueWithoutEffect(String expression) {
        int known = changes.count();
        Object value = changes.watch(
                        expression,
                        position,
                        evaluation::names,
                        () -> evaluation.evaluator().valueOf(expression))
                .value();
        if (changes.count() > known) {
            throw new UserException(expression
                    + " has changed the test's state, as its assertion would in every run, so nothing was written."
                    + " Type try-again to undo that, and pin an expression that only reads.");
        }
        return value;
    }

    /** The literal is evaluated and compared, so that no assertion is written that would fail. */
    private String literalFor(@Nullable Object value) {
        String literal =
                new ValueSource(evaluation.names()::nameOf, debuggee.agent().access()).of(value);
        if (!(evaluation.evaluator().evaluate(literal) instanceof Outcome.Value again
                && Objects.deepEquals(value, again.value()))) {
            throw new UserException(
                    "this value does not equal " + literal + ", so it cannot be stated. Pin a part of it.");
        }
        return literal;
    }
}
