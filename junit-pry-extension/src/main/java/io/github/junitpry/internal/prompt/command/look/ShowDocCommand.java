package io.github.junitpry.internal.prompt.command.look;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.look.CodeLookup;
import io.github.junitpry.internal.debug.look.CodeTarget;
import io.github.junitpry.internal.debug.look.Javadoc;
import io.github.junitpry.internal.java.javac.SourceDeclaration;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;
import io.github.junitpry.internal.prompt.console.Screen;

/** Shows the Javadoc of a method or class. */
public record ShowDocCommand(CodeLookup code, PositionView view, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LOOK,
                    "show-doc [TARGET]",
                    "Show the Javadoc of a class or method. An override with none shows what it inherits.")
            .alias("?")
            .takes(CommandSpec.Operand.CODE)
            .example("show-doc Cart#total");

    @Override
    public void run(Arguments arguments) {
        CodeTarget asked = code.named(arguments.operand());
        CodeTarget target = code.documented(asked).orElse(null);
        if (target == null) {
            screen.line(asked.label() + " has no Javadoc. Try show-source.");
            return;
        }
        SourceFile file = code.sourceOf(target.type());
        Text text = new Text();
        for (SourceDeclaration declaration : code.declarationsOf(target)) {
            String doc = Javadoc.plain(declaration.doc());
            if (!doc.isEmpty()) {
                text.add(Style.HEADING, target.label())
                        .add(" at " + file.name() + ":" + declaration.lines().first() + "\n");
                text.add(doc.indent(2));
            }
        }
        screen.page(text);
        view.showedFile(file.path());
    }
}
