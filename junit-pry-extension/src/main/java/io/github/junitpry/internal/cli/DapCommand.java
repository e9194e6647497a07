package io.github.junitpry.internal.cli;

import io.github.junitpry.internal.cli.dap.DapServer;
import java.io.IOException;
import java.io.PrintStream;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** {@code pry dap}: runs the debug adapter for an editor. */
@CommandLine.Command(
        name = "dap",
        description = "Speaks the Debug Adapter Protocol on standard input and output, for an editor.")
final class DapCommand implements Callable<Integer> {
    @Override
    public Integer call() throws IOException {
        PrintStream out = ProtocolStreams.takeOutput();
        new DapServer(System.in, out).serve();
        return 0;
    }
}
