package io.github.junitpry.internal.command.look;

import io.github.junitpry.internal.javac.SourceDeclaration;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;
import io.github.junitpry.internal.source.Members;
import io.github.junitpry.internal.text.Style;
import io.github.junitpry.internal.text.Text;
import java.util.List;

/** Shows the Javadoc of a method or class. */
public final class ShowDocCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(
                        Manual.Group.LOOK,
                        "show-doc [TARGET]",
                        "Show the Javadoc of a class or method. An override with none shows what it inherits.")
                .alias("?")
                .takes(Manual.Operand.CODE)
                .example("show-doc Cart#total");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        Target asked = Target.of(arguments.operand(), repl);
        for (Class<?> owner :
                asked.method() == null ? List.<Class<?>>of(asked.type()) : Members.hierarchy(asked.type())) {
            Target target = new Target(owner, asked.method());
            boolean inherited =
                    Members.declared(owner).anyMatch(method -> method.getName().equals(asked.method()))
                            && repl.bench().sources().of(owner).isPresent();
            Text text = owner == asked.type() || inherited ? docsOf(target, repl) : new Text();
            if (!text.spans().isEmpty()) {
                repl.screen().page(text);
                repl.showedFile(target.source(repl).path());
                return;
            }
        }
        repl.screen().line(asked.label() + " has no Javadoc. Try show-source.");
    }

    private static Text docsOf(Target target, Repl repl) {
        Text text = new Text();
        for (SourceDeclaration declaration : target.declarations(repl)) {
            String doc = Javadoc.plain(declaration.doc());
            if (!doc.isEmpty()) {
                text.add(Style.HEADING, target.label())
                        .add(" at " + target.source(repl).name() + ":"
                                + declaration.lines().first() + "\n");
                text.add(doc.indent(2));
            }
        }
        return text;
    }
}
