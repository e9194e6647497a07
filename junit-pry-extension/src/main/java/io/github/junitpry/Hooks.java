package io.github.junitpry;

/**
 * Code to run on events. Hooks run in the order added, on the thread that fires the event. One that throws is
 * reported, and harms neither later hooks, nor the prompt, nor the test. A hook may add and remove hooks.
 *
 * <p>Not for users to implement: methods may be added.
 */
public interface Hooks {
    /** What a hook does with an event's payload. */
    @FunctionalInterface
    interface Hook<T> {
        void run(T payload) throws Exception;
    }

    /**
     * Adds a hook until it is removed.
     *
     * @throws IllegalArgumentException if the event already has a hook of this name
     */
    <T> void add(HookEvent<T> event, String name, Hook<? super T> hook);

    /**
     * Adds a hook that is removed just before it first runs.
     *
     * @throws IllegalArgumentException if the event already has a hook of this name
     */
    <T> void addOnce(HookEvent<T> event, String name, Hook<? super T> hook);

    /** Removes a hook, and returns whether there was one. */
    boolean remove(HookEvent<?> event, String name);

    /** Runs the event's hooks, if it has any. */
    <T> void fire(HookEvent<T> event, T payload);
}
