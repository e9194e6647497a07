package io.github.junitpry.internal.command.look;

import io.github.junitpry.internal.javac.SourceDeclaration;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.SourceFile;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;

/** Shows the source of a method or class. */
public final class ShowSourceCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.LOOK,
                        "show-source [TARGET]",
                        "Show the source of a class, Class#method or expr.method. Sources jars and the JDK's src.zip are read too.")
                .alias("$", "show-method")
                .takes(Manual.Operand.CODE)
                .example("show-source cart.total");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Target target = Target.of(arguments.operand(), repl);
        SourceFile file = target.source(repl);
        Text text = new Text();
        for (SourceDeclaration declaration : target.declarations(repl)) {
            text.add(Style.HEADING, target.label())
                    .add(" at " + file.name() + ":" + declaration.lines().first() + "\n");
            text.add(file.listing(declaration.lines(), 0));
        }
        repl.screen().page(text);
        repl.showedFile(file.path());
    }
}
