package io.github.junitpry.internal.prompt.command.fix;

import io.github.junitpry.internal.debug.fix.Reloads;
import io.github.junitpry.internal.debug.reload.Reloader;
import io.github.junitpry.internal.prompt.command.Arguments;
import io.github.junitpry.internal.prompt.command.Command;
import io.github.junitpry.internal.prompt.command.CommandSpec;
import io.github.junitpry.internal.prompt.console.Screen;
import java.io.IOException;
import java.util.List;

/** Compiles and loads what was edited. */
public record ReloadCommand(Reloads reloads, Screen screen) implements Command {
    private static final int NAMES_SHOWN = 5;

    public static final CommandSpec SPEC = new CommandSpec(
            CommandSpec.Group.FIX, "reload", "Compile the changed sources, and load them and the changed resources.");

    @Override
    public void run(Arguments arguments) throws IOException {
        reloadAndExplain();
    }

    void reloadAndExplain() throws IOException {
        Reloader.Reloaded result = reloads.reload(screen::note);
        show(result);
        if (!result.sources().isEmpty()) {
            screen.note(
                    result.swapped()
                            ? "Methods that have already begun keep their old code; try-again starts over."
                            : "The JVM cannot swap in this kind of change, so this stop keeps the old code. try-again runs the new.");
        } else if (!result.resources().isEmpty()) {
            screen.note("What has already been read stays as it was; try-again starts over.");
        } else if (result.unloadable().isEmpty()) {
            screen.line("No source has changed.");
        }
    }

    void show(Reloader.Reloaded result) {
        list(
                "Compiled",
                result.sources().keySet().stream()
                        .map(file -> String.valueOf(file.getFileName()))
                        .toList());
        list("Updated", result.resources());
        result.unloadable().forEach(screen::line);
    }

    private void list(String done, List<String> names) {
        if (!names.isEmpty()) {
            screen.line(done + " " + (names.size() > NAMES_SHOWN ? names.size() + " files" : String.join(", ", names))
                    + ".");
        }
    }
}
