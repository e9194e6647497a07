package io.github.junitpry.internal.prompt.command.past;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.answer.Explanation;
import io.github.junitpry.internal.debug.query.RecordingQueries;
import io.github.junitpry.internal.debug.stop.TestState;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import io.github.junitpry.internal.prompt.draw.ExplanationText;
import java.io.IOException;
import java.util.function.Consumer;

/** Explains a failure, a value or a row. */
public record WhyCommand(
        RecordingQueries questions, TestState memory, Consumer<String> inputs, ProveRequest proof, Screen screen)
        implements Command {
    public static final CommandSpec SPEC = new CommandSpec(
                    CommandSpec.Group.PAST,
                    "why [EXPR]",
                    "Explain the failure: what differs, where that came from, and the suspects. With a value or @N: follow that back.")
            .takes(CommandSpec.Operand.JAVA)
            .flag("-a", "Show every line that had a part in it.")
            .flag("--again", "Run the test again with a recording, and answer where it fails.")
            .flag(
                    "--prove",
                    "Run the test many times, to find a change to undo or a condition to turn after which it passes.")
            .example("why cart.total");

    @Override
    public void run(Arguments arguments) throws IOException {
        if (arguments.has("--prove") && !arguments.operand().isEmpty()) {
            throw new UserException("--prove is about the failure, and takes no value. Type why --prove.");
        }
        if (arguments.has("--again")) {
            memory.askAtNextFailure(("why " + (arguments.has("-a") ? "-a " : "")
                            + (arguments.has("--prove") ? "--prove " : "") + arguments.operand())
                    .strip());
            inputs.accept(",try-again --record");
            return;
        }
        try {
            Explanation why = questions.why(arguments.operand(), arguments.has("-a"));
            if (arguments.has("--prove")) {
                proof.run();
            } else {
                screen.page(ExplanationText.of(why));
            }
        } catch (UserException refused) {
            throw refused.code() == UserException.Code.NO_RECORDING && questions.canBeRecordedAgain()
                    ? new UserException(
                            refused.code(),
                            refused.reason(),
                            "Type why --again to run the test again and get the answer, or try-again --record to only record it.")
                    : refused;
        }
    }
}
