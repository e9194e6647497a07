package io.github.junitpry.internal.command.run;

import io.github.junitpry.agent.probe.Probe;
import io.github.junitpry.agent.runtime.Resume;
import io.github.junitpry.internal.session.Arguments;
import io.github.junitpry.internal.session.Command;
import io.github.junitpry.internal.session.Manual;
import io.github.junitpry.internal.session.Repl;

/** Runs to a line of the selected frame. */
public final class UntilCommand implements Command {
    @Override
    public Manual manual() {
        return new Manual(Manual.Group.RUN, "until LINE", "Run until the selected frame reaches a line, or returns.")
                .example("until 42");
    }

    @Override
    public void run(Repl repl, Arguments arguments) {
        int line = arguments.toNumber(arguments.requiredOperand());
        Probe here = repl.position().frame().probe();
        if (here != null
                && here.method().probes().stream()
                        .noneMatch(probe -> probe.has(Probe.Role.BREAK) && probe.line() == line)) {
            throw arguments.wrong(
                    arguments.operand(),
                    "this method has no code on line " + line + ". For a lambda or another method, use break");
        }
        repl.step(new Resume.Until(repl.position().selected(), line), 1);
    }
}
