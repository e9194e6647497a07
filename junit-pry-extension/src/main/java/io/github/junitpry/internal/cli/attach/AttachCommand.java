package io.github.junitpry.internal.cli.attach;

import io.github.junitpry.internal.prompt.console.CmdExe;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Dialer;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pry attach}: finds a prompt in another process and connects to it. */
@Command(
        name = "attach",
        description = "Takes the prompt of a stop that has no terminal, or of a server. Ctrl-\\ leaves it as it is. "
                + "With -c it exits with 0 if every input went well, 1 if one did not, and 2 if there is no prompt.")
public final class AttachCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "TARGET",
            description = "A process from --list, or pry://[user[:secret]@]host:port. PRY_TOKEN can hold the secret.")
    private String target = "";

    @Option(
            names = {"-c", "--command"},
            paramLabel = "INPUT",
            description = "Run an input, print its output, and leave the test stopped.")
    private List<String> inputs = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object a line.")
    private boolean json;

    @Option(names = "--list", description = "List the waiting stops, or a broker's servers.")
    private boolean list;

    @Option(names = "--wait", description = "Wait until a test stops.")
    private boolean waits;

    @Option(
            names = "--lines",
            description = "A plain prompt, a line at a time, as on Windows. The end of input leaves it.")
    private boolean lines;

    @Mixin
    private RemoteTarget remote = new RemoteTarget();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Dialer.Admitted server = target.contains("://")
                ? remote.connect(target, list, json)
                : new LocalTestJvms(target).connect(list, json, waits);
        if (server == null) {
            return 0;
        }
        try (Connection connection = server.connection()) {
            connection.pingEvery(server.heartbeat(), () -> Message.of(Message.Kind.PING));
            boolean isInteractive = inputs.isEmpty() && !json && (lines || TerminalQuestions.isPresent());
            if (isInteractive && !lines && !CmdExe.IS_THE_SHELL) {
                return new TerminalPipe(server).run();
            }
            // An older server has no prompt of lines, but it takes inputs.
            return isInteractive && server.welcome().field("lines").equals("yes")
                    ? new LinePipe(server).run()
                    : new InputPipe(server, json).run(inputs);
        }
    }
}
