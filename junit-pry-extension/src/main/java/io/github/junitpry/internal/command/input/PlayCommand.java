package io.github.junitpry.internal.command.input;

import io.github.junitpry.internal.command.look.Target;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.text.Mistake;
import io.github.junitpry.internal.text.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs text as input. */
public final class PlayCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.INPUT,
                        "play [SOURCE]",
                        "Run an earlier input (_in_[N]), a file, or lines of the current source file.")
                .takes(Manual.Operand.FILE)
                .flag("--lines -l A..B", "Only these lines.")
                .example("play --lines 16..18");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        List<String> lines = textOf(repl, arguments).lines().toList();
        SourceFile.Lines range = arguments
                .value("--lines")
                .map(word -> arguments.toRange(word, lines.size()))
                .orElse(new SourceFile.Lines(1, lines.size()));
        repl.play(String.join("\n", lines.subList(range.first() - 1, range.last())));
    }

    private static String textOf(Repl repl, Arguments arguments) {
        if (arguments.operand().isEmpty() && arguments.has("--lines")) {
            return new Target(repl.position().frame().location().type(), null)
                    .source(repl)
                    .content()
                    .text();
        }
        if (arguments.requiredOperand().startsWith("_in_[")) {
            return repl.textOf(arguments.operand());
        }
        Path path = repl.desk().resolve(arguments.operand());
        try {
            TextFile file = TextFile.read(path);
            file.caution(path).ifPresent(repl.screen()::note);
            return file.text();
        } catch (IOException e) {
            throw Mistake.about("read", path, e);
        }
    }
}
