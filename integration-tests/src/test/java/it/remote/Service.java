package it.remote;

import io.github.junitpry.internal.remote.wire.Address;
import io.github.junitpry.internal.remote.wire.Connection;
import io.github.junitpry.internal.remote.wire.Dialer;
import io.github.junitpry.internal.remote.wire.Message;
import it.support.Child;
import it.support.Project;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;

/** A JVM that serves prompts, and the ways in which tests reach it. All of it stays on loopback. */
final class Service implements AutoCloseable {
    final Project project;
    final Child process;
    final List<String> urls;

    /** {@code body} is Java that calls {@code show} with each server that it starts. */
    Service(Project project, String body) throws Exception {
        this.project = project;
        project.write("Main.java", """
                import io.github.junitpry.*;
                class Main {
                    static class Shop {
                        private final List<String> stock = new ArrayList<>(List.of("tea"));
                    }

                    static ServeOptions options() { return ServeOptions.defaults().at("pry://127.0.0.1:0"); }

                    static void show(PryServer server) { System.out.println("url " + server.url()); }

                    public static void main(String[] args) throws Exception {
                        var shop = new Shop();
                        %s
                        System.out.println("ready");
                        while (System.in.read() >= 0) {
                            System.gc();
                            long used = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
                            System.out.println(Thread.activeCount() + " threads, " + (used >> 20) + " MB of live heap");
                        }
                    }
                }
                """.formatted(body)).compile();
        process = new Child(project.java("shop.Main"));
        urls = process.await("ready\n")
                .lines()
                .filter(line -> line.startsWith("url "))
                .map(line -> line.substring("url ".length()))
                .toList();
    }

    String url(int index, String login) {
        return urls.get(index).replace("//", "//" + login + "@");
    }

    String attach(int exitCode, String... arguments) throws Exception {
        ProcessBuilder pry = project.pry("attach");
        pry.command().addAll(List.of(arguments));
        try (Child child = Child.detached(pry)) {
            return child.endsWith(exitCode);
        }
    }

    String load() throws Exception {
        return process.press("\n").await("live heap").replaceFirst("(?s).*\\n", "");
    }

    /** A connection that has not said anything yet. */
    Connection knock(int index) throws IOException {
        Connection link = new Connection(new Socket(
                InetAddress.getLoopbackAddress(),
                Address.parse(urls.get(index), 0).port()));
        link.expireIn(Duration.ofMinutes(2), "the test gave up");
        return link;
    }

    static Connection scripted(String url) throws IOException {
        Connection link = Dialer.dial(Address.parse(url, 0)).connection();
        link.expireIn(Duration.ofMinutes(2), "the test gave up");
        link.send(Message.of(Message.Kind.OPEN, "mode", "inputs"));
        return link;
    }

    /** Returns the notices that came first, and then the output. */
    static String ask(Connection link, String input) throws IOException {
        link.send(Message.of(Message.Kind.INPUT, "text", input));
        StringBuilder text = new StringBuilder();
        Message message = link.receive();
        for (; message.kind() != Message.Kind.RESULT; message = link.receive()) {
            text.append(message.field("text"));
        }
        return text + message.field("output");
    }

    @Override
    public void close() {
        process.close();
    }
}
