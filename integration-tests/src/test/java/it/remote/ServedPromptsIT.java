package it.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Identity;
import io.github.junitpry.internal.remote.wire.Message;
import it.support.Child;
import it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prompts on live objects, and who gets them. */
class ServedPromptsIT {
    private Project project;

    @BeforeEach
    void create(@TempDir Path scratch) throws IOException {
        project = new Project(scratch);
    }

    @Test
    void clientsShareAnObjectAndSeeErrorsMetricsAndEachOther() throws Exception {
        try (Service service = new Service(project, """
                        show(Pry.serve(shop, options().token("sesame").name("tea shop").detail("zone", "north").shell(false)));
                        show(Pry.serve(options().token("sesame").helper("shop", shop)));
                        Pry.metrics().add("orders", 5);
                        Pry.metrics().reduce("orders", 2);
                        Pry.metrics().maximum("orders", 1);
                        Pry.errors().ignore(ArithmeticException.class);
                        Pry.errors().add(new ArithmeticException());
                        for (int i = 0; i < 150; i++) Pry.errors().add(new IllegalStateException("no " + i), shop);
                        """);
                Connection ann = Service.scripted(service.url(0, "ann:sesame"));
                Connection bob = Service.scripted(service.url(0, "bob:sesame"));
                Connection sandbox = Service.scripted(service.url(1, ":sesame"))) {
            assertThat(Service.ask(ann, "stock.add(\"jam\")"))
                    .contains("tea shop", "zone: north", "orders = 3", "=> true");
            assertThat(Service.ask(bob, "System.out.println(stock)")).endsWith("[tea, jam]\n");
            assertThat(Service.ask(sandbox, "shop.stock.size()")).endsWith("=> 2\n");
            assertThat(Service.ask(ann, "^ hello\n^^ all")).isEmpty();
            assertThat(Service.ask(bob, "1")).containsPattern("\\^ ann@.*: hello\n\\^\\^ ann@.*: all\n");
            assertThat(Service.ask(sandbox, ".echo allowed"))
                    .contains("all\n", "allowed")
                    .doesNotContain("hello");
            assertThat(Service.ask(bob, ".echo refused")).contains("switched off");
            assertThat(Service.ask(bob, "error-classes"))
                    .contains("IllegalStateException: 150", "ArithmeticException: ignored");
            assertThat(Service.ask(bob, "error-history").lines())
                    .hasSize(100)
                    .allMatch(line -> line.contains("shop.Main.main"));
            assertThat(Service.ask(bob, "cd last-error\nexception.getMessage() + context"))
                    .contains("\"no 149shop.Main$Shop");

            ann.send(
                    Message.of(Message.Kind.INPUT, "text", "while (true) System.out.println(\"flood\".repeat(1000));"));
            ann.close();
            assertThat(Service.ask(bob, "for (int i = 0; i < 1000; i++) { Thread.yield(); }\nshow-metrics"))
                    .contains("orders = 3");
            assertThat(service.process.output())
                    .contains("ran the shell command: echo allowed", "was refused the shell command: echo refused")
                    .doesNotContain("sesame", "[tea, jam]");
        }
    }

    @Test
    void onlyTheRightSecretGetsInAndTheClientAsksForWhatIsMissing() throws Exception {
        try (Service service = new Service(project, """
                show(Pry.serve(shop, options()));
                show(Pry.serve(shop, options().user("ann", "secret").onAttempt((user, from) -> System.out.println("attempt " + user))
                        .onFailure((user, from) -> System.out.println("failure " + user + " " + from.getHostString()))
                        .onSuccess((user, from) -> System.out.println("success " + user))));
                show(Pry.serve(shop, options().authenticator((user, password) -> password.equals(user.substring(2)))));
                try {
                    Pry.serve(shop, options().at("pry://0.0.0.0:0"));
                } catch (IllegalArgumentException refused) {
                    System.out.println(refused.getMessage());
                }
                """)) {
            String printed = service.process.output().replaceFirst("(?s).*?pry attach '(.*?)'.*", "$1");
            assertThat(service.attach(0, printed, "-c", "stock")).contains("=> [\"tea\"]");
            assertThat(service.attach(2, service.url(0, ":guess"), "-c", "stock"))
                    .contains("wrong token");
            assertThat(service.attach(2, service.urls.get(0), "-c", "stock")).contains("needs a token", "PRY_TOKEN");
            assertThat(service.attach(2, printed.replace("pry:", "prys:"), "-c", "stock"))
                    .contains("does not offer TLS");
            assertThatThrownBy(() -> Service.scripted(service.url(1, "bob:secret")))
                    .hasMessageContaining("wrong user or password");
            assertThatThrownBy(() -> Service.scripted(service.url(2, "x:throws")))
                    .hasMessageContaining("wrong user or password");
            Service.scripted(service.url(2, "abcd:cd")).close();

            try (Child person = Child.inTerminal(project.pry("attach", service.urls.get(1)))) {
                person.await("User: ");
                person.press("ann\r").await("password for .*: ");
                person.press("secret\r").await(Child.PROMPT);
                assertThat(person.enter("sto\t")).contains("=> [\"tea\"]");
                assertThat(person.press("\004").endsWith(0)).doesNotContain("secret");
            }
            assertThat(service.process.output())
                    .contains(
                            "attempt bob\nfailure bob 127.0.0.1", "success ann", "is not on loopback, so it needs TLS");
            assertThat(project.path("state/junit-pry/history")).doesNotExist();
        }
    }

