package io.github.junitpry.internal.cli;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.mcp.McpServer;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** {@code pry mcp}: runs the MCP server for a coding agent. */
@CommandLine.Command(
        name = "mcp",
        description = "Speaks the Model Context Protocol on standard input and output, for a coding agent.")
final class McpCommand implements Callable<Integer> {
    /** Many clients give up on a call after a minute. */
    @CommandLine.Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "The longest that a tool waits for the test before it answers. By default, 45.")
    private int seconds = 45;

    @Override
    public Integer call() throws IOException {
        if (seconds < 1) {
            throw new UserException("--wait takes a number of seconds above 0.");
        }
        PrintStream out = ProtocolStreams.takeOutput();
        new McpServer(
                        System.in,
                        out,
                        String.valueOf(McpCommand.class.getPackage().getImplementationVersion()),
                        Duration.ofSeconds(seconds))
                .serve();
        return 0;
    }
}
