package io.github.junitpry.internal.debug.fix;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.edit.JavaInsertions;
import io.github.junitpry.internal.debug.edit.SourceEdit;
import io.github.junitpry.internal.debug.look.CodeLookup;
import io.github.junitpry.internal.debug.stop.Debuggee;
import io.github.junitpry.internal.debug.stop.Evaluation;
import io.github.junitpry.internal.debug.stop.ResumeControl;
import io.github.junitpry.internal.debug.stop.Retries;
import io.github.junitpry.internal.debug.stop.TestDraft;
import io.github.junitpry.internal.java.javac.Javac;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes a test method of the inputs in a {@link TestDraft}. */
public record NewTests(
        TestDraft draft, Evaluation evaluation, CodeLookup code, ResumeControl control, Debuggee debuggee) {
    private static final String TEST = "org.junit.jupiter.api.Test";

    /** The class that a new test goes into. */
    public Class<?> owner() {
        return control.retries().testClass();
    }

    public void begin(String name) {
        // Read now, so that a later change to the file is noticed.
        code.sourceOf(owner());
        draft.begin(name, owner());
    }

    /** Runs it on fresh fixtures. Returns why it did not pass, which also becomes {@code _ex_}. */
    public Optional<Throwable> tryOut() throws IOException {
        SourceEdit edit = edit();
        Retries test = control.retries();
        Optional<Throwable> failure = debuggee.reloader()
                .withTrial(
                        evaluation.home(),
                        Map.of(edit.path(), edit.after()),
                        loader -> test.runSibling(draft.name(), loader));
        failure.ifPresent(evaluation.specials()::setException);
        return failure;
    }

    /** Returns what it wrote. */
    public SourceEdit save() throws IOException {
        SourceEdit edit = edit();
        debuggee.sourceWriter().save(edit, evaluation.home());
        draft.end();
        return edit;
    }

    /** The test's file with this method in it. */
    private SourceEdit edit() throws IOException {
        String method = draft.name();
        Javac javac = evaluation.javac();
        List<String> imports = new ArrayList<>(List.of(TEST));
        StringBuilder body = new StringBuilder();
        StringBuilder helpers = new StringBuilder();
        for (String input : draft.inputs()) {
            for (String part : evaluation.evaluator().statementsIn(input)) {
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
            throw new UserException(method + " has no statement yet. Type some Java first.");
        }
        imports.addAll(evaluation.names().importsFor(body + " " + helpers));
        SourceEdit plain = withMember("@Test\nvoid " + method + "() {\n" + body + "}\n" + helpers, imports);
        boolean throwsChecked = javac.compileFile(plain.after(), compilation -> {
            compilation.analyze();
            return compilation.problems().stream()
                    .anyMatch(problem -> problem.code().contains("unreported.exception"));
        });
        return throwsChecked
                ? withMember("@Test\nvoid " + method + "() throws Exception {\n" + body + "}\n" + helpers, imports)
                : plain;
    }

    private SourceEdit withMember(String member, List<String> imports) throws IOException {
        Class<?> owner = draft.owner();
        SourceEdit edit = debuggee.sourceWriter().open(code.sourceOf(owner), owner, evaluation.home());
        JavaInsertions insertions = new JavaInsertions(edit, evaluation.javac());
        insertions.memberOf(owner, member);
        insertions.imports(imports, owner.getPackageName());
        return edit;
    }

    private static boolean parses(String source, Javac javac) {
        return javac.compileFile(source, compilation -> compilation.problems().isEmpty());
    }
}
