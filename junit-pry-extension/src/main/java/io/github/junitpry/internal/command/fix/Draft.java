package io.github.junitpry.internal.command.fix;

import io.github.junitpry.internal.command.look.Target;
import io.github.junitpry.internal.console.Screen;
import io.github.junitpry.internal.edit.JavaInsertions;
import io.github.junitpry.internal.edit.SourceEdit;
import io.github.junitpry.internal.eval.Outcome;
import io.github.junitpry.internal.javac.Javac;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.text.Mistake;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A test method that is being put together from inputs. */
final class Draft {
    private static final String TEST = "org.junit.jupiter.api.Test";

    private final List<String> inputs = new ArrayList<>();
    private @Nullable String name;
    private Class<?> owner = Object.class;

    static Draft of(Repl repl) {
        return repl.test().extra(Draft.class, Draft::new);
    }

    void begin(String methodName, Class<?> testClass, Repl repl) {
        name = methodName;
        owner = testClass;
        inputs.clear();
        Screen screen = repl.screen();
        repl.test().onJava((java, outcome) -> {
            // An assertion that fails is the start of a red test. Any other exception is a slip.
            if (outcome instanceof Outcome.Threw threw && !(threw.exception() instanceof AssertionError)) {
                screen.note("That is left out of " + methodName + ".");
            } else {
                inputs.add(java);
            }
        });
    }

    void end(Repl repl) {
        name = null;
        repl.test().onJava((java, outcome) -> {});
    }

    String name() {
        if (name == null) {
            throw new Mistake("no test has been begun. Type new-test NAME, and then its Java.");
        }
        return name;
    }

    Class<?> owner() {
        return owner;
    }

    String dropLast() {
        if (inputs.isEmpty()) {
            throw new Mistake(name() + " has no input to drop.");
        }
        return inputs.remove(inputs.size() - 1);
    }

    /** The test's file with this method in it. */
    SourceEdit edit(Repl repl) throws IOException {
        String method = name();
        Javac javac = repl.bench().compilers().of(repl.home()).javac().get();
        List<String> imports = new ArrayList<>(List.of(TEST));
        StringBuilder body = new StringBuilder();
        StringBuilder helpers = new StringBuilder();
        for (String input : inputs) {
            for (String part : repl.evaluator().statementsIn(input)) {
                String statement = parses("class P { void p() { " + part + "\n} }", javac) ? part : part + ";";
                if (parses("class P { void p() { " + statement + "\n} }", javac)) {
                    statement
                            .lines()
                            .forEach(line -> body.append('\t').append(line).append('\n'));
                } else if (parses("class P { " + part + "\n}", javac)) {
                    helpers.append('\n').append(part).append('\n');
                }
            }
        }
        if (body.isEmpty()) {
            throw new Mistake(method + " has no statement yet. Type some Java first.");
        }
        imports.addAll(repl.evaluator().names().importsFor(body + " " + helpers));
        SourceEdit plain = withMember("@Test\nvoid " + method + "() {\n" + body + "}\n" + helpers, imports, repl);
        boolean throwsChecked = javac.compileFile(plain.after(), compilation -> {
            compilation.analyze();
            return compilation.problems().stream()
                    .anyMatch(problem -> problem.code().contains("unreported.exception"));
        });
        return throwsChecked
                ? withMember(
                        "@Test\nvoid " + method + "() throws Exception {\n" + body + "}\n" + helpers, imports, repl)
                : plain;
    }

    private SourceEdit withMember(String member, List<String> imports, Repl repl) throws IOException {
        SourceEdit edit = TestFiles.of(repl).open(new Target(owner, null).source(repl), owner, repl);
        JavaInsertions insertions = TestFiles.insertions(edit, repl);
        insertions.memberOf(owner, member);
        insertions.imports(imports, owner.getPackageName());
        return edit;
    }

    private static boolean parses(String source, Javac javac) {
        return javac.compileFile(source, compilation -> compilation.problems().isEmpty());
    }
}
