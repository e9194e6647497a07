package io.github.junitpry.internal.cli.attach;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.junitpry.internal.base.settings.UserFolders;
import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.cli.output.ErrorOutput;
import io.github.junitpry.internal.remote.wire.Dialer;
import io.github.junitpry.internal.remote.wire.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds and connects to this user's test JVMs. {@code wanted} is a process id, or empty for any. */
record LocalTestJvms(String wanted) {
    private static final List<String> COLUMNS = List.of("process", "method", "file", "line", "folder");
    private static final int POLL_MILLIS = 100;

    /** Null if the user only wanted the list. */
    Dialer.@Nullable Admitted connect(boolean list, boolean json, boolean waits)
            throws IOException, InterruptedException {
        if (!wanted.matches("\\d*")) {
            throw new UserException(
                    "the target is a process from pry attach --list, or a pry:// URL. Give an input after -c.");
        }
        List<Map<String, String>> found = find();
        while (waits && found.stream().noneMatch(run -> run.containsKey("method"))) {
            Thread.sleep(POLL_MILLIS);
            found = find();
        }
        List<Map<String, String>> stopped =
                found.stream().filter(run -> run.containsKey("method")).toList();
        if (list) {
            if (stopped.isEmpty() && !json) {
                Table.OUT.println("No test is waiting.");
            } else {
                Table.print(COLUMNS, stopped, json);
            }
            return null;
        }
        List<Map<String, String>> choices = stopped.isEmpty() ? found : stopped;
        if (choices.isEmpty()) {
            throw new UserException("no test is waiting" + (wanted.isEmpty() ? "" : " in process " + wanted)
                    + ". Start the tests first, or add --wait.");
        }
        if (choices.size() > 1) {
            Table.print(COLUMNS, choices, json);
            return new LocalTestJvms(TerminalQuestions.ask(
                                    "Which process?", false, "several tests are waiting. Name one: pry attach PROCESS.")
                            .strip())
                    .connect(false, json, false);
        }
        return Dialer.dial(Path.of(requireNonNull(choices.get(0).get("socket-file"))));
    }

    /** As {@link #connect}, where no one can be asked which. */
    Dialer.Admitted theOnly() throws IOException {
        if (!wanted.matches("\\d*")) {
            throw new UserException("process has to be a number from pry attach --list.");
        }
        List<Map<String, String>> found = find().stream()
                .filter(run -> !wanted.isEmpty() || run.containsKey("method"))
                .toList();
        if (found.size() != 1) {
            throw new UserException(
                    found.isEmpty()
                            ? "no test is waiting" + (wanted.isEmpty() ? "" : " in process " + wanted)
                                    + ". Start the tests first."
                            : "several tests are waiting. Give the process of one: "
                                    + found.stream()
                                            .map(run -> run.get("process") + " (" + run.get("method") + ")")
                                            .collect(joining(", "))
                                    + ".");
        }
        return Dialer.dial(Path.of(requireNonNull(found.get(0).get("socket-file"))));
    }

    private List<Map<String, String>> find() throws IOException {
        List<Map<String, String>> found = new ArrayList<>();
        try (Stream<Path> files = Files.list(UserFolders.runtime())) {
            for (Path file : files.filter(this::isWanted).sorted().toList()) {
                String process = String.valueOf(file.getFileName()).replaceFirst("\\..*", "");
                try {
                    Dialer.Admitted run = Dialer.dial(file);
                    run.connection().close();
                    Map<String, String> facts = new HashMap<>(run.welcome().fields());
                    facts.put("process", process);
                    facts.put("socket-file", file.toString());
                    found.add(facts);
                } catch (RefusedException refused) {
                    ErrorOutput.report("process " + process + ": " + refused.getMessage() + ".");
                } catch (IOException | UnsupportedOperationException stale) {
                    if (ProcessHandle.of(Long.parseLong(process)).isEmpty()) {
                        Files.deleteIfExists(file);
                    }
                }
            }
        }
        return found;
    }

    private boolean isWanted(Path file) {
        String name = String.valueOf(file.getFileName());
        return Dialer.isSocketFile(name) && (wanted.isEmpty() || name.startsWith(wanted + "."));
    }
}