    @Test
    void tlsIsCheckedByFingerprintAndNeverSkipped() throws Exception {
        Identity.generate(project.path("keys.p12"), "opensesame");
        try (Service service = new Service(project, """
                        show(Pry.serve(shop, options().token("t").tls()));
                        show(Pry.serve(shop, options().token("t").keyStore(java.nio.file.Path.of("keys.p12"), "opensesame")));
                        """);
                Connection plain = service.knock(0)) {
            String generated = service.process.output().replaceFirst("(?s).*?#(\\w+).*", "$1");
            String stored =
                    Identity.load(project.path("keys.p12"), "opensesame").fingerprint();

            plain.expect(Message.Kind.HELLO);
            plain.send(Message.of(Message.Kind.HELLO, "protocol", "1", "tls", "no"));
            assertThatThrownBy(plain::receive).hasMessageContaining("only TLS");
            assertThat(service.attach(
                            0, service.url(0, ":t").replace("prys:", "pry:"), "--fingerprint", generated, "-c", "1"))
                    .contains("=> 1");
            assertThat(service.attach(0, service.url(1, ":t") + "#" + stored, "-c", "1"))
                    .contains("=> 1");
            assertThat(service.attach(2, service.url(0, ":t") + "#" + stored, "-c", "1"))
                    .contains("not the one given");
            assertThat(service.attach(2, service.url(0, ":t"), "-c", "1"))
                    .contains("certificate is not known", generated);
        }
    }

    @Test
    void badClientsAreRefusedAndHarmNoOther() throws Exception {
        project.set("remote.handshake-timeout", "3s");
        try (Service service = new Service(project, "show(Pry.serve(shop, options().token(\"t\")));");
                Connection good = Service.scripted(service.url(0, ":t"));
                Connection silent = service.knock(0);
                Connection early = service.knock(0);
                Connection newer = service.knock(0);
                Connection huge = Service.scripted(service.url(0, ":t"))) {
            for (Connection link : List.of(silent, early, newer)) {
                link.expect(Message.Kind.HELLO);
            }
            early.send(Message.of(Message.Kind.HELLO, "protocol", "1"));
            early.send(Message.of(Message.Kind.INPUT, "text", "stock.clear()"));
            newer.send(Message.of(Message.Kind.HELLO, "protocol", "2"));

            assertThatThrownBy(early::receive).hasMessageContaining("expected LOGIN");
            assertThatThrownBy(newer::receive).hasMessageContaining("speaks protocol 1");
            assertThatThrownBy(silent::receive).hasMessageContaining("handshake took longer than 3s");
            assertThat(Service.ask(huge, "1")).contains("=> 1");
            // The server stops reading, so this may fail. The refusal is there to be read all the same.
            var unused =
                    catchThrowable(() -> huge.send(new Message(Message.Kind.INPUT, new byte[Message.MAX_BYTES + 1])));
            assertThatThrownBy(huge::receive).hasMessageContaining("over the limit");
            assertThat(Service.ask(good, "stock")).contains("=> [\"tea\"]");
        }
    }

    @Test
    void sixtyFourClientsWorkAndOneMoreIsRefused() throws Exception {
        try (Service service = new Service(project, "show(Pry.serve(shop, options().token(\"t\")));")) {
            List<Connection> clients = new ArrayList<>();
            for (int i = 0; i < 64; i++) {
                clients.add(Service.scripted(service.url(0, ":t")));
                clients.get(i).send(Message.of(Message.Kind.INPUT, "text", "int mine = " + i));
            }
            assertThatThrownBy(() -> Service.scripted(service.url(0, ":t")))
                    .hasMessageContaining("already has 64 connections");
            for (int i = 0; i < clients.size(); i++) {
                clients.get(i).expect(Message.Kind.NOTICE);
                clients.get(i).expect(Message.Kind.RESULT);
                assertThat(Service.ask(clients.get(i), "mine")).isEqualTo("=> " + i + "\n");
            }
            System.out.println("A server with 64 clients: " + service.load());
            clients.forEach(Connection::close);
        }
    }
}
