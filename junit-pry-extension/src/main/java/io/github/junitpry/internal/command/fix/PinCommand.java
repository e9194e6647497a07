package io.github.junitpry.internal.command.fix;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.command.look.Target;
import io.github.junitpry.internal.edit.JavaInsertions;
import io.github.junitpry.internal.edit.MarkedStatement;
import io.github.junitpry.internal.edit.SourceEdit;
import io.github.junitpry.internal.edit.ValueSource;
import io.github.junitpry.internal.eval.Outcome;
import io.github.junitpry.internal.javac.Javac;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.PromptChanges;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.Diffs;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.text.Mistake;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns a value into an assertion in the test. */
public final class PinCommand implements Command {
    private static final String ASSERTJ = "org.assertj.core.api.Assertions";
    private static final String JUPITER = "org.junit.jupiter.api.Assertions";

    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.FIX,
                        "pin EXPR",
                        "Write an assertion of the value that EXPR has now above the marked line.")
                .takes(Manual.Operand.JAVA)
                .example("pin cart.total()");
    }

    @Override
    public void run(Repl repl, Arguments arguments) throws IOException {
        String expression = arguments.requiredOperand().replaceFirst(";\\s*$", "");
        Location at = repl.position().frame().location();
        SourceFile shown = Target.sourceAt(at, repl);
        if (shown.path().toString().replace('\\', '/').matches(".*/src/main/(?!.*/src/).*")) {
            throw new Mistake(
                    "an assertion belongs in a test, and this is " + shown.name() + ". Go up to the test first.");
        }
        SourceEdit edit = TestFiles.of(repl).open(shown, at.type(), repl);
        IntUnaryOperator inText = line -> Diffs.movedLine(line, shown.content().text(), edit.before());
        Javac javac = repl.bench().compilers().of(repl.home()).javac().get();
        MarkedStatement marked = MarkedStatement.find(edit.before(), inText.applyAsInt(at.line()), at, javac);
        PinnedExpression pinned = new PinnedExpression(expression, repl);
        checkExpression(pinned, repl);
        new PinPlace(marked, pinned, repl).check(inText);
        Object value = valueWithoutEffect(expression, repl);
        String literal = literalFor(value, repl);
        if (!Objects.deepEquals(value, valueWithoutEffect(expression, repl))) {
            throw new Mistake(
                    expression
                            + " gave another value the second time, so an assertion would not hold. Pin a part that stays the same.");
        }

        boolean hasAssertJ = repl.classes().load(ASSERTJ).isPresent();
        String method = hasAssertJ
                ? "assertThat"
                : value == null ? "assertNull" : value.getClass().isArray() ? "assertArrayEquals" : "assertEquals";
        String assertion = hasAssertJ
                ? "assertThat(" + expression + ")."
                        + (value == null
                                ? "isNull()"
                                : literal.endsWith(".NaN") ? "isNaN()" : "isEqualTo(" + literal + ")")
                : method + "(" + (value == null ? "" : literal + ", ") + expression + ")";
        List<String> imports = new ArrayList<>(repl.evaluator().names().importsFor(expression + " " + literal));
        imports.add("static " + (hasAssertJ ? ASSERTJ : JUPITER) + "." + method);

        JavaInsertions insertions = TestFiles.insertions(edit, repl);
        insertions.statementAbove(marked, assertion + ";");
        insertions.imports(imports, at.type().getPackageName());
        TestFiles.of(repl).save(edit, repl);
    }

    private static void checkExpression(PinnedExpression pinned, Repl repl) {
        if (repl.position().place().object() != null) {
            throw new Mistake(
                    "inside cd, names do not mean what they mean in the test. Leave it with cd /, and pin from there.");
        }
        pinned.simpleNames()
                .filter(repl.evaluator().names()::isDeclaredAtPrompt)
                .findFirst()
                .ifPresent(name -> {
                    throw new Mistake(
                            name
                                    + " was declared at the prompt, which the file cannot use, so nothing was written. Pin what it stands for.");
                });
        if (pinned.assigns()) {
            throw new Mistake(pinned.text()
                    + " assigns, so its assertion would change the test. Pin an expression that only reads.");
        }
        PromptChanges.of(repl).behind(pinned.text(), repl).ifPresent(input -> {
            throw new Mistake(
                    "an assertion of " + pinned.text() + " might not hold here: the input "
                            + input.lines().findFirst().orElse("")
                            + " has changed the test's state, and the next run will lack it. Type try-again, and pin it there.");
        });
    }

    private static @Nullable Object valueWithoutEffect(String expression, Repl repl) {
        PromptChanges changes = PromptChanges.of(repl);
        int known = changes.count();
        Object value = changes.watch(expression, repl, () -> repl.evaluator().valueOf(expression))
                .value();
        if (changes.count() > known) {
            throw new Mistake(expression
                    + " has changed the test's state, as its assertion would in every run, so nothing was written."
                    + " Type try-again to undo that, and pin an expression that only reads.");
        }
        return value;
    }

    /** The literal is evaluated and compared, so that no assertion is written that would fail. */
    private static String literalFor(@Nullable Object value, Repl repl) {
        String literal = new ValueSource(
                        repl.evaluator().names()::nameOf, repl.bench().agent().access())
                .of(value);
        if (!(repl.evaluator().evaluate(literal) instanceof Outcome.Value again
                && Objects.deepEquals(value, again.value()))) {
            throw new Mistake("this value does not equal " + literal + ", so it cannot be stated. Pin a part of it.");
        }
        return literal;
    }
}
