package it.remote;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitpry.internal.remote.wire.Address;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Dialer;
import io.github.junitpry.internal.remote.wire.Message;
import io.github.junitpry.internal.remote.wire.RefusedException;
import it.support.Child;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker's table and relay. */
class BrokerIT {
    private static final int SERVERS = 200;

    private static List<Map<String, String>> awaitTable(String broker, int size) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (true) {
            List<Map<String, String>> rows = new ArrayList<>();
            try (Connection link = Dialer.dial(Address.parse(broker, 0)).connection()) {
                link.send(Message.of(Message.Kind.LIST));
                for (Message row = link.receive(); row.kind() == Message.Kind.SERVER; row = link.receive()) {
                    rows.add(row.fields());
                }
            } catch (RefusedException busyRegistering) {
                continue;
            }
            if (rows.size() == size) {
                return rows;
            }
            assertThat(deadline - System.nanoTime())
                    .as("%d of %d servers are registered", rows.size(), size)
                    .isPositive();
        }
    }

    @Test
    void twoHundredServersAreListedReachedAndFoundAgainAfterARestart(@TempDir Path scratch) throws Exception {
        Project project = new Project(scratch).set("remote.reconnect", "500ms");
        try (Child broker = new Child(project.pry("broker", "pry://127.0.0.1:0"))) {
            String url = broker.await("at \\S+\n").replaceFirst("(?s).*at ", "").strip();
            try (Service service = new Service(project, """
                    Pry.metrics().set("orders", 7);
                    for (int i = 0; i < %d; i++) {
                        show(Pry.serve(options().token("own").broker("%s").name("shop" + i).detail("size", "" + i).helper("number", i)));
                    }
                    """.formatted(SERVERS, url))) {
                assertThat(awaitTable(url, SERVERS).toString()).doesNotContain("own");
                System.out.println("A JVM with 200 registered servers: " + service.load() + ". Their broker: "
                        + footprintOf(broker));

                assertThat(service.attach(0, url, "--list", "--filter", "shop19", "--sort=-size", "--columns", "orders")
                                .lines())
                        .hasSize(12)
                        .element(1)
                        .asString()
                        .matches("\\d+ +shop199 +prys://127.0.0.1:\\d+ +7");
                project.environment.put("PRY_SERVER_TOKEN", "own");
                assertThat(service.attach(0, url, "--server", "shop5", "-c", "number"))
                        .contains("=> 5");
                assertThat(service.attach(0, url + "/shop6", "--relay", "-c", "number"))
                        .contains("=> 6");
                assertThat(service.attach(2, url + "/shop6", "--relay", "--fingerprint", "00", "-c", "number"))
                        .contains("not the one given");
                assertThat(service.attach(2, url.replaceFirst(":\\w+@", ":guess@"), "--list"))
                        .contains("wrong token");
                for (Message request : List.of(
                        Message.of(Message.Kind.RELAY, "id", "9999", "url", service.urls.get(0)),
                        Message.of(Message.Kind.DIAL, "ticket", "guess"))) {
                    try (Connection link = Dialer.dial(Address.parse(url, 0)).connection()) {
                        link.send(request);
                        assertThatThrownBy(link::receive)
                                .hasMessageMatching("no (such server is registered|client is waiting).*");
                    }
                }

                broker.kill();
                broker.exitCode();
                try (Child restarted =
                        new Child(project.pry("broker", Address.parse(url, 0).toString()))) {
                    assertThat(restarted.await("kept in")).doesNotContain("@");
                    awaitTable(url, SERVERS);
                    service.close();
                    awaitTable(url, 0);
                }
            }
        }
    }

    private static String footprintOf(Child broker) throws IOException {
        return Files.readAllLines(Path.of(
                        "/proc/" + broker.processes().findFirst().orElseThrow().pid() + "/status"))
                .stream()
                .filter(line -> line.matches("(VmRSS|Threads):.*"))
                .collect(joining(", "))
                .replaceAll("\\s+", " ");
    }
}
