package io.github.junitpry.internal.cli;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.attach.AttachCommand;
import io.github.junitpry.internal.cli.flaky.FlakyCommand;
import io.github.junitpry.internal.cli.launch.ExplainCommand;
import io.github.junitpry.internal.cli.launch.RunCommand;
import io.github.junitpry.internal.cli.output.ErrorOutput;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine;

/** The entry point of {@code pry}. */
@CommandLine.Command(
        name = "pry",
        description = "Debugs JUnit tests from the terminal.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            RunCommand.class,
            ExplainCommand.class,
            FlakyCommand.class,
            AttachCommand.class,
            DapCommand.class,
            McpCommand.class,
            BrokerCommand.class,
            Main.Completion.class
        })
public final class Main {

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "pry " + Main.class.getPackage().getImplementationVersion() + " (protocol " + Message.PROTOCOL + ")"
            };
        }
    }

    @CommandLine.Command(
            name = "completion",
            description = "Prints a completion script for bash and zsh. Load it with: source <(pry completion)")
    static final class Completion implements Runnable {
        @Override
        public void run() {
            System.out.print(AutoComplete.bash("pry", new CommandLine(new Main())));
        }
    }

    private Main() {}

    public static void main(String[] arguments) {
        // No option has such a type, and looking for them is a tenth of the time that a call takes.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        // An input such as @Test is no file of arguments, and one such as -1 is no flag.
        CommandLine command = new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setAllowOptionsAsOptionParameters(true)
                .setAllowSubcommandsAsOptionParameters(true);
        command.setExecutionExceptionHandler((error, line, parsed) -> {
            if (!(error instanceof UserException || error instanceof IOException)) {
                throw error;
            }
            ErrorOutput.report(String.valueOf(error.getMessage()));
            return ErrorOutput.EXIT_CODE;
        });
        System.exit(command.execute(arguments));
    }
}
