package io.github.junitpry.agent.install;

/** The agent cannot be installed. The message says why and what to do. */
public final class AgentUnavailableException extends Exception {
    private static final long serialVersionUID = 1L;

    AgentUnavailableException(String message, Throwable cause) {
        super(message, cause);
    }
}
