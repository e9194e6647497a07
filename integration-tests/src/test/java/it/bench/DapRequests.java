package it.bench;

import it.support.Child;
import java.io.IOException;

/** Frames requests by hand, so that a time holds the adapter's work and none of a client library's. */
final class DapRequests {
    private final Child adapter;
    private int sent;

    DapRequests(Child adapter) {
        this.adapter = adapter;
    }

    void initialize() throws Exception {
        ask("initialize", "{\"adapterID\":\"junit-pry\"}");
    }

    void send(String command, String arguments) throws IOException {
        String body = "{\"seq\":%d,\"type\":\"request\",\"command\":\"%s\",\"arguments\":%s}"
                .formatted(++sent, command, arguments);
        adapter.press("Content-Length: " + body.length() + "\r\n\r\n" + body);
    }

    String ask(String command, String arguments) throws Exception {
        send(command, arguments);
        return adapter.await("\"command\":\"" + command + "\",\"success\":true.*}");
    }

    static String number(String key, String message) {
        return message.replaceFirst("(?s).*?\"" + key + "\":(\\d+).*", "$1");
    }
}
