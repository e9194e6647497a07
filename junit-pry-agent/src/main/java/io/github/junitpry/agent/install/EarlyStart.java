package io.github.junitpry.agent.install;

/** A service that {@code -javaagent} runs on a thread of its own, while a test runner is still starting. */
public interface EarlyStart {
    void run();
}
