package io.github.junitpry.agent.probe;

import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** Queues the agent's warnings for the user. Each is delivered once, and kept until there is a listener. */
public final class AgentWarnings {
    private final Set<String> seen = ConcurrentHashMap.newKeySet();
    private final Queue<String> waiting = new ConcurrentLinkedQueue<>();

    public void once(String message) {
        if (seen.add(message)) {
            waiting.add(message);
        }
    }

    /** Messages arise inside class loading, where printing could deadlock, so they are collected later. */
    public void drainTo(Consumer<String> listener) {
        for (String message = waiting.poll(); message != null; message = waiting.poll()) {
            listener.accept(message);
        }
    }
}
