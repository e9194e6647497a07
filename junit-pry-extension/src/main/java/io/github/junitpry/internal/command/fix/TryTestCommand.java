package io.github.junitpry.internal.command.fix;

import io.github.junitpry.internal.edit.SourceEdit;
import io.github.junitpry.internal.reload.Reloader;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.session.Retries;
import io.github.junitpry.internal.session.Traces;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import java.io.IOException;
import java.util.Optional;

/** Runs the new test. */
public final class TryTestCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.FIX, "try-test", "Run the new test on fresh fixtures, without saving it.");
    }

    @Override
    public void run(Repl repl, Arguments arguments) throws IOException {
        Draft draft = Draft.of(repl);
        SourceEdit edit = draft.edit(repl);
        Retries test = repl.runner().retries();
        Optional<Throwable> failure = Reloader.of(repl.bench())
                .withTrial(repl.home(), edit.path(), edit.after(), loader -> test.runSibling(draft.name(), loader));
        if (failure.isPresent()) {
            repl.test().specials().setException(failure.get());
            repl.screen().line(Text.of(draft.name() + " failed: ").add(Style.ERROR, Traces.headline(failure.get())));
        } else {
            repl.screen()
                    .line(Text.of(draft.name() + " ")
                            .add(Style.MARKER, "passed")
                            .add("."));
        }
    }
}
