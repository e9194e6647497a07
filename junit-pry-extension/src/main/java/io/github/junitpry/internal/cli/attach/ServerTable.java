package io.github.junitpry.internal.cli.attach;

import io.github.junitpry.internal.base.text.UserException;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Message;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Lists a broker's servers in the form that the user's options ask for. */
final class ServerTable {
    private static final List<String> FIRST_COLUMNS = List.of("id", "name", "url");

    @Option(
            names = "--sort",
            paramLabel = "COLUMN",
            description = "With a broker: sort by this column. A - before it reverses the order.")
    private String sort = "id";

    @Option(
            names = "--filter",
            paramLabel = "TEXT",
            description = "With a broker: only the rows that hold this text, or COLUMN=TEXT.")
    private String filter = "";

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "COLUMN",
            description = "With a broker: the details and metrics to show.")
    private List<String> columns = new ArrayList<>();

    private final List<Map<String, String>> rows = new ArrayList<>();
    private final Set<String> known = new LinkedHashSet<>(FIRST_COLUMNS);

    void read(Connection broker) throws IOException {
        try (broker) {
            broker.expireIn(Duration.ofSeconds(30), "the broker does not answer");
            broker.send(Message.of(Message.Kind.LIST));
            for (Message message = broker.receive();
                    message.kind() == Message.Kind.SERVER;
                    message = broker.receive()) {
                Map<String, String> row = new HashMap<>(message.fields());
                message.fields().forEach((key, value) -> {
                    String column = key.replaceFirst("^(detail|metric)\\.", "");
                    if (!column.equals(key) && row.putIfAbsent(column, value) == null) {
                        known.add(column);
                    }
                });
                rows.add(row);
            }
        }
    }

    void print(boolean json) {
        String column = sort.replaceFirst("^-", "");
        Stream.concat(Stream.of(column), columns.stream())
                .filter(name -> !known.contains(name) && !rows.isEmpty())
                .findFirst()
                .ifPresent(name -> {
                    throw new UserException(
                            "there is no column " + name + ". There are " + String.join(", ", known) + ".");
                });
        Comparator<Map<String, String>> order = Comparator.comparing(
                row -> row.getOrDefault(column, ""),
                Comparator.<String>comparingDouble(
                                text -> text.matches("-?\\d+(\\.\\d+)?") ? Double.parseDouble(text) : 0)
                        .thenComparing(Comparator.naturalOrder()));
        Table.print(
                columns.isEmpty()
                        ? List.copyOf(known)
                        : Stream.concat(FIRST_COLUMNS.stream(), columns.stream())
                                .distinct()
                                .toList(),
                rows.stream()
                        .filter(row -> known.stream()
                                .anyMatch(name -> filter.contains("=")
                                        ? (name + "=" + row.get(name)).equals(filter)
                                        : row.getOrDefault(name, "").contains(filter)))
                        .sorted(sort.startsWith("-") ? order.reversed() : order)
                        .toList(),
                json);
    }

    /** Asks, if {@code wanted} is empty. */
    Map<String, String> choose(String wanted) {
        if (rows.isEmpty()) {
            throw new UserException("no server is registered with this broker.");
        }
        String answer = wanted;
        while (answer.isEmpty() || answer.matches("(sort|filter)( .*)?")) {
            sort = answer.startsWith("sort ")
                    ? answer.substring("sort ".length()).strip()
                    : sort;
            filter = answer.startsWith("filter")
                    ? answer.substring("filter".length()).strip()
                    : filter;
            print(false);
            answer = TerminalQuestions.ask(
                            "Which id or name? Or: sort COLUMN, filter TEXT.",
                            false,
                            "name one of these with --server.")
                    .strip();
        }
        String name = answer;
        List<Map<String, String>> found = rows.stream()
                .filter(row -> name.equals(row.get("id")) || name.equals(row.get("name")))
                .toList();
        if (found.size() != 1) {
            throw new UserException((found.isEmpty() ? "no server is" : "several servers are") + " registered as "
                    + name + ". Take an id from --list.");
        }
        return found.get(0);
    }
}
