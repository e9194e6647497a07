package io.github.junitpry.internal.command.fix;

import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import java.io.IOException;

/** Keeps the new test. */
public final class SaveTestCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.FIX, "save-test", "Add the new test to this test's file.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) throws IOException {
        Draft draft = Draft.of(repl);
        TestFiles.of(repl).save(draft.edit(repl), repl);
        draft.end(repl);
    }
}
