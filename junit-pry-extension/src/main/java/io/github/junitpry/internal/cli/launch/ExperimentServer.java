package io.github.junitpry.internal.cli.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitpry.internal.base.text.ControlCharacters;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.debug.experiment.Condition;
import io.github.junitpry.internal.debug.experiment.Outcome;
import io.github.junitpry.internal.debug.value.StackTraces;
import io.github.junitpry.internal.junit.engine.TestName;
import io.github.junitpry.internal.junit.engine.TestNode;
import io.github.junitpry.internal.junit.run.ThisJvm;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;

/** Runs the experiments that {@code pry flaky} asks for on standard input, and answers on standard output. */
final class ExperimentServer {
    private final Replay replay;
    private final PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    private final BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));

    ExperimentServer(Replay replay) {
        this.replay = replay;
    }

    void serve() throws IOException {
        ThisJvm.run().disable();
        System.setIn(InputStream.nullInputStream());
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        System.setErr(System.out);
        for (String request = in.readLine(); request != null; request = in.readLine()) {
            try {
                if (request.equals(ExperimentJvm.LIST)) {
                    List<TestName> tests = replay.otherTests();
                    tests.forEach(test -> send(ExperimentJvm.TEST, test.container() + "\t" + test.pattern()));
                    new ExperimentSuspects().among(tests).forEach(test -> send(ExperimentJvm.SUSPECT, test.pattern()));
                    send(ExperimentJvm.END, Outcome.Status.PASSED + "\t\t");
                } else {
                    List<String> fields = List.of(request.split("\t"));
                    run(Condition.parse(fields.get(0)).onlyAt(fields.subList(1, fields.size())));
                }
            } catch (UserException refused) {
                send(ExperimentJvm.ERROR, refused.getMessage());
            }
        }
    }

    private void run(Condition condition) {
        Replay.Result result = replay.run(condition, new TestExecutionListener() {});
        result.sites().forEach(site -> send(ExperimentJvm.SITE, site.encoded()));
        Map.Entry<TestNode, TestExecutionResult> told = result.results().entrySet().stream()
                .max(Comparator.comparing(each -> statusOf(each.getValue())))
                .orElse(null);
        send(
                ExperimentJvm.END,
                told == null
                        ? Outcome.Status.SKIPPED + "\t\t"
                        : statusOf(told.getValue()) + "\t"
                                + told.getKey().name().pattern() + "\t"
                                + told.getValue()
                                        .getThrowable()
                                        .map(StackTraces::headline)
                                        .orElse(""));
    }

    private static Outcome.Status statusOf(TestExecutionResult result) {
        return switch (result.getStatus()) {
            case SUCCESSFUL -> Outcome.Status.PASSED;
            case FAILED -> Outcome.Status.FAILED;
            case ABORTED -> Outcome.Status.SKIPPED;
        };
    }

    /** A line break comes first, because native code may have printed half a line. */
    private void send(String kind, String text) {
        out.print("\n" + ExperimentJvm.MARK + kind
                + ControlCharacters.spelledOut(text).replace('\n', ' ') + "\n");
    }
}
