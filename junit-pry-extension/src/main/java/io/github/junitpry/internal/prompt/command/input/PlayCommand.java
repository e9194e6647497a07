package io.github.junitpry.internal.prompt.command.input;

import io.github.junitpry.Session;
import io.github.junitpry.internal.base.text.TextFile;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.look.CodeLookup;
import io.github.junitpry.internal.debug.stop.Position;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.InterpolatedValue;
import io.github.junitpry.internal.prompt.command.WorkingFolder;
import io.github.junitpry.internal.prompt.console.Screen;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs text as input. */
public record PlayCommand(
        Position position,
        CodeLookup code,
        Session session,
        WorkingFolder folder,
        InterpolatedValue expressions,
        Screen screen)
        implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.INPUT,
                    "play [SOURCE]",
                    "Run an earlier input (_in_[N]), a file, or lines of the current source file.")
            .takes(CommandSpec.Operand.FILE)
            .flag("--lines -l A..B", "Only these lines.")
            .example("play --lines 16..18");

    @Override
    public void run(Arguments arguments) {
        List<String> lines = textOf(arguments).lines().toList();
        SourceFile.Lines range = arguments
                .value("--lines")
                .map(word -> arguments.toRange(word, lines.size()))
                .orElse(new SourceFile.Lines(1, lines.size()));
        session.run(String.join("\n", lines.subList(range.first() - 1, range.last())));
    }

    private String textOf(Arguments arguments) {
        if (arguments.operand().isEmpty() && arguments.has("--lines")) {
            return code.sourceOf(position.frame().location().type()).content().text();
        }
        if (arguments.requiredOperand().startsWith("_in_[")) {
            return expressions.of(arguments.operand());
        }
        Path path = folder.resolve(arguments.operand());
        try {
            TextFile file = TextFile.read(path);
            file.encodingWarning(path).ifPresent(screen::note);
            return file.text();
        } catch (IOException e) {
            throw UserException.about("read", path, e);
        }
    }
}
