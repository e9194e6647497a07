package io.github.junitpry.internal.command.fix;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.command.look.Target;
import io.github.junitpry.internal.edit.JavaInsertions;
import io.github.junitpry.internal.edit.SourceEdit;
import io.github.junitpry.internal.edit.ValueSource;
import io.github.junitpry.internal.eval.Outcome;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.Diffs;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.text.Mistake;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
        Object value = repl.evaluator().valueOf(expression).value();
        String literal = literalFor(value, repl);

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
        insertions.statementAbove(Diffs.movedLine(at.line(), shown.content().text(), edit.before()), assertion + ";");
        insertions.imports(imports, at.type().getPackageName());
        TestFiles.of(repl).save(edit, repl);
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
