package io.github.junitpry.internal.prompt.extend;

import io.github.junitpry.PryPlugin;
import java.util.Iterator;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user's code and plugins have added to the prompts of this JVM. */
public final class UserExtensions {
    /** A provider that is broken in the same way each time would otherwise be met for ever. */
    private static final int MAX_PLUGIN_FAILURES = 20;

    private final HookRegistry hooks = new HookRegistry();
    private final UserCommands commands = new UserCommands();
    private final ErrorLog errors = new ErrorLog();
    private final MetricTable metrics = new MetricTable();
    private final ServedClients clients = new ServedClients();
    private final AtomicBoolean pluginsInstalled = new AtomicBoolean();

    public HookRegistry hooks() {
        return hooks;
    }

    public UserCommands commands() {
        return commands;
    }

    public ErrorLog errors() {
        return errors;
    }

    public MetricTable metrics() {
        return metrics;
    }

    public ServedClients clients() {
        return clients;
    }

    public void installPluginsOnce(@Nullable ClassLoader loader, Consumer<String> failed) {
        if (pluginsInstalled.getAndSet(true)) {
            return;
        }
        Iterator<PryPlugin> plugins =
                ServiceLoader.load(PryPlugin.class, loader).iterator();
        for (int failures = 0; failures < MAX_PLUGIN_FAILURES; ) {
            String name = "a plugin";
            try {
                if (!plugins.hasNext()) {
                    return;
                }
                PryPlugin plugin = plugins.next();
                name = "plugin " + plugin.getClass().getName();
                plugin.install(hooks, commands);
            } catch (RuntimeException | Error failure) {
                failures++;
                failed.accept(name + " failed and is skipped: " + failure
                        + (failure.getCause() == null ? "" : ": " + failure.getCause()));
            }
        }
    }
}
