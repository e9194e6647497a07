package io.github.junitpry.internal.prompt.extend;

import static java.util.Objects.requireNonNull;

import io.github.junitpry.Commands;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The commands that users added. */
public final class UserCommands implements Commands {

    /** One added command. */
    public record Added(String name, String summary, Action action) {}

    private final Map<String, Added> commands = new ConcurrentSkipListMap<>();

    @Override
    public void add(String name, String summary, Action action) {
        if (!name.matches("[^\\s,.]\\S*")) {
            throw new IllegalArgumentException(
                    "A command's name is one word that starts with neither a comma nor a dot, not '" + name + "'.");
        }
        commands.put(name, new Added(name, requireNonNull(summary, "summary"), requireNonNull(action, "action")));
    }

    public Collection<Added> all() {
        return commands.values();
    }

    public @Nullable Added named(String name) {
        return commands.get(name);
    }
}
