package io.github.junitpry.internal.prompt.command.look;

import io.github.junitpry.internal.base.style.Style;
import io.github.junitpry.internal.base.style.Text;
import io.github.junitpry.internal.debug.look.CodeLookup;
import io.github.junitpry.internal.debug.look.CodeTarget;
import io.github.junitpry.internal.java.javac.SourceDeclaration;
import io.github.junitpry.internal.project.source.SourceFile;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.command.PositionView;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.Listing;

/** Shows the source of a method or class. */
public record ShowSourceCommand(CodeLookup code, Listing listing, PositionView view, Screen screen) implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.LOOK,
                    "show-source [TARGET]",
                    "Show the source of a class, Class#method or expr.method. Sources jars and the JDK's src.zip are read too.")
            .alias("$", "show-method")
            .takes(CommandSpec.Operand.CODE)
            .example("show-source cart.total");

    @Override
    public void run(Arguments arguments) {
        CodeTarget target = code.named(arguments.operand());
        SourceFile file = code.sourceOf(target.type());
        Text text = new Text();
        for (SourceDeclaration declaration : code.declarationsOf(target)) {
            text.add(Style.HEADING, target.label())
                    .add(" at " + file.name() + ":" + declaration.lines().first() + "\n");
            text.add(listing.ofLines(file, declaration.lines()));
        }
        screen.page(text);
        view.showedFile(file.path());
    }
}
