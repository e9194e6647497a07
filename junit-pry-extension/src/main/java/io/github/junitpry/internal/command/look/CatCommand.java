package io.github.junitpry.internal.command.look;

import io.github.junitpry.agent.frame.Location;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Listing;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.session.Traces;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.source.Sources;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import java.io.IOException;
import java.nio.file.Path;

/** Shows a file, or where the last exception came from. */
public final class CatCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.LOOK, "cat FILE", "Show a file, with line numbers.")
                .takes(Manual.Operand.FILE)
                .flag("-s --start LINE", "Start at this line.")
                .flag("-e --end LINE", "End at this line.")
                .flag("--ex [N]", "Show where _ex_ was thrown in the project, or frame N of its trace.")
                .example("cat pom.xml -s 10 -e 20");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        if (arguments.has("--ex")) {
            Location thrown = ThrowSite.of(repl, arguments.number("--ex", -1));
            repl.screen()
                    .page(Text.of(Style.ERROR, Traces.headline(ThrowSite.lastException(repl)))
                            .newline()
                            .add(Listing.of(thrown, 5, repl.bench().sources())));
            repl.showedFile(thrown);
            return;
        }
        Path path = repl.desk().resolve(arguments.requiredOperand());
        try {
            SourceFile file = Sources.read(path);
            int first = arguments.number("-s", 1);
            int last = Math.min(arguments.number("-e", file.lineCount()), file.lineCount());
            if (first < 1 || first > last) {
                throw arguments.wrong("-", "these are not lines of this file, which has " + file.lineCount());
            }
            repl.screen().page(file.listing(new SourceFile.Lines(first, last), 0));
            file.content().caution(file.name()).ifPresent(repl.screen()::note);
            repl.showedFile(file.path());
        } catch (IOException e) {
            throw Mistake.about("read", path, e);
        }
    }
}
